import numpy as np
import pytest

from tests.data.reading.known_bars import bars, codes, read


def read_cells(cells, separator="\t", beside="x"):
    rows = [f'{number}{separator}"{cell}"{separator}"{beside}"\n' for number, cell in enumerate(cells)]
    return read(f"Row{separator}Value{separator}Remark\n" + "".join(rows), column="Value", kind="steps")[0]


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1 234,5", 1234.5),
        ("1’234.5", 1234.5),
        ("12,34,567.5", 1234567.5),
        ("1.234.567", 1234567),
        ("0,123", 0.123),
        ("1234,567", 1234.567),
        ("1,5E-03", 0.0015),
        (".5", 0.5),
        ("-$1,234.50", -1234.5),
        ("$-1.5", -1.5),
        ("$ (1.50)", -1.5),
        ("(1.5%)", -1.5),
        ("−1,5 %", -1.5),
        ("1.5-", -1.5),
        ("1.5- EUR", -1.5),
        ("+1.5", 1.5),
        ("US$1.5", 1.5),
        ("1,5 zł", 1.5),
        ("1.5K", 1500),
        ("1.5T", 1.5e12),
        ("2.5 M", 2.5e6),
        ("2,5 Mrd.", 2.5e9),
        ("273.5 K", 273.5),
        ("１２．５", 12.5),
    ],
)
def test_spellings(cell, value):
    assert list(read_cells([cell] * 3).values) == [value] * 3


@pytest.mark.parametrize("cell", ["", "null", ".", "-", "N/A", "#N/A", "NaN"])
def test_missing_is_never_zero(cell):
    series = read_cells(["1.5", cell, "2.5"])
    assert (list(series.values), codes(series)) == ([1.5, 2.5], ["missing"])


@pytest.mark.parametrize("cell", ["#DIV/0!", "about 12", "1.2.3", "12-15", "inf", "1e999"])
def test_unreadable_cell_is_quoted(cell):
    series = read_cells(["1.5", cell, "2.5"])
    assert (list(series.values), codes(series)) == ([1.5, 2.5], ["unreadable", "missing"])
    assert cell in series.notes[0].text


@pytest.mark.parametrize(("beside", "first"), [("0,25", 1234), ("0.25", 1.234)])
def test_another_column_settles_the_mark(beside, first):
    assert read_cells(["1.234", "1.236"], beside=beside).values[0] == first


def test_one_late_cell_settles_the_mark():
    assert read_cells(["1,234", "1,236"] * 2000 + ["1,25"]).values[0] == 1.234


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize("mark", [",", "."])
def test_neighbors_settle_the_mark(mark, separator):
    values = bars(decimals=0).c
    assert values.min() < 1000 < values.max()
    series = read_cells([f"{value:,.0f}".replace(",", mark) for value in values], separator)
    assert np.array_equal(series.values, values)
    assert codes(series) == []
    assert list(read_cells([f"1{mark}998", "2", f"2{mark}003"], separator).values) == [1.998, 2, 2.003]


def test_two_remaining_readings_are_both_named():
    series = read_cells(["1,100", "33", "1,050", "35"], ",")
    assert codes(series) == ["number_style"]
    assert "1100" in series.notes[0].text
    assert "be 1.1." in series.notes[0].text


def test_two_whole_numbers_or_one_decimal_are_both_named():
    pairs = np.random.default_rng(0).integers(10, 99, (200, 2))
    assert codes(read("".join(f"{first},{second}\n" for first, second in pairs))[0]) == ["number_style"]


@pytest.mark.parametrize("space", ["", " "])
def test_scales_in_one_column(space):
    cells = [f"996.5{space}B", f"1.25{space}T", f"978.5{space}M", f"12.5{space}K"]
    assert list(read_cells(cells).values) == [996.5e9, 1.25e12, 978.5e6, 12_500]
