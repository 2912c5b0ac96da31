"""What a page is told about a file, whether it was read or refused."""

import numpy as np
import pytest

from ordlib.data.reading import Options, inspect_file
from tests.data.reading.known_bars import bars, lines, read, workbook
from tests.data.reading.test_instruments import TABLES
from tests.data.reading.test_properties import random_file

BARS = bars()
TEXT = "Export\n\nDatum;Ticker;Open;Close;Remark\n" + lines(BARS, "{t:%d/%m/%Y};X;{o};{c};ok").replace(".", ",")


def test_rows_and_roles():
    reading = inspect_file(TEXT.encode())
    assert [(row.number, row.role) for row in reading.rows[:3]] == [(1, "above"), (3, "header"), (4, "data")]
    assert reading.rows[2].cells == tuple(TEXT.splitlines()[3].split(";"))
    assert [column.role for column in reading.plan.columns] == ["time", "name", "left out", "value", "left out"]
    assert reading.plan.used == Options(
        "Close", "prices", "Datum", 3, ",", "day first", "none", "Ticker", ";", "utf-8", "none"
    )
    assert (reading.plan.value_choices, reading.plan.header_choices) == (("Open", "Close"), (1, 3, 4))
    assert 16 * 130 < reading.nbytes < 16 * 130 + 10_000


def test_a_marker_that_was_found_is_shown():
    reading = inspect_file(lines(BARS.assign(c=BARS.c.where(BARS.n != 9, -999)), "{c}").encode())
    assert (reading.plan.used.missing, reading.plan.used.header, reading.plan.used.time) == ((-999,), "none", "none")


@pytest.mark.parametrize(
    "content",
    [*(random_file(seed)[0] for seed in range(8)), *(TABLES[title].encode() for title in ("side by side", "dotted"))],
    ids=lambda _: "",
)
def test_the_options_that_were_used_repeat_the_reading(content):
    reading = inspect_file(content)
    for first, again in zip(reading.series, read(content, **reading.plan.used.keywords()), strict=True):
        assert (first.name, first.kind) == (again.name, again.kind)
        assert np.array_equal(first.values, again.values)
        assert first.times.equals(again.times)


@pytest.mark.parametrize("options", [Options(column="Shut"), Options(time="When"), Options(date_order="month first")])
def test_a_refusal_still_offers_the_choices(options):
    reading = inspect_file(TEXT.encode(), options)
    assert (reading.series, bool(reading.error), reading.rows[1].role) == ((), True, "header")
    assert reading.plan.value_choices == ("Open", "Close")
    assert reading.plan.time_choices == ("Datum", "Open", "Close")


def test_text_with_no_table_still_shows_its_lines():
    reading = inspect_file(b"Dear all,\n\nit was fine\n")
    assert ([row.number for row in reading.rows], reading.plan) == ([1, 3], None)
    assert "no column of numbers" in reading.error
    assert inspect_file(b"%PDF-1.7").rows == ()


def test_a_workbook_shows_the_sheet_that_was_read_with_plain_numbers():
    reading = inspect_file(workbook(About=[("Made by", "a bank")], Data=[(), ("x",), (1.5,), (2.25,), (3,)]))
    assert (reading.sheets[0].title, [(row.number, *row.cells) for row in reading.rows[:2]]) == (
        "Data",
        [(2, "x"), (3, "1.5")],
    )


@pytest.mark.parametrize(
    "text",
    [
        "1.5 2 -0.5",
        "1.5, 2, -0.5\n",
        "1.5\n2\n-0.5",
        "1,5 2 -0,5",
        "1,5; 2; -0,5",
        "[1.5, 2, -0.5]",
        "[ 1.5  2.\n -0.5]",
        "1.5,\n2,\n-0.5",
        "\n1.5\t2\t-.5",
    ],
)
def test_pasted_numbers(text):
    [series] = inspect_file(text.encode()).series
    assert list(series.values) == [1.5, 2, -0.5]


def test_one_line_that_could_be_one_number_is_several():
    assert list(inspect_file(b"100,200,150").series[0].values) == [100, 200, 150]


def test_a_chosen_header_is_shown_as_it_is_written():
    reading = inspect_file(("# when,x,x,\n" + lines(BARS, "{t},{o},{c},{h}")).encode(), Options(header=1))
    assert reading.rows[0].cells == ("# when", "x", "x", "")
