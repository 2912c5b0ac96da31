import numpy as np
import pandas as pd
import pytest

from ordlib.analysis import analyze, origins, settings
from ordlib.analysis.origins import horizon_q, reach_q, rescaled_q, rolling_q
from tests.data.made_up import clustered, dated, draws, sessions


def test_past_volatility_explains_a_tail_made_of_gaussians():
    table = rescaled_q(analyze(clustered(10_000)))
    assert list(table["divided_by"]) == ["nothing", "past volatility"]
    assert table["q"][0] > 1.6
    # A Gaussian over the root mean square of 20 others is a Student t with q = 23/21.
    assert table["q"][1] == pytest.approx(23 / 21, abs=0.15)


def test_past_volatility_does_not_explain_a_true_tail():
    assert rescaled_q(analyze(draws(1.5)))["q"][1] > 1.45


def test_the_reach_runs_from_gaussian_neighbors_to_the_q_of_the_whole():
    analysis = analyze(clustered(10_000))
    table = reach_q(analysis)
    assert list(table) == ["reach", "steps", "q", "low", "high"]
    assert table["reach"].is_monotonic_increasing
    assert table["q"].iloc[0] == pytest.approx(1, abs=0.15)
    assert tuple(table.iloc[-1][["q", "low", "high"]]) == (analysis.fit.q, *analysis.fit.interval)


def test_past_volatility_leaves_out_the_step_it_scales_and_forgets_a_huge_one():
    steps = draws(1, 200)
    steps[50] = 3.7123e17
    steps -= np.median(steps)
    naive = [steps[at] / np.sqrt(np.mean(steps[at - 20 : at] ** 2)) for at in range(20, 200)]
    given = analyze(steps, kind="steps").prepared.steps
    np.testing.assert_allclose(origins._by_past_volatility(given).jittered, naive)


@pytest.mark.parametrize("zone", ["America/New_York", "UTC"])
def test_the_time_of_day_explains_a_wild_first_hour_across_daylight_saving(zone):
    steps = draws(1, 120 * 78) * np.tile(np.where(np.arange(78) < 13, 8, 1), 120)
    q = rescaled_q(analyze(pd.Series(steps, sessions(120).tz_convert(zone)))).set_index("divided_by")["q"]
    assert q["nothing"] > 1.4
    assert q["time of day"] == pytest.approx(1, abs=0.15)


def test_the_time_of_day_of_a_market_that_never_closes():
    steps = dated(draws(1, 400 * 24) * np.tile(np.where(np.arange(24) < 8, 5, 1), 400), "h")
    assert rescaled_q(analyze(steps)).set_index("divided_by")["q"]["time of day"] == pytest.approx(1, abs=0.15)


def test_rolling_q_follows_a_change_of_law():
    steps = dated(np.concatenate([draws(1, 4000), draws(2, 4000)]))
    shares = []
    table = rolling_q(analyze(steps), 4000, progress=shares.append)
    assert list(table["end"].iloc[[0, -1]]) == [steps.index[3999], steps.index[-1]]
    assert list(table["q"].iloc[[0, -1]]) == pytest.approx([1, 2], abs=0.15)
    assert table["high"].iloc[0] < table["low"].iloc[-1]
    assert shares == pytest.approx(np.arange(1, len(table) + 1) / len(table))


def test_the_rolling_size_is_that_of_each_window():
    steps = draws(1, 4000) * np.repeat([1, 3], 2000)
    table = rolling_q(analyze(steps), 2000)
    for row, window in ((table.iloc[0], steps[:2000]), (table.iloc[-1], steps[2000:])):
        assert (row["one_in"], row["size"]) == (100, pytest.approx(np.sort(abs(window - np.median(window)))[-20]))
    assert table["size_high"].iloc[0] < table["size_low"].iloc[-1]
    assert list(table["end"].iloc[[0, -1]]) == [2000, 4000]


def test_sums_of_cauchy_steps_keep_their_q_and_sums_of_others_lose_it():
    cauchy, cubic = (horizon_q(analyze(draws(q, 10_000))).set_index("horizon") for q in (2, 1.5))
    assert list(cauchy.index) == [1, 2, 4, 8, 16, 32, 64, 128, 256]
    assert cauchy["q"][8] == pytest.approx(2, abs=0.1)
    assert cubic["high"][8] < 1.45


def test_the_work_on_a_long_series_is_bounded(monkeypatch):
    analysis = analyze(draws(1.5, 250_000), kind="steps", skip_faults=False, cycle=None)
    lengths = []
    monkeypatch.setattr(settings, "fit_quietly", lambda steps, *_, **__: lengths.append(len(steps)) or analysis.fit)
    rolling_q(analysis, 100)
    assert lengths == [100] * 40
    rolling_q(analysis, 200_000)
    assert max(lengths) == 20_000
    rescaled_q(analysis)
    assert max(lengths) == 200_000


@pytest.mark.parametrize("values", [[1.0], np.ones(700), draws(1, 50)])
def test_series_with_no_q_give_tables_with_no_q(values):
    analysis = analyze(dated(values, "h"))
    for table in (reach_q(analysis), rescaled_q(analysis), rolling_q(analysis), horizon_q(analysis)):
        assert table["q"].isna().all()
