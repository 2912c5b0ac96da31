import io
import random

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from benchmarks.reading import workbook_with
from ordlib.checks import InputError
from ordlib.data.reading import limits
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


VALUES = "".join(f'<row r="{row.n}"><c r="A{row.n}"><v>{row.c}</v></c></row>' for row in BARS.itertuples())


def test_far_rows_and_far_empty_cells_cost_nothing():
    far = VALUES.replace("</row>", '<c r="XFD1" s="0"/></row>') + '<row r="2000000000"><c><v>999.5</v></c></row>'
    assert_holds(read(workbook_with(far))[0], [*BARS.c, 999.5])


@pytest.mark.parametrize("padding", [0, 200_000], ids=["packed tightly", "beside noise"])
def test_a_row_of_millions_of_cells_is_refused(padding):
    noise = f"<!--{random.Random(0).randbytes(padding).hex()}-->"
    with pytest.raises(InputError, match="claims far more cells"):
        read(workbook_with(f"{noise}{VALUES}<row>{'<c/>' * 1_500_000}</row>"))


def test_too_many_sheets_are_refused_before_any_is_read(monkeypatch):
    monkeypatch.setattr(limits, "MAX_SERIES", 2)
    with pytest.raises(InputError, match="3 sheets"):
        read(workbook(A=[], B=[], C=[]))


def test_inline_text_formulas_and_errors():
    header = '<row><c t="inlineStr"><is><r><t>Le</t></r><r><t>vel</t></r><rPh><t>x</t></rPh></is></c></row>'
    cells = ["<c><f>1+0.5</f><v>1.5</v></c>", '<c t="e"><v>#N/A</v></c>', '<c t="str"><v>2.5</v></c>']
    [series] = read(workbook_with(header + "".join(f"<row>{cell}</row>" for cell in cells)))
    assert (series.name, list(series.values), codes(series)) == ("Level", [1.5, 2.5], ["missing"])


def test_dates_counted_from_1904_and_a_hidden_sheet():
    book = openpyxl.load_workbook(io.BytesIO(workbook(Data=sheet(BARS), Hidden=sheet(OTHER))))
    book.epoch, book["Hidden"].sheet_state = CALENDAR_MAC_1904, "hidden"
    book.save(file := io.BytesIO())
    [series] = read(file.getvalue())
    assert_holds(series, BARS.c, DAYS)
