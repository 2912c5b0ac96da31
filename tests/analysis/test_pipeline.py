import numpy as np
import pandas as pd
import pytest

from ordlib.analysis import analyze
from ordlib.checks import InputError
from ordlib.data.series import TimeSeries
from ordlib.inference.fit import fit_q
from tests.data.made_up import data_notes, dated, draws, prices


def test_each_kind_has_its_steps():
    values = prices()
    assert np.array_equal(analyze(values).steps, np.diff(np.log(values)))
    assert np.array_equal(analyze(values, kind="levels").steps, np.diff(values))
    assert np.array_equal(analyze(list(draws(1))).steps, draws(1))


@pytest.mark.parametrize("options", [{}, {"dim": 5, "seed": 3}, {"method": "paper"}])
def test_clean_steps_get_the_fit_of_fit_q(options):
    found, direct = analyze(draws(1.5), **options).fit, fit_q(draws(1.5), **options)
    assert (found.q, found.interval) == (direct.q, direct.interval)


@pytest.mark.parametrize(
    "convert",
    [
        lambda closes: closes[::-1],
        lambda closes: closes.to_frame(),
        lambda closes: pd.concat({"IBM": closes[::-1]}),
        lambda closes: closes.astype("Float64"),
        lambda closes: closes.to_period("D"),
        lambda closes: closes.set_axis(closes.index.date),
        lambda closes: closes.set_axis(closes.index.astype(str))[::-1],
        lambda closes: closes.set_axis(closes.index.strftime("%m/%d/%Y"))[::-1],
        lambda closes: closes.set_axis(closes.index.strftime("%d.%m.%Y"))[::-1],
        lambda closes: closes.set_axis(closes.index.strftime("%b %d, %Y"))[::-1],
        lambda closes: closes.set_axis(closes.index.strftime("%Y%m%d").astype(int))[::-1],
    ],
)
def test_pandas_input_keeps_its_times(convert):
    closes = dated(prices(count=300))
    series = analyze(convert(closes)).series
    assert np.array_equal(series.values, closes)
    assert list(series.times) == list(closes.index)


def test_an_index_of_text_that_is_no_date_is_told():
    found = analyze(pd.Series(prices(count=300), [f"run {number}" for number in range(300)]))
    assert found.series.times is None
    assert "order given" in data_notes(found)["no_time"]


def test_a_date_range_gives_the_steps_within_it():
    closes = dated(prices())
    found = analyze(closes, start="2005", end="2009")
    assert np.array_equal(found.steps, np.diff(np.log(closes["2005":"2009"])))


def test_prices_need_be_positive_only_within_the_range():
    closes = dated(prices())
    closes.iloc[-1] = -37.63
    assert analyze(closes, kind="prices", end="2010").series.kind == "prices"


def test_missing_values_and_their_markers_are_left_out():
    walk = np.cumsum(draws(1))
    walk[10::50], walk[20::500] = -9999, np.nan
    found = analyze(walk)
    assert {"missing", "missing_marker"} <= data_notes(found).keys()
    assert found.fit.q == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize(
    ("values", "kind", "doubt"), [(prices(), "steps", "wander"), (draws(1), "levels", "do not follow each other")]
)
def test_a_kind_that_the_values_contradict_is_used_but_doubted(values, kind, doubt):
    found = analyze(values, kind=kind)
    assert found.series.kind == kind
    assert doubt in found.caveat and "but see the caveat" in found.verdict.splitlines()[0]


@pytest.mark.parametrize(
    ("values", "reason"),
    [([5.0], "100 steps"), (prices(count=100), "has 99"), (np.full(500, 7), "equal"), (np.arange(-9, 500), "equal")],
)
def test_short_or_constant_series_give_no_q_and_the_reason(values, reason):
    found = analyze(dated(values), skip_gaps=True)
    assert (found.fit.q, found.shape, found.asymmetry, found.cross_checks) == (None, None, None, None)
    assert reason in found.fit.reason
    assert found.verdict.startswith("All the changes are equal" if reason == "equal" else "Too few")


@pytest.mark.parametrize(
    ("series", "options", "message"),
    [
        (TimeSeries("x", draws(1), kind="steps"), {"kind": "prices"}, "log return needs positive prices"),
        (TimeSeries("x", np.array([1, np.nan])), {}, "NaN at index 1"),
        (TimeSeries("x", np.ones(3), pd.date_range("2020", periods=2)), {}, "as many times"),
        (TimeSeries("x", np.ones(2), pd.date_range("2020", periods=2)[::-1]), {}, "must rise"),
        ([TimeSeries("x", np.ones(2))], {}, "gives a list"),
        ("prices.csv", {}, "read_series"),
        (pd.DataFrame({"a": [1], "b": [2]}), {}, "holds 2: a and b"),
        (pd.Series(["a", "b"]), {}, "real numbers"),
        ([], {}, "no values"),
        (np.tile([1e308, -1e308], 100), {"kind": "levels"}, "too large"),
        (draws(1), {"kind": "returns"}, "kind must be"),
        (draws(1), {"skip_gaps": "no"}, "True or False"),
        (draws(1), {"dim": 7}, "dim must be"),
        (draws(1), {"seed": -1}, "seed must be"),
    ],
)
def test_bad_input_is_refused_with_its_cause(series, options, message):
    with pytest.raises(InputError, match=message):
        analyze(series, **options)


def bars(fields=("Close", "High", "Low", "Open", "Volume")):
    closes = dated(prices(count=300), tz="America/New_York")
    return closes, pd.DataFrame({field: closes * (1 if field == "Close" else 0.9) for field in fields})


@pytest.mark.parametrize(
    ("convert", "name"),
    [
        (lambda table: table, "Close"),
        (lambda table: table.reset_index(), "Close"),
        (lambda table: table.rename(columns=str.lower), "close"),
        (lambda table: pd.concat({"SPY": table}, axis=1), "SPY"),
        (lambda table: pd.concat({"SPY": table}, axis=1).swaplevel(axis=1), "SPY"),
    ],
)
def test_a_table_of_bars_gives_its_closes(convert, name):
    closes, table = bars()
    series = analyze(convert(table)).series
    assert (series.name, series.kind, list(series.times)) == (name, "prices", list(closes.index))
    assert np.array_equal(series.values, closes)


def test_the_adjusted_close_is_preferred_and_the_quoted_one_kept():
    closes, table = bars(("Adj Close", "Close", "Volume"))
    series = analyze(table).series
    assert np.array_equal(series.values, 0.9 * closes) and np.array_equal(series.unadjusted, closes)


def test_the_bars_of_several_tickers_are_refused_by_name():
    with pytest.raises(InputError, match="holds 2: SPY and QQQ"):
        analyze(pd.concat({"SPY": bars()[1], "QQQ": bars()[1]}, axis=1).swaplevel(axis=1))


def test_no_seed_draws_one_and_records_it():
    first, second = (analyze(draws(1.5, 300), seed=None) for _ in range(2))
    assert first.settings.seed != second.settings.seed
    assert analyze(draws(1.5, 300), **first.settings).fit.interval == first.fit.interval
