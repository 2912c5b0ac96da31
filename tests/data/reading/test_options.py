"""Each guess can be overruled."""

import ast

import numpy as np
import pandas as pd
import pytest

from ordlib.checks import InputError
from ordlib.data.reading import Options
from tests.data.reading.known_bars import DAYS, MINUTES, assert_holds, bars, codes, lines, read

BARS = bars()
TEXT = "Date,Open,Close\n" + lines(BARS, "{t:%F},{o},{c}")


def test_header_line():
    text = "Site 12\n\nwhen,A,B\nwhen,north,south\n" + lines(BARS, "{t:%F},{o},{c}")
    assert [series.name for series in read(text, header=3)] == ["A", "B"]
    assert [series.name for series in read(text, header=4)] == ["north", "south"]
    assert [series.name for series in read(text, header="none")] == ["column 2", "column 3"]


def test_header_of_numbers_and_a_first_row_that_looks_like_one():
    assert_holds(read("7203\n" + lines(BARS, "{c}"), header=1)[0], BARS.c)
    assert list(read("0,1\n1,4\n2,3\n3,7\n", header="none")[0].values) == [1, 4, 3, 7]


def test_header_of_a_table_far_below_another():
    long = bars(pd.bdate_range("2000", periods=4000))
    [series] = read("Date;Gold\n" + lines(long, "{t:%F};{c}") + "\n" + TEXT, header=4003)
    assert_holds(series, BARS.c, DAYS)


def test_time_column():
    text = "Traded,Settled,Price\n" + lines(BARS.assign(s=DAYS + pd.Timedelta(days=2)), "{t:%F},{s:%F},{c}")
    assert_holds(read(text, time="settled")[0], BARS.c, DAYS + pd.Timedelta(days=2))


@pytest.mark.parametrize("time", [["c", "b", "a", "d"], ["b", "a", "c", "d"]])
def test_time_in_parts_that_no_guess_finds(time):
    hours = pd.date_range("2024-03-27", periods=130, freq="h")
    text = "a,x,b,c,d\n" + lines(bars(hours).sample(frac=1, random_state=0), "{t:%d},{c},{t:%m,%Y,%H}")
    [series] = read(text, time=time)
    assert_holds(series, BARS.c, hours)


def test_date_and_clock_in_either_order():
    text = "a,x,b\n" + lines(bars(MINUTES), "{t:%H:%M},{c},{t:%d.%m.%Y}")
    assert_holds(read(text, time=["a", "b"])[0], BARS.c, MINUTES)


def test_any_numbers_can_order_the_rows():
    [series] = read("x,depth\n" + lines(BARS.sample(frac=1, random_state=0), "{c},{n}.5"), time="depth")
    assert_holds(series, BARS.c)


def test_no_time_keeps_the_order_of_the_file():
    assert_holds(read("Date,Close\n" + lines(BARS[::-1], "{t},{c}"), time="none")[0], BARS.c[::-1])
    growing = BARS.r.abs().cumsum().round(2)
    assert_holds(read(lines(BARS.assign(a=growing), "{a},{c}"), time="none")[0], growing)


def test_several_columns_and_columns_by_place():
    assert [series.name for series in read(TEXT, column=["Close", "Open"])] == ["Close", "Open"]
    assert read(TEXT, column="column 2")[0].column == "Open"


def test_a_column_that_was_taken_for_time_can_be_asked_for():
    frame = BARS.assign(n=BARS.n + 1880)
    assert np.array_equal(read("Year,x\n" + lines(frame, "{n},{c}"), column="Year")[0].values, frame.n)


@pytest.mark.parametrize(("decimal", "values"), [(".", [1100, 33, 1050]), (",", [1.1, 33, 1.05])])
def test_decimal_mark(decimal, values):
    [series] = read("x;y\na;1,100\nb;33\nc;1,050\n", decimal=decimal)
    assert (list(series.values), "number_style" in codes(series)) == (values, False)


def test_decimal_mark_settles_one_number_or_two():
    pairs = np.random.default_rng(0).integers(10, 99, (200, 2))
    text = "".join(f"{first},{second}\n" for first, second in pairs)
    assert np.array_equal(read(text, decimal=".")[1].values, pairs[:, 1])
    [series] = read(text, decimal=",")
    assert np.allclose(series.values, pairs @ [1, 0.01])
    assert "number_style" not in codes(series)


