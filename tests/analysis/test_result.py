import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from ordlib.analysis import analyze, result
from ordlib.data.series import TimeSeries
from tests.data.made_up import draws, on_ticks, prices

PARTS = ("verdict", "notes", "asymmetry", "cross_checks", "shape", "laws", "tail", "memory")


def read(analysis, parts, each=map):
    return dict(zip(parts, each(lambda part: str(getattr(analysis, part)), parts), strict=True))


def test_lazy_parts_are_the_same_in_any_order_from_any_thread_and_after_pickling():
    closes = on_ticks(prices(1.5, 600), 0.2)
    first, second, third, fourth = (analyze(closes, seed=np.random.default_rng(5)) for _ in range(4))
    expected = read(first, PARTS)
    assert read(second, PARTS[::-1]) == expected
    with ThreadPoolExecutor(5) as pool:
        assert read(third, PARTS, pool.map) == expected
    assert read(pickle.loads(pickle.dumps(fourth)), PARTS) == expected


def test_the_comparison_of_laws_waits_until_it_is_needed_and_runs_once(monkeypatch):
    calls = []
    real = result.compare_quietly
    monkeypatch.setattr(result, "compare_quietly", lambda *args, **options: calls.append(1) or real(*args, **options))
    found = analyze(draws(1.5, 600))
    assert found.fit.interval
    assert repr(found).startswith("<Analysis of 'series'")
    assert not calls
    assert str(found).startswith(found.verdict)
    assert len(calls) == 1


def test_changing_the_input_afterwards_changes_nothing():
    steps = draws(1.5, 600)
    found = analyze(TimeSeries("x", steps, kind="steps"))
    steps[:] = 0
    assert np.array_equal(found.steps, draws(1.5, 600))
