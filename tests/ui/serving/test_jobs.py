import threading
import uuid
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from streamlit.delta_generator import DeltaGenerator
from streamlit.testing.v1 import AppTest

from ordlib import Laplace, theory
from ordlib.progress import checkpoint
from ordlib.ui import jobs, memory
from ordlib.ui.caches import Experiment
from ordlib.ui.serving.results import Outcome, Results


def page(draw):
    from ordlib.ui import jobs

    jobs.open_page()
    draw()


def visit(draw):
    app = AppTest.from_function(page, args=(draw,), default_timeout=60).run()
    assert not app.exception, app.exception[0]
    return app


@pytest.fixture(autouse=True)
def cold_server():
    jobs.forget_public()


@pytest.mark.parametrize(("public", "different"), [(True, 1), (False, 2)])
def test_visitors_share_public_results_and_never_their_own(public, different):
    seen = []
    for _ in range(2):
        visit(lambda: seen.append(jobs.run("one key", uuid.uuid4, public=public))).run()
    assert seen[0] == seen[1] and seen[2] == seen[3]
    assert len(set(seen)) == different


def test_a_job_within_a_visitors_job_is_theirs_too():
    seen = []

    def draw():
        before = jobs.done("inner")
        seen.append((before, jobs.run("outer", lambda: jobs.run("inner", uuid.uuid4)) == jobs.peek("inner")))

    visit(draw)
    visit(draw)
    assert seen == [(False, True)] * 2


def test_a_public_job_cannot_reach_a_visitors_own_result():
    with pytest.raises(RuntimeError, match="every visitor would get it"):
        jobs.run("outer", lambda: jobs.run("inner", int), public=True)


def test_outside_a_page_nothing_private_is_kept():
    assert jobs.run("key", uuid.uuid4) != jobs.run("key", uuid.uuid4)


def test_a_shared_function_runs_once_for_each_set_of_arguments():
    calls = []

    @jobs.shared("Adding")
    def add(first, second=0):
        calls.append((first, second))
        return first + second

    assert [add(1), add(1), add(1, second=2), add(1, second=2), add(2)] == [1, 1, 3, 3, 2]
    assert calls == [(1, 0), (1, 2), (2, 0)]


def test_long_work_shows_its_share_and_the_bar_goes_when_it_ends(monkeypatch):
    drawn, shown = [], threading.Event()
    progress = DeltaGenerator.progress

    def watch(self, value, text):
        if value == 0.6:
            drawn.append(text)
            shown.set()
        return progress(self, value, text)

    def work():
        shown.clear()
        checkpoint(0.6)
        assert shown.wait(60)

    monkeypatch.setattr(DeltaGenerator, "progress", watch)
    app = visit(lambda: [jobs.run(label, work, label=label) for label in ("First", "Second")])
    assert drawn[0].startswith("First") and drawn[-1].startswith("Second")
    assert not app.get("progress")


def test_work_with_no_label_gets_no_bar(monkeypatch):
    polled, update = threading.Event(), jobs._Bar.update
    monkeypatch.setattr(jobs, "_PATIENCE_SECONDS", 0)
    monkeypatch.setattr(jobs._Bar, "update", lambda bar, job: (update(bar, job), polled.set()))
    monkeypatch.setattr(DeltaGenerator, "progress", lambda *arguments: 1 / 0)
    visit(lambda: jobs.run("key", lambda: polled.wait(60), label=None))


@pytest.mark.parametrize(("setting", "calls"), [("", 0), ("1", 1)])
def test_a_page_tunes_the_allocator_only_if_the_host_asks(monkeypatch, setting, calls):
    tuned = []
    monkeypatch.setenv("ORDLIB_LIMIT_HEAPS", setting)
    monkeypatch.setattr(memory, "limit_heaps", lambda: tuned.append(True))
    visit(lambda: None)
    assert len(tuned) == calls


def test_results_stay_within_their_bound_and_the_least_recently_used_go():
    results = Results(limit=3_500_000)
    for key in "abc":
        results.put(key, Outcome({"values": np.zeros(125_000)}))
    results.get("a")
    results.put("d", Outcome([np.zeros(125_000)[:10]]))
    assert [key for key in "abcd" if results.get(key)] == ["a", "c", "d"]
    assert 3_000_000 < results.bytes <= results.limit
    results.clear()
    assert results.bytes == 0


def test_an_array_that_many_results_share_counts_once_and_a_huge_result_is_still_given():
    results, values = Results(limit=1_500_000), np.zeros(125_000)
    for key in range(10):
        results.put(key, Outcome((key, lambda: values)))
    assert all(results.get(key) for key in range(10)) and results.bytes > 1_000_000
    results.put("huge", Outcome(np.zeros(250_000)))
    assert results.get("huge") and not results.get(9)


def test_experiments_that_differ_only_in_their_seed_wait_for_one_integral(monkeypatch):
    calls, second_call = [], threading.Event()

    def integrate(law, center, dim, delay):
        calls.append(law)
        if len(calls) > 1:
            second_call.set()
        second_call.wait(0.5)
        return theory.theoretical_distribution(Laplace(), dim).probabilities

    monkeypatch.setattr(theory, "_integrated_probabilities", integrate)
    # A q that no slider has, so that the stand-in's result is kept for no other test.
    experiments = [Experiment("skewed", 1.23456, 5, "median", 1000, 2, 1, seed) for seed in range(2)]
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(Experiment.theory, experiments))
    assert len(calls) == 1
