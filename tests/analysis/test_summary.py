import sys

import numpy as np
import pandas as pd
import pytest
from tqdm import tqdm

from ordlib import InputError, fit_q, summarize
from ordlib.analysis import summary
from ordlib.data.examples import load_example
from tests.data.made_up import dated, draws, prices


@pytest.fixture(scope="module")
def frame():
    return pd.DataFrame({"AAPL": dated(prices(1.5, 1200)), "MSFT": dated(prices(1, 1200, seed=1))})


def test_a_row_has_the_numbers_of_its_column(frame):
    table = summarize(frame, dim=5)
    columns = "name kind unit steps horizon heavy_tails q low high one_in fall rise size bell tail law corrected caveat"
    assert list(table) == columns.split()
    heavy, thin = table.iloc[0], table.iloc[1]
    returns = np.diff(np.log(frame["AAPL"]))
    fit = fit_q(returns, dim=5)
    assert list(heavy[["name", "kind", "steps", "horizon", "heavy_tails"]]) == ["AAPL", "prices", 1199, 1, "yes"]
    assert list(heavy[["q", "low", "high"]]) == [fit.q, *fit.interval]
    # The twelfth of 1,199 steps is one in 100.
    rare = [100, np.sort(returns)[11], np.sort(returns)[-12], np.sort(abs(returns - np.median(returns)))[-12]]
    assert list(heavy[["one_in", "fall", "rise", "size"]]) == pytest.approx(rare)
    assert (thin["law"], thin["heavy_tails"]) == ("Gaussian", "no")
    assert table[["unit", "corrected", "caveat"]].isna().all(axis=None)


def test_a_row_has_the_unit_and_the_causes_of_what_was_corrected():
    depths = dated(draws(1, 2000).cumsum(), "h").rename("depth (m)")
    depths.iloc[100:200], depths.iloc[1000:1200] = np.nan, depths.iloc[1000]
    (row,) = summarize([depths], kind="levels").itertuples()
    assert (row.kind, row.unit, row.corrected) == ("levels", "m", "gap, stuck")


def test_a_table_may_be_wider_than_a_file_and_each_column_keeps_the_dates():
    values = 100 * np.exp(0.01 * np.random.default_rng(0).normal(size=(12, 600)).cumsum(axis=0))
    wide = pd.DataFrame(values, pd.bdate_range("2020-01-01", periods=12, name="date")).add_prefix("S")
    table = summarize(wide.reset_index(), kind="prices", start="2020-01-02")
    assert list(table["name"]) == list(wide) and set(table["steps"]) == {10}


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_is_shown_only_where_a_person_watches(terminal, capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    monkeypatch.setattr(summary, "tqdm", lambda items, **options: tqdm(items, **options | {"delay": 0}))
    assert len(summarize([draws(1, 20), draws(1, 30)])) == 2
    assert ("0/2" in capsys.readouterr().err) == terminal


def test_a_series_that_fails_gets_a_row_with_the_cause():
    table = summarize([prices(count=300), draws(1, 300), prices(count=30), ["a"]], kind="prices")
    assert table["name"].tolist() == ["series", "series (2)", "series (3)", "series (4)"]
    assert table["q"].isna().tolist()[1:] == [True, True, True]
    for cause, caveat in zip(("positive", "100 steps", "real numbers"), table["caveat"][1:], strict=True):
        assert cause in caveat


def test_a_column_that_is_empty_or_constant_is_not_dropped_in_silence(frame):
    table = summarize(frame[:300].assign(gone=np.nan, pegged=1.0)).set_index("name")
    assert list(table.index) == ["AAPL", "MSFT", "gone", "pegged"]
    assert "equal" in table["caveat"]["pegged"] and table["caveat"].notna()["gone"]


def test_a_q_that_says_nothing_is_left_out():
    (row,) = summarize({"claims": np.random.default_rng(0).pareto(1.5, 2000) + 1}).itertuples()
    assert np.isnan(row.q) and "one side" in row.caveat
    assert row.tail == pytest.approx(1.5, abs=0.4)


@pytest.mark.parametrize(
    ("given", "settings", "message"),
    [
        ("a.csv", {}, "read_series"),
        ([1.0, 2.0], {}, "list of series"),
        ([], {"dims": 4}, "dims"),
        ([], {"dim": 9}, "dim"),
    ],
)
def test_bad_arguments_are_refused_once(given, settings, message):
    with pytest.raises(InputError, match=message):
        summarize(given, **settings)


def test_a_year_of_days_is_too_short_to_be_called_gaussian():
    (row,) = summarize([load_example("sp500")], end="1999").itertuples()
    assert row.low < 1 < 1.4 < row.high and row.law == "cannot tell"
