from itertools import permutations

import numpy as np
import pytest

from ordlib.checks import InputError
from tests.data.reading.known_bars import DAYS, assert_holds, bars, codes, lines, read

BARS = bars()
HEADER, ROW = "Date,Open,Close,Adj Close,Volume\n", "{t:%F},{o},{c},{a},{v}"


def test_adjusted_close_comes_with_the_plain_one():
    [series] = read(HEADER + lines(BARS[::-1], ROW))
    assert_holds(series, BARS.a, DAYS)
    assert np.array_equal(series.unadjusted, BARS.c)
    assert (series.column, series.columns) == ("Adj Close", ("Open", "Close", "Adj Close", "Volume"))


@pytest.mark.parametrize("adjusted", [BARS.a - 980, BARS.a.where(BARS.n > 100)])
def test_negative_or_mostly_empty_adjusted_close_yields(adjusted):
    text = HEADER + lines(BARS.assign(a=adjusted), ROW)
    [series] = read(text)
    assert_holds(series, BARS.c, DAYS)
    assert (series.column, series.unadjusted, codes(series)) == ("Close", None, ["column"])
    assert read(text, column="Adj Close")[0].column == "Adj Close"


def test_stray_zero_does_not_unseat_the_adjusted_close():
    [series] = read(HEADER + lines(BARS.assign(a=BARS.a.where(BARS.n != 50, 0)), ROW))
    assert (series.column, len(series.values), codes(series)) == ("Adj Close", 129, ["missing_marker"])


@pytest.mark.parametrize("order", list(permutations("ohlc")))
def test_close_is_found_in_any_order_of_bare_bars(order):
    [series] = read(lines(BARS[::-1], "{t:%F},{v}," + ",".join(f"{{{name}}}" for name in order)))
    assert_holds(series, BARS.c, DAYS)


def test_adjusted_close_is_found_with_no_header():
    [series] = read(lines(BARS, "{t:%F},{o},{h},{l},{c},{a},{v}"))
    assert_holds(series, BARS.a, DAYS)
    assert np.array_equal(series.unadjusted, BARS.c)


def test_every_offered_column_can_be_read():
    for text in (HEADER + lines(BARS, ROW), lines(BARS, ROW), "Date,MA,MA,close,\n" + lines(BARS, ROW)):
        for column, field in zip(read(text)[0].columns, "ocav", strict=True):
            [series] = read(text, column=column)
            assert_holds(series, BARS[field], DAYS)
            assert series.column == column


def test_column_may_differ_in_case():
    assert read(HEADER + lines(BARS, ROW), column=" open")[0].column == "Open"


def test_unknown_column_lists_the_choices():
    with pytest.raises(InputError, match='"Date": choose from "Open", "Close"'):
        read(HEADER + lines(BARS, ROW), column="Date")


def test_volume_of_bars_is_read_only_on_request():
    text = ",Date,Close,Volume\n" + lines(BARS, "{n},{t},,{v}")
    with pytest.raises(InputError, match="no prices"):
        read(text)
    assert_holds(read(text, column="Volume")[0], BARS.v, DAYS)


def test_open_stands_in_for_an_empty_close_with_a_note():
    [series] = read("Date,Open,Close\n" + lines(BARS, "{t},{o},"))
    assert (series.column, codes(series)) == ("Open", ["column"])


def test_returns_are_read_when_there_is_no_price():
    [series] = read("Date,Volume,Change %\n" + lines(BARS, "{t},{v},{r}%"))
    assert_holds(series, BARS.r, DAYS)
    assert series.kind == "steps"


def test_close_that_does_not_wander_names_both_kinds():
    text = "Close\n" + lines(BARS.sample(frac=1, random_state=0), "{c}")
    assert (read(text)[0].kind, codes(read(text)[0])) == ("steps", ["kind"])
    assert (read(text, kind="prices")[0].kind, codes(read(text, kind="prices")[0])) == ("prices", [])


def test_moving_average_with_no_header_is_no_price():
    [series] = read(lines(BARS.assign(a=BARS.c.rolling(10).mean()), "{t:%F},{a},{c}"))
    assert_holds(series, BARS.c, DAYS)


def test_first_column_that_only_grows_is_a_series():
    growing = 20_000 + BARS.r.abs().cumsum() * 30
    assert [series.name for series in read("GDP,SPX\n" + lines(BARS.assign(a=growing), "{a},{c}"))] == ["GDP", "SPX"]
