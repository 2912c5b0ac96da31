import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy import stats

from ordlib import fit_q, join_tracks
from ordlib.analysis import analyze, step_tests
from ordlib.data.series import TimeSeries
from ordlib.publish import methods_paragraph
from tests.data.made_up import dated, draws, on_ticks, prices

PARTS = (
    "verdict",
    "notes",
    "asymmetry",
    "cross_checks",
    "shape",
    "laws",
    "tail",
    "memory",
    "sizes",
    "largest",
    "cycle",
)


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
    assert read(pickle.loads(pickle.dumps(first)), PARTS) == expected


def test_the_comparison_of_laws_waits_until_it_is_needed_and_runs_once(monkeypatch):
    calls = []
    real = step_tests.compare_quietly
    monkeypatch.setattr(step_tests, "compare_quietly", lambda *given, **named: calls.append(1) or real(*given, **named))
    found = analyze(draws(1.5, 600))
    assert found.fit.interval
    assert not calls
    assert str(found).startswith(found.verdict)
    assert repr(found).startswith("<Analysis of 'series'")
    assert len(calls) == 1


def test_changing_the_input_afterwards_changes_nothing():
    steps = draws(1.5, 600)
    found = analyze(TimeSeries("x", steps, kind="steps"))
    steps[:] = 0
    assert np.array_equal(found.steps, draws(1.5, 600))


def test_a_clean_series_is_its_own_record_and_has_the_q_of_its_steps():
    found, fit = analyze(draws(1.5)), fit_q(draws(1.5))
    assert (found.q, found.interval, found.horizon, found.settings.horizon) == (fit.q, fit.interval, 1, "auto")
    assert (list(found.corrections), len(found.corrections), len(found.left_out)) == (["cause", "steps"], 0, 0)
    assert found.recorded is found


@pytest.mark.parametrize(
    ("steps", "answer"),
    [
        (draws(1.5), "yes"),
        (draws(1), "no"),
        (np.tanh(draws(1)), "no"),
        (np.sign(draws(1)), "unknown"),
        ([1, 2], "unknown"),
    ],
)
def test_heavy_tails_is_a_word(steps, answer):
    assert analyze(steps, kind="steps").heavy_tails == answer


def test_the_sizes_are_order_statistics_beside_a_bell_curve_of_the_same_median_size():
    closes = prices(1.5, 2001)
    returns, table = np.sort(np.diff(np.log(closes))), analyze(closes).sizes
    distances = np.sort(abs(returns - np.median(returns)))
    bell = stats.norm(scale=np.median(distances) / stats.norm.ppf(0.75))
    assert list(table["one_in"]) == [20, 100]
    for row, rank in zip(table.itertuples(), (100, 20), strict=True):
        assert (row.fall, row.rise, row.size) == pytest.approx((returns[rank - 1], returns[-rank], distances[-rank]))
        assert (row.bell, row.bell_side) == pytest.approx(bell.isf([0.5 / row.one_in, 1 / row.one_in]))
        assert row.fall_low < row.fall < row.fall_high < 0 < row.rise_low < row.rise < row.rise_high


def test_a_rare_size_is_one_that_happened():
    ratings = np.random.default_rng(0).choice([1.0, 2, 3, 4, 5], 3000, p=[0.1, 0.2, 0.4, 0.2, 0.1])
    table = analyze(ratings, kind="steps").sizes
    assert table[["size", "high", "fall", "rise"]].drop_duplicates().to_numpy().tolist() == [[2, 2, 1, 5]]


def test_the_largest_steps_are_as_recorded_with_the_cause_of_one_that_was_left_out():
    walk = dated(draws(1, 1500).cumsum(), "h")
    walk.iloc[700:] += 12 - (walk.iloc[700] - walk.iloc[599])
    walk = walk.drop(walk.index[600:700])
    found, steps = analyze(walk, kind="levels"), walk.diff().dropna()
    expected = steps[abs(steps - steps.median()).nlargest(13).index]
    assert list(found.largest["time"]) == list(expected.index) == list(walk.index[found.largest.index])
    assert list(found.largest["step"]) == list(expected)
    assert list(found.largest["left_out"]) == ["gap"] + [None] * 12
    assert found.left_out.equals(found.largest[:1])
    assert "The largest of all was left out: +12 at 2000-02-01 04:00." in found.verdict


def test_without_times_the_largest_step_has_its_row_counted_from_one():
    steps = draws(1, 300)
    steps[41] = -6
    assert analyze(steps).largest.iloc[0].tolist() == [42, -6, None]


def test_no_step_joins_two_tracks_and_their_sizes_explain_the_tail():
    rng = np.random.default_rng(0)
    tracks = [rng.uniform(0, 1000) + rng.lognormal(0, 0.7) * rng.normal(size=41).cumsum() for _ in range(100)]
    found = analyze(join_tracks(tracks, unit="µm"))
    np.testing.assert_allclose(found.steps, np.diff(tracks).ravel())
    assert (found.heavy_tails, found.corrections.empty) == ("yes", True)
    assert abs(found.largest["step"].iloc[0]) == pytest.approx(abs(np.diff(tracks)).max())
    assert "from track to track" in found.verdict and "µm" in found.verdict
    assert found.claims.cause.near_interval[0] < 1 < found.claims.cause.near_interval[1]
    assert "scatter of the tracks" in methods_paragraph(found)
    # Too few tracks show no scatter.
    assert "cosines" in methods_paragraph(analyze(join_tracks(list(draws(1, 900).reshape(3, -1).cumsum(axis=1)))))
    longer = analyze(found.series, horizon=4)
    np.testing.assert_allclose(longer.steps, np.ravel([track[4:] - track[:-4] for track in tracks]), atol=1e-9)
