import io
import random
import re
import zipfile
from datetime import date, datetime, time, timedelta
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from python_calamine import CalamineWorkbook, SheetVisibleEnum

from benchmarks.reading import workbook_with
from ordlib.checks import InputError
from ordlib.data.reading import inspect_file, limits
from ordlib.data.reading.table.sheets import read_sheets
from tests.data.reading.known_bars import DAYS, MINUTES, assert_holds, bars, codes, german, lines, read, workbook

FOLDER = Path(__file__).parent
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


def test_rows_beyond_the_last_of_a_spreadsheet_are_refused():
    with pytest.raises(InputError, match="claims far more cells"):
        read(workbook_with(VALUES + '<row r="9000000"><c><v>999.5</v></c></row>'))


@pytest.mark.parametrize("code", ["#,##0.00 USD", "0 DKK", "0.0 m/s", "General SEK", '0.00" days"', "[Red]0.00"])
def test_letters_in_a_number_format_make_no_date(code):
    book = openpyxl.load_workbook(io.BytesIO(workbook(Data=sheet(BARS))))
    for day, close in book["Data"].iter_rows(min_row=2):
        day.number_format, close.number_format = "[$-409]d/m/yyyy h:mm:ss.000;@", code
    book.save(file := io.BytesIO())
    assert_holds(read(file.getvalue())[0], BARS.c, DAYS)


@pytest.mark.parametrize("padding", [0, 200_000], ids=["packed tightly", "beside noise"])
def test_a_row_of_millions_of_cells_is_refused(padding):
    noise = f"<!--{random.Random(0).randbytes(padding).hex()}-->"
    with pytest.raises(InputError, match="claims far more cells"):
        read(workbook_with(f"{noise}{VALUES}<row>{'<c/>' * 1_100_000}</row>"))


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


def test_a_cell_with_a_space_stays_whole():
    assert read(workbook(Data=sheet(BARS, ("Date", "S&P 500"))))[0].name == "S&P 500"


def test_formatted_rows_with_no_values_hide_no_later_row():
    blank = "".join(f'<row r="{row}"><c r="A{row}" s="0"/></row>' for row in range(131, 9000))
    late = '<row r="9000"><c r="A9000"><v>999.5</v></c></row>'
    assert_holds(read(workbook_with(VALUES + blank + late))[0], [*BARS.c, 999.5])


def test_formulas_with_no_stored_value_get_a_hint():
    with pytest.raises(InputError, match="open the workbook"):
        read(workbook(Data=[("Date", "Close"), *((day, "=1+1") for day in DAYS)]))
    [series] = read(workbook(Data=[("Date", "Open", "Close"), *((row.t, row.o, "=1+1") for row in BARS.itertuples())]))
    assert "open the workbook" in series.notes[0].text


def repacked(content, rename=str, rewrite=str):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(rename(name), rewrite(old.read(name).decode()))
    return file.getvalue()


def strict(text):
    usual = r"http://schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/"
    return re.sub(usual, r"http://purl.oclc.org/ooxml/\1/", text)


def prefixed(text):
    if "<sheetData>" not in text:
        return text
    return re.sub(r"<(/?)(?=\w)", r"<\1x:", text).replace("xmlns=", "xmlns:x=")


def other_main_part(text):
    return text.replace("workbook.xml", "main.xml")


@pytest.mark.parametrize(
    ("rename", "rewrite"),
    [
        (other_main_part, other_main_part),
        (str.upper, str),
        (lambda name: name.replace("/", "\\"), str),
        (str, lambda text: text.replace('Target="/xl/worksheets/', 'Target="worksheets\\')),
        (str, lambda text: text.replace('<xf numFmtId="164"', '<xf numFmtId="31"')),
        (str, lambda text: text.replace('<xf numFmtId="164"', '<xf numFmtId="57"')),
        (str, lambda text: text.replace("When", "_x0057_hen").replace("Depth", "Depth_x000D_")),
        (str, strict),
        (str, prefixed),
        (str, lambda text: text.replace('<family val="2"/>', '<family val="34"/><color rgb="red"/>')),
        (str, lambda text: text.replace("<pageMargins ", '<pageMargins unknown="1" ')),
    ],
    ids=[
        *("main part", "upper case", "backslashes", "backslash in a link", "format 31", "format 57", "escapes"),
        *("strict", "prefixed", "odd font", "odd margins"),
    ],
)
def test_what_the_format_allows(rename, rewrite):
    content = workbook(Data=sheet(BARS, ("When", "Depth")))
    assert repacked(content, rename, rewrite) != repacked(content)
    reading = inspect_file(repacked(content, rename, rewrite))
    assert [row.cells for row in reading.rows[:2]] == [("When", "Depth"), ("2023-11-01 00:00:00", str(BARS.c[0]))]


def test_a_sheet_that_breaks_off_is_refused():
    with pytest.raises(InputError, match="damaged"):
        read(repacked(workbook(Data=sheet(BARS)), rewrite=lambda text: text.partition('<c r="B100"')[0]))


def test_durations_in_an_old_workbook():
    """25:30, 3:15 and 49:00 hours."""
    assert list(read((FOLDER / "durations.xls").read_bytes())[0].values) == [91_800, 11_700, 176_400]


def random_workbook(seed):
    draw = random.Random(seed)
    makers = [
        lambda: None,
        lambda: draw.randrange(-(10**9), 10**9),
        lambda: draw.gauss(0, 1) * 10 ** draw.randrange(-12, 12),
        lambda: draw.choice(["S&P 500", "<a> b", "Höhe", "終値", "1,5"]),
        lambda: draw.random() < 0.5,
        lambda: date(1950, 1, 1) + timedelta(days=draw.randrange(40_000)),
        lambda: datetime(1950, 1, 1) + timedelta(seconds=draw.randrange(3 * 10**9)),
        lambda: time(draw.randrange(24), draw.randrange(60), draw.randrange(60)),
        lambda: timedelta(seconds=draw.randrange(10**6)),
    ]
    book = openpyxl.Workbook()
    book.create_sheet("Zweites Blatt")
    book.epoch = CALENDAR_MAC_1904 if seed % 2 else book.epoch
    for page in book:
        for row in sorted(draw.sample(range(1, 200), 150)):
            for column in draw.sample(range(1, 30), 5):
                page.cell(row, column, draw.choice(makers)())
    book.save(file := io.BytesIO())
    return file.getvalue()


def is_same_cell(text, cell):
    if isinstance(cell, timedelta):
        return float(text) == cell.total_seconds()
    if isinstance(cell, date):
        return pd.Timestamp(text) == pd.Timestamp(cell)
    return float(text) == cell if type(cell) in (int, float) else text == str(cell)


@pytest.mark.parametrize("source", [0, 1, 2, 3, "rates.xls", "durations.xls"])
def test_every_cell_is_what_calamine_reads(source):
    content = random_workbook(source) if isinstance(source, int) else (FOLDER / source).read_bytes()
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = read_sheets(content)
    visible = [page.name for page in book.sheets_metadata if page.visible == SheetVisibleEnum.Visible]
    assert [page.title for page in sheets] == visible
    for page in sheets:
        ours = filled(line.split("\t") for line in page.text.decode().splitlines())
        theirs = filled(book.get_sheet_by_name(page.title).to_python(skip_empty_area=False))
        assert ours.keys() == theirs.keys() != set()
        assert [(ours[at], cell) for at, cell in theirs.items() if not is_same_cell(ours[at], cell)] == []


def filled(rows):
    return {(down, across): cell for down, row in enumerate(rows) for across, cell in enumerate(row) if cell != ""}
