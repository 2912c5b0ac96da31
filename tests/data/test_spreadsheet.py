import csv
import io

import pandas as pd
import pytest

from ordlib.data.spreadsheet import to_csv


def cells(table):
    return list(csv.reader(io.StringIO(to_csv(table), newline="")))


@pytest.mark.parametrize("dtype", [object, "string", "category"])
@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "\tx", "\rx", " =1"])
def test_a_formula_stays_text_in_cells_and_headers(text, dtype):
    table = pd.DataFrame({text: pd.Series([text], dtype=dtype)})
    assert cells(table) == [[f"'{text}"], [f"'{text}"]]
    assert table.iloc[0, 0] == text


def test_a_formula_after_another_separator_stays_text():
    assert cells(pd.DataFrame({"name": ["a;=1"]}))[1] == ["a;'=1"]


def test_numbers_and_plain_text_are_unchanged():
    table = pd.DataFrame({"name": ["BRK-B", None], "q": [-0.5, None], "mixed": [-1, 'a,"b"']})
    assert cells(table) == [["name", "q", "mixed"], ["BRK-B", "-0.5", "-1"], ["", "", 'a,"b"']]
