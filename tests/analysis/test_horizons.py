import numpy as np
import pandas as pd
import pytest

from ordlib.analysis import analyze
from ordlib.analysis.horizon_scan import Horizons, across_horizons
from ordlib.analysis.origins import horizon_q
from ordlib.charts.horizons import horizon_chart
from ordlib.checks import InputError
from ordlib.data.examples import load_example
from ordlib.steps.correcting import Quantity
from tests.data.made_up import dated, draws, sessions


def over(values, horizon, kind="levels", **settings):
    return analyze(values, kind=kind, horizon=horizon, **settings)


@pytest.fixture(scope="module")
def walk():
    return draws(1.5, 3000).cumsum()


@pytest.mark.parametrize("horizon", [2, 7, 64])
def test_steps_are_all_the_overlapping_differences(walk, horizon):
    found = over(walk, horizon)
    np.testing.assert_allclose(found.steps, walk[horizon:] - walk[:-horizon], atol=1e-10)
    np.testing.assert_allclose(found.prepared.independent.values, np.diff(walk[::horizon]), atol=1e-10)


def test_one_huge_step_does_not_round_the_later_sums_away():
    values = draws(1, 500)
    values[10] = 3.7123e17
    naive = [values[at : at + 5].sum() for at in range(496)]
    np.testing.assert_allclose(over(values, 5, "steps").steps, naive)


def test_with_times_a_step_spans_a_time_and_not_a_number_of_rows(walk):
    whole = dated(walk, "h")
    gappy = whole.drop(whole.index[[100, 500, 501, 502, *range(900, 950)]])
    expected = (gappy - gappy.shift(6, "h")).dropna()
    found = over(gappy, 6, skip_gaps=False)
    assert list(found.step_times) == list(expected.index)
    np.testing.assert_allclose(found.steps, expected, atol=1e-10)
    unbroken = gappy.reindex(whole.index).diff().rolling(6).sum().dropna()
    np.testing.assert_allclose(over(gappy, 6).steps, unbroken, atol=1e-9)


def test_values_are_summed_only_where_none_is_missing():
    whole = dated(draws(1, 1000), "h")
    gappy = whole.drop(whole.index[[100, 500, 501]])
    expected = gappy.reindex(whole.index).rolling(4).sum().dropna()
    np.testing.assert_allclose(over(gappy, 4, "steps").steps, expected, atol=1e-10)


def test_weekends_and_holidays_are_no_gaps_and_nights_are(walk):
    days = pd.bdate_range("2001-01-01", periods=3030).delete(range(50, 3030, 100))
    np.testing.assert_allclose(over(pd.Series(walk, days), 5).steps, walk[5:] - walk[:-5], atol=1e-10)
    bars = pd.Series(walk[: 30 * 78], sessions(30))
    assert len(over(bars, 12).steps) == 30 * (78 - 12)
    with pytest.raises(InputError, match="gaps in the record"):
        over(bars, 80)


def test_a_long_step_is_jittered_over_one_tick():
    steps = over(draws(1, 3000).cumsum().round(), 9).prepared.steps
    assert np.abs(steps.jittered - steps.values).max() == pytest.approx(0.5, abs=0.01)
    assert steps.coarseness == pytest.approx(np.mean(steps.values == 0) ** 2, rel=0.4)


def test_a_horizon_must_fit_25_times(walk):
    assert len(over(walk[:2501], 100).steps) == 2401
    for horizon in (101, 10**6):
        with pytest.raises(InputError, match=r"2,500 steps\. Choose at most 100"):
            over(walk[:2501], horizon)


@pytest.fixture(scope="module")
def cauchy():
    return across_horizons(analyze(draws(2, 1000), kind="steps", dim=5, horizon=3))


def test_each_horizon_has_the_q_of_its_own_analysis(cauchy):
    table = cauchy.table.set_index("horizon")
    assert list(table.index) == [1, 2, 3, 4, 8, 16, 32]
    fit = analyze(draws(2, 1000), kind="steps", dim=5, horizon=8).fit
    assert tuple(table.loc[8]) == (993, fit.q, *fit.interval)


def test_sums_of_cauchy_steps_never_become_gaussian(cauchy):
    assert cauchy.faded_by is None
    assert str(cauchy).endswith("The record is too short to go much beyond 32 values.")


def test_the_densities_share_one_bell_curve_and_lie_a_hundredfold_apart(cauchy):
    first, points, second = horizon_chart(cauchy).figure.data[3:6]
    # Gaussian and Cauchy densities at 0, in units of the median size.
    assert (max(first.y), max(second.y)) == pytest.approx((0.2691, 0.002691), rel=1e-3)
    assert max(points.y) == pytest.approx(1 / np.pi, rel=0.2)


@pytest.mark.parametrize(
    ("qs", "margin", "start", "said"),
    [
        ([1.5, 1.3, 1.1, 1.0], 0.15, 4, "By 4 steps the bulk of the changes is nearly Gaussian"),
        ([1.8, 1.6, 1.3, 1.3], 0.4, 4, "too few to show"),
        ([1.7, 1.5, 0.5, 0.5], 0.4, 4, "flatter than a bell curve"),
        ([1.0, 1.0, 1.12, 1.0], 0.1, 1, "At no horizon"),
        ([1.0, 1.0, 1.0, 1.5], 0.1, None, "still above the 1 of a bell curve"),
        ([1.5, 1.5, 1.5, np.nan], 0.1, None, "1.60) over 4 steps"),
        ([np.nan] * 4, 0.1, None, "no q at any horizon"),
    ],
)
def test_the_sentence_says_no_more_than_the_intervals(qs, margin, start, said):
    q = np.array(qs)
    table = pd.DataFrame({"horizon": [1, 2, 4, 8], "steps": 500, "q": q, "low": q - margin, "high": q + margin})
    found = Horizons(table, {}, False, Quantity("levels", False, None, None))
    assert found.faded_by == start
    assert said in str(found)


def test_a_market_stops_at_its_nights(walk):
    found = across_horizons(analyze(pd.Series(walk[: 30 * 78], sessions(30)), kind="levels"))
    assert "gaps leave too few steps to go much beyond 160 minutes" in str(found)


def test_horizon_q_is_the_table_of_the_scan(cauchy):
    assert horizon_q(analyze(draws(2, 1000), kind="steps", dim=5, horizon=3)).equals(cauchy.table)


def test_the_scan_corrects_each_horizon_as_analyze_does_and_tries_a_whole_day():
    hours = dated((draws(1.5, 2400) + 3 * np.sin(2 * np.pi * np.arange(2400) / 24)).cumsum(), "h")
    table = across_horizons(analyze(hours, kind="levels")).table.set_index("horizon")
    assert list(table["q"][[4, 24]]) == [over(hours, 4).q, over(hours, 24).q]
    assert table["q"][4] == pytest.approx(over(draws(1.5, 2400).cumsum(), 4).q, abs=0.1)


def test_the_weather_is_not_called_gaussian_by_a_horizon_after_which_its_tail_returns():
    found = across_horizons(analyze(load_example("weather")))
    later = found.table[found.table["horizon"] >= (found.gaussian_by or np.inf)]
    assert 24 in found.table["horizon"].tolist()
    assert not (later["low"] > 1.05).any()
