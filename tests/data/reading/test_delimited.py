"""Where a table starts and ends, and what damaged rows do."""

import pytest

from ordlib.checks import InputError
from ordlib.data.reading import Options, inspect_file
from ordlib.data.reading.table import body
from ordlib.data.reading.table.delimited import read_head, read_table
from ordlib.data.reading.table.sheets import Sheet
from ordlib.progress import watched
from tests.data.reading.known_bars import DAYS, assert_holds, bars, codes, german, lines, read

BARS = bars()
HEADER, ROW = "Date,Close,Volume\n", "{t:%F},{c},{v}"


@pytest.mark.parametrize(
    ("above", "between", "below"),
    [
        ("Prices, daily, 2024\n\n", "", "\nSource: a bank, 2024\n© 2024\n"),
        ("Rows,130,\nExported,2024-05-01,\n2024-05-01,,\n", "", "Total,130000.5,99\nMean,1000.5,9\n"),
        ("```csv\n", "\n   \n,,\n", "```\n,,\n,,\n\x1a"),
        ("A line of the license\n" * 400, "# the exchange moved\n", "A line of the license\n" * 400),
        ("Title\n", f"Title\n{HEADER}", ""),
    ],
)
@pytest.mark.parametrize("cut", [2, 60])
def test_text_around_and_inside_the_table(above, between, below, cut):
    [series] = read(above + HEADER + lines(BARS[:cut], ROW) + between + lines(BARS[cut:], ROW) + below)
    assert_holds(series, BARS.c, DAYS)
    assert (series.name, codes(series)) == ("Close", [])


@pytest.mark.parametrize("second", [f"\nAnother weighting\n{HEADER}", "\nDate,Dividend,Shares\n"])
def test_second_table_is_not_read(second):
    [series] = read(HEADER + lines(BARS, ROW) + second + lines(bars(seed=2), ROW))
    assert_holds(series, BARS.c, DAYS)
    assert codes(series) == ["other_table"]


def test_total_under_values_with_no_dates():
    assert_holds(read("Item,Value\n" + lines(BARS, "item {n},{c}") + "Total,130000\n")[0], BARS.c)


@pytest.mark.parametrize("place", [1, 10, 100])
def test_word_in_a_single_column_is_one_bad_value(place):
    [series] = read("x\n" + lines(BARS[:place], "{c}") + "error\n" + lines(BARS[place:], "{c}"))
    assert_holds(series, BARS.c)
    assert codes(series) == ["unreadable", "missing"]


@pytest.mark.parametrize("remark", ['"never closed', '"two\nlines"', '5" disk', '"a, b"'])
@pytest.mark.parametrize("place", [5, 450])
def test_quotes_swallow_no_rows(remark, place):
    frame = bars(DAYS[0] + (DAYS[1] - DAYS[0]) * bars(range(500)).n)
    text = "Date,Close,Remark\n" + lines(frame, lambda r: f"{r.t},{r.c},{remark if r.n == place else ''}")
    assert_holds(read(text)[0], frame.c, frame.t)


def test_row_with_a_cell_too_many_is_left_out():
    [series] = read(HEADER + lines(BARS[:50], ROW) + "2024-01-07,1,003.5,900\n" + lines(BARS[50:], ROW))
    assert_holds(series, BARS.c, DAYS)
    assert codes(series) == ["unreadable"]


def test_empty_cell_between_spaces_shifts_nothing():
    [series] = read("Date Close Volume\n" + lines(BARS, lambda r: f"{r.t:%F} {r.c if r.n != 9 else ''} {r.v}"))
    assert_holds(series, BARS.c.drop(8), DAYS.delete(8))


@pytest.mark.parametrize(
    "row", ["{t:%F},{c:,}", lambda r: f"{r.t:%F},{german(r.c).replace('.', '')}", lambda r: f"{r.t:%F},{r.c + 900:,}"]
)
@pytest.mark.parametrize("header", ["Date,Close\n", "Päivä,Hinta\n"])
def test_unquoted_separator_inside_numbers_is_refused(header, row):
    with pytest.raises(InputError, match="in quotes"):
        read(header + lines(BARS, row))


def test_values_that_start_late():
    frame = bars(DAYS[0] + (DAYS[1] - DAYS[0]) * bars(range(5000)).n)
    [series] = read("Date,Close\n" + lines(frame, lambda r: f"{r.t:%F},{r.c if r.n > 4990 else ''}"))
    assert_holds(series, frame.c[4990:], frame.t[4990:])


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Time Open Close", "  {t:%F %T}  {o:9} {c:9}  \r"),
        ("Time Open Close", "{t:%F}\t {o:9} {c:9}"),
        ("Name  Time  Close", "Acme Oil Co  {t:%F}   {c:9} "),
    ],
)
def test_aligned_rows_over_several_batches(header, row, monkeypatch):
    monkeypatch.setattr(body, "_BATCH_BYTES", 1000)
    text = f"{header}\n{lines(BARS[:60], row)}# a remark\n{lines(BARS[60:], row)}"
    [series] = read(text.rstrip("\n"))
    assert_holds(series, BARS.c, DAYS)


def test_a_long_read_can_be_stopped():
    def stop(done):
        shares.append(done)
        if done > 0.5:
            raise KeyboardInterrupt

    shares = []
    with watched(stop), pytest.raises(KeyboardInterrupt):
        inspect_file((HEADER + lines(BARS, ROW)).encode())
    assert len(shares) > 3


@pytest.mark.parametrize("name", ['Pipe 5"\ndepth', '"Raw"\ndepth', 'Depth\n"raw"', 'a\n"b", c'])
def test_a_header_with_a_quote_and_a_line_break(name):
    frame = BARS.set_index("t").rename_axis("Date")[["o", "c"]].set_axis([name, "Flow"], axis=1)
    found = read(frame.to_csv())
    assert [series.name for series in found] == [" ".join(name.split()).strip('"'), "Flow"]
    assert_holds(found[0], BARS.o, DAYS)


@pytest.mark.parametrize(
    ("row", "units"),
    [("TS,degC,m/s", ["TS", "degC", "m/s"]), (",(mm),", ["", "(mm)", ""]), ("TS,Smp,Smp", ["", "", ""])],
)
def test_a_row_of_units_is_handed_on(row, units):
    sheet = Sheet(text=(f"Date,Air,Wind\n{row}\n" + lines(BARS, ROW)).encode())
    table = read_table(read_head(sheet, Options()), Options())
    assert (table.headers, table.units) == (["Date", "Air", "Wind"], units)


def test_an_empty_line_in_one_column_is_a_missing_value_unless_every_other_line_is():
    [holed] = read("x\n" + lines(BARS, lambda r: "" if r.n == 9 else r.c))
    [spaced] = read("x\n\n" + lines(BARS, "{c}\n"))
    assert (codes(holed), codes(spaced)) == (["missing"], [])
    assert_holds(spaced, BARS.c)


@pytest.mark.parametrize("row", ["{t:%Y%m%d};000000,{c}", lambda r: f"{r.t:%Y%m%d};{r.c}".replace(".", ",")])
def test_a_semicolon_after_a_compact_date_may_lead_to_its_clock_or_to_a_value(row):
    assert_holds(read(lines(BARS[::-1], row))[0], BARS.c, DAYS)
