import threading
import uuid
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext

import numpy as np
import pytest
import streamlit as st
from streamlit.delta_generator import DeltaGenerator
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.testing.v1 import AppTest

from ordlib import InputError, Laplace, QGaussian, SkewedQGaussian, theory
from ordlib.progress import checkpoint
from ordlib.teaching.experiment import Experiment
from ordlib.ui import jobs, progress_bar, simulations


def page(draw):
    from ordlib.ui.progress_bar import reserve_place

    reserve_place()
    draw()


def visit(draw):
    app = AppTest.from_function(page, args=(draw,), default_timeout=60).run()
    assert not app.exception, app.exception[0]
    return app


@pytest.fixture(autouse=True)
def cold_server():
    jobs._public_jobs.clear()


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
        seen.append((before, jobs.run("outer", lambda: jobs.run("inner", uuid.uuid4)) == jobs.run("inner", int)))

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


def test_keys_are_equal_only_where_python_says_so():
    keys = [(QGaussian(1.5),), (SkewedQGaussian(1.5),), -1, -2]
    assert [jobs.run(key, lambda key=key: key, public=True) for key in keys * 2] == keys * 2
    with pytest.raises(TypeError, match="unhashable"):
        jobs.run(("data", np.zeros(3)), int, public=True)


@pytest.mark.parametrize(("error", "tries"), [(InputError, 1), (OSError, 2)])
def test_bad_input_is_remembered_without_its_data_and_other_failures_are_tried_again(error, tries):
    held = []

    def fail():
        held.append(weakref.ref(data := np.zeros(3)))
        raise error(f"{data.size} zeros")

    for _ in range(2):
        with pytest.raises(error, match="3 zeros"):
            jobs.run("key", fail, public=True)
    assert [reference() for reference in held] == [None] * tries


def test_the_least_recently_used_results_are_dropped():
    first = weakref.ref(jobs.run("first", lambda: np.zeros(3), public=True))
    for number in range(1_000):
        jobs.run("in use", uuid.uuid4, public=True)
        jobs.run(number, int, public=True)
    assert first() is None and not jobs.done("first", public=True) and jobs.done("in use", public=True)


def test_only_as_many_jobs_run_as_there_are_turns_and_jobs_within_jobs_need_none(monkeypatch):
    monkeypatch.setattr(jobs, "_light_queue", threading.Semaphore(2))
    pairs, running, counts, inner = threading.Barrier(2), set(), [], []

    def work(number):
        running.add(number)
        pairs.wait(60)
        counts.append(len(running))
        pairs.wait(60)
        running.remove(number)
        return jobs.run("inner", lambda: inner.append(number) or "shared", public=True)

    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(lambda number: jobs.run(number, lambda: work(number), public=True), range(8)))
    assert (found, max(counts), len(inner)) == (["shared"] * 8, 2, 1)


def test_a_job_that_waits_for_a_turn_does_not_block_the_one_that_needs_its_result(monkeypatch):
    monkeypatch.setattr(jobs, "_light_queue", threading.Semaphore(1))
    in_line = threading.Event()
    monkeypatch.setattr(jobs, "progress_bar", lambda label, slot: nullcontext(lambda share: in_line.set()))

    def outer():
        other = pool.submit(jobs.run, "inner", uuid.uuid4, public=True)
        assert in_line.wait(60)
        return other, jobs.run("inner", uuid.uuid4, public=True)

    with ThreadPoolExecutor(1) as pool:
        other, found = jobs.run("outer", outer, public=True)
        assert other.result(60) == found


def test_when_one_visitor_moves_on_the_next_takes_the_work_over():
    begun, asked = threading.Event(), threading.Event()

    def overtaken():
        begun.set()
        asked.wait(60)
        raise KeyboardInterrupt

    with ThreadPoolExecutor(2) as pool:
        first = pool.submit(jobs.run, "key", overtaken, public=True)
        assert begun.wait(60)
        second = pool.submit(jobs.run, "key", lambda: "finished", public=True)
        asked.set()
        assert isinstance(first.exception(60), KeyboardInterrupt) and second.result(60) == "finished"


def test_a_run_that_was_told_to_stop_ends_at_its_next_checkpoint_and_gives_back_its_turn(monkeypatch):
    monkeypatch.setattr(jobs, "_light_queue", threading.Semaphore(1))
    reached = []

    def work():
        checkpoint()
        reached.append("before")
        get_script_run_ctx().script_requests.request_stop()
        checkpoint()
        reached.append("after")

    visit(lambda: jobs.run("key", work, public=True))
    assert reached == ["before"] and not jobs.done("key", public=True) and jobs._light_queue.acquire(blocking=False)


@pytest.mark.parametrize(("setting", "turns"), [("", 4), ("1", 1), ("12", 12), ("0", 1), ("many", 4)])
def test_the_host_sets_the_turns(monkeypatch, setting, turns):
    monkeypatch.setenv("ORDLIB_JOBS", setting)
    assert jobs.job_limit() == turns


def test_long_work_with_a_label_shows_its_share_and_the_bar_goes_for_good_when_it_ends(monkeypatch):
    drawn, progress = [], DeltaGenerator.progress

    def watch(self, value, text):
        drawn.append((value, text.split()[0]))
        return progress(self, value, text)

    def draw():
        for label, slot in (("Floating", None), (None, None), ("Placed", st.empty())):
            jobs.run(label, lambda: checkpoint(0.6), label=label, slot=slot, public=True)

    monkeypatch.setattr(progress_bar, "_PATIENCE_SECONDS", 0)
    monkeypatch.setattr(DeltaGenerator, "progress", watch)
    assert [len(visit(draw).get("progress")) for _ in range(2)] == [0, 0]
    assert drawn == [(0.6, "Floating"), (0.6, "Placed")]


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
        list(pool.map(simulations.theory_of, experiments))
    assert len(calls) == 1


def test_light_work_goes_ahead_while_heavy_work_fills_its_queue():
    begun, finish = threading.Event(), threading.Event()

    @jobs.shared("Simulating")
    def work(experiment):
        if experiment.length == 1_000_000:
            begun.set()
            finish.wait(60)
        return experiment.seed

    with ThreadPoolExecutor(9) as pool:
        heavy = [pool.submit(work, Experiment("skewed", 1.5, length=1_000_000, seed=seed)) for seed in range(8)]
        try:
            assert begun.wait(60) and pool.submit(work, Experiment("skewed", 1.5, seed=9)).result(30) == 9
            assert not any(future.done() for future in heavy)
        finally:
            finish.set()
    assert [future.result() for future in heavy] == list(range(8))
