import pytest

from ordlib.checks import InputError
from tests.data.reading.market import DAYS, MINUTES, assert_holds, bars, codes, german, lines, read, workbook

BARS, OTHER = bars(), bars(seed=2)


def sheet(frame, header=("Date", "Close")):
    return [header, *zip(frame.t, frame.c, strict=True)]


def test_table_below_a_title_on_a_later_sheet():
    rows = [("Prices",), (), *((None, *row) for row in sheet(BARS)), (None, "Total", 130_000)]
    [series] = read(workbook(About=[("Made by", "a bank"), ("Rows", 130), ("Year", 2024)], Empty=[], Data=rows))
    assert_holds(series, BARS.c, DAYS)
    assert (series.name, codes(series)) == ("Close", [])


def test_each_sheet_is_an_instrument():
    found = read(workbook(Gold=sheet(BARS[:100]), Oil=sheet(OTHER)))
    assert [series.name for series in found] == ["Gold", "Oil"]
    assert_holds(found[1], OTHER.c, DAYS)


def test_date_and_clock_cells():
    rows = [(moment.date(), moment.time(), close) for moment, close in zip(MINUTES, BARS.c, strict=True)]
    assert_holds(read(workbook(Data=[("Date", "Time", "Last"), *rows]))[0], BARS.c, MINUTES)


def test_number_cells_beside_text_with_decimal_commas():
    rates = bars(start=1.2, decimals=3)
    rows = [(row.t, row.c, german(row.r)) for row in rates.itertuples()]
    assert_holds(read(workbook(Data=[("Datum", "Kurs", "Änderung %"), *rows]))[0], rates.c, DAYS)


def test_csv_lines_in_the_first_column():
    rows = [(line,) for line in ("Date,Close\n" + lines(BARS, '{t:%F},"{c:,}"')).splitlines()]
    assert_holds(read(workbook(Data=rows))[0], BARS.c, DAYS)


def test_tickers_in_merged_cells_above_fields():
    rows = [
        (None, "SPX Index", None, "NDX Index"),
        (None, *["Last Price", "Volume"] * 2),
        ("Dates", *["PX_LAST", "PX_VOLUME"] * 2),
    ]
    found = read(workbook(Data=[*rows, *zip(BARS.t, BARS.c, BARS.v, OTHER.c, OTHER.v, strict=True)]))
    assert [(series.name, series.column) for series in found] == [("SPX Index", "PX_LAST"), ("NDX Index", "PX_LAST")]
    assert_holds(found[1], OTHER.c, DAYS)


def test_volume_can_be_asked_for():
    assert read(workbook(Data=sheet(BARS, ("Date", "Volume"))), column="Volume")[0].name == "Volume"


@pytest.mark.parametrize(
    ("content", "message"),
    [(workbook(Data=[]), "empty"), (workbook(Data=sheet(BARS))[:900], "damaged")],
    ids=["empty", "cut"],
)
def test_refusals(content, message):
    with pytest.raises(InputError, match=message):
        read(content)
