import io
from datetime import datetime, timedelta

import openpyxl
import pytest

from benchmarks.reading import workbook_with
from ordlib.checks import InputError
from ordlib.data.reading.table.sheets import read_sheets
from ordlib.data.reading.table.xlsx_runs import condensed
from tests.data.reading.market import workbook

USUAL = '<row r="{n}"><c r="A{n}"><v>{n}</v></c><c r="C{n}"><v>-{n}</v></c></row>'


def test_a_run_of_rows_becomes_its_first_and_the_values_of_the_rest():
    rows = "".join(USUAL.format(n=n) for n in (9, 10, 11))
    assert b"".join(condensed([rows.encode()])).decode() == USUAL.format(n=9) + '<alike rows="2">10 -10 11 -11</alike>'


@pytest.mark.parametrize(
    ("odd", "line"),
    [
        (USUAL, "500\t\t-500"),
        ("", "\t\t"),
        (USUAL.replace("C{n}", "B{n}"), "500\t-500\t"),
        (USUAL.replace("<v>-{n}</v>", ""), "500\t\t"),
        (USUAL.replace('"><v>-{n}', '" t="b"><v>1'), "500\t\tTrue"),
        (USUAL.replace('"><v>-{n}', '" t="e"><v>#N/A'), "500\t\t#N/A"),
        (USUAL.replace("<v>-{n}</v>", "<f>A1*5%</f><v>7</v>"), "500\t\t7"),
        (USUAL.replace('"><v>-{n}</v>', '" t="inlineStr"><is><t>a &amp; b</t></is>'), "500\t\ta & b"),
        (f"<!--{USUAL}-->", "\t\t"),
    ],
)
def test_one_odd_row_in_a_long_run_is_read_as_it_stands(odd, line):
    rows = "".join((odd if n == 500 else USUAL).format(n=n) for n in range(1, 1001))
    [sheet] = read_sheets(workbook_with(rows))
    assert sheet.text.decode().splitlines() == [line if n == 500 else f"{n}\t\t-{n}" for n in range(1, 1001)]


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ('<c r="B{n}" t="e"><v>#N/A</v></c>', "#N/A"),
        ('<c r="B{n}" t="inlineStr"><is><t>SPY</t></is></c>', "SPY"),
        ('<c r="B{n}"><f>5%</f><v>5</v></c>', "5"),
    ],
)
def test_a_cell_that_is_the_same_in_every_row(cell, text):
    rows = "".join(USUAL.replace("</c>", f"</c>{cell}", 1).format(n=n) for n in range(1, 1001))
    [sheet] = read_sheets(workbook_with(rows))
    assert sheet.text.decode().splitlines() == [f"{n}\t{text}\t-{n}" for n in range(1, 1001)]


def test_a_long_table_has_the_cells_that_openpyxl_reads():
    start = datetime(2020, 1, 13)
    rows = [(start + timedelta(minutes=n), n if n % 700 else start, n % 3 == 0) for n in range(3000)]
    content = workbook(Data=rows)
    expected = ["\t".join(map(str, row)) for row in openpyxl.load_workbook(io.BytesIO(content)).active.values]
    assert read_sheets(content)[0].text.decode().splitlines() == expected


def test_a_file_that_brings_its_own_run_with_too_few_values_is_damaged():
    with pytest.raises(InputError, match="damaged"):
        read_sheets(workbook_with(USUAL.format(n=1) + '<alike rows="2000000000">1 2</alike>'))