def test_a_given_mark_is_never_mixed_with_the_other():
    [series] = read("x;y\na;1.234\nb;1.25\nc;1.236\n", decimal=",")
    assert (list(series.values), codes(series)[0]) == ([1234, 1236], "unreadable")


@pytest.mark.parametrize(
    ("order", "first"), [("day first", "2024-03-04"), ("month first", "2024-04-03"), ("year first", "2004-03-24")]
)
def test_date_order(order, first):
    [series] = read("Date,Close\n04/03/24,1.5\n05/03/24,1.6\n06/03/24,1.7\n", date_order=order)
    assert (series.times[0], codes(series)) == (pd.Timestamp(first), [])


def test_missing_marker():
    values = BARS.c.where(BARS.n != 9, -999).where(BARS.n != 20, 1000)
    text = "x\n" + lines(BARS.assign(c=values), "{c}")
    assert_holds(read(text)[0], values.drop(8))
    assert_holds(read(text, missing=[-999, 1000])[0], values.drop([8, 19]))
    assert_holds(read(text, missing="none", kind="levels")[0], values)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"header": 0}, "where the first is 1"),
        ({"header": True}, "where the first is 1"),
        ({"header": 131}, "No rows follow line 131"),
        ({"header": 10**30}, "No rows follow"),
        ({"time": "When"}, 'no column called "When".*"Date"'),
        ({"time": ["Date", "Open"]}, '"Open" cannot be a part of the time'),
        ({"column": ["Open", "Shut"]}, 'no column of numbers called "Shut"'),
        ({"column": []}, "column must be"),
        ({"separator": "ab"}, "separator must be"),
        ({"separator": ";"}, "separator is set to ';'"),
        ({"encoding": "klingon"}, "encoding must name"),
        ({"encoding": "zlib"}, "encoding must name"),
        ({"decimal": ","}, "decimal mark is set to ','"),
        ({"decimal": ";"}, "decimal must be"),
        ({"date_order": "dmy"}, "date_order must be"),
        ({"missing": "-999"}, "missing must be"),
        ({"missing": float("nan")}, "missing must be"),
    ],
)
def test_an_option_that_cannot_be_obeyed_says_why(options, cause):
    with pytest.raises(InputError, match=cause):
        read(TEXT, **options)


def test_an_order_that_the_dates_contradict_is_refused():
    with pytest.raises(InputError, match="cannot be read month first"):
        read("Date,Close\n" + lines(BARS, "{t:%d/%m/%Y},{c}"), date_order="month first")


def test_keywords_are_plain_python():
    options = Options(column=["Open"], time=["a", "b"], header=np.int64(3), missing=[np.float64(-1), 0])
    keywords = ast.literal_eval(repr(options.keywords()))
    assert keywords == {"column": "Open", "time": ["a", "b"], "header": 3, "missing": [-1, 0]}
    assert {Options(**keywords)} == {options}
    assert Options(time=["none"], missing=["none"]).keywords() == {"time": "none", "missing": "none"}


@pytest.mark.parametrize(("separator", "mark"), [("~", "~"), ("tab", "\t"), ("space", "  ")])
def test_separator(separator, mark):
    assert_holds(read(TEXT.replace(",", mark), separator=separator)[0], BARS.c, DAYS)


def test_no_separator_makes_each_line_one_number():
    assert list(read("1,5\n2,25\n3,75\n", separator="none")[0].values) == [1.5, 2.25, 3.75]


@pytest.mark.parametrize("mark", ["\t", ";", " | "])
def test_a_space_in_a_cell_is_no_second_separator(mark):
    rows = lines(BARS, "{t:%F},S&P 500,{c}\n{t:%F},FTSE 100,{o}")
    assert [series.name for series in read(f"Date,Index,Close\n{rows}".replace(",", mark))] == ["S&P 500", "FTSE 100"]


@pytest.mark.parametrize("encoding", ["mac_roman", "cp850"])
def test_encoding(encoding):
    assert read(TEXT.replace("Close", "Clôture").encode(encoding), encoding=encoding)[0].name == "Clôture"
