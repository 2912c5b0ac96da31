import numpy as np
import pandas as pd
import pytest

from ordlib import InputError, analyze, summarize
from ordlib.data.examples import load_example
from tests.data.made_up import dated, draws, prices


@pytest.fixture(scope="module")
def frame():
    return pd.DataFrame({"AAPL": dated(prices(1.5, 1200)), "MSFT": dated(prices(1, 1200, seed=1))})


def test_a_row_has_the_numbers_of_its_column(frame):
    table = summarize(frame, dim=5)
    assert list(table) == ["name", "steps", "q", "low", "high", "one_in", "size", "bell", "tail", "law", "caveat"]
    heavy, thin = table.to_dict("records")
    fit, returns = analyze(frame["AAPL"], dim=5).fit, np.diff(np.log(frame["AAPL"]))
    assert (heavy["name"], heavy["steps"], heavy["q"], heavy["low"], heavy["high"]) == (
        "AAPL",
        1199,
        fit.q,
        *fit.interval,
    )
    assert (heavy["one_in"], heavy["size"]) == (
        100,
        pytest.approx(np.quantile(abs(returns - np.median(returns)), 0.99)),
    )
    assert thin["law"] == "Gaussian"
    assert table["caveat"].isna().all()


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
    assert row.low < 1 < 1.5 < row.high and row.law == "cannot tell"
