"""CSV that is safe to open in a spreadsheet."""

import re

import pandas as pd

# A cell also starts after a semicolon or a tab, where a spreadsheet is set to split there.
_FORMULA_START = re.compile(r"^(?=[\t\r]|\s*[=+\-@])|(?<=[;\t\r\n])(?=[ \"]*[=+\-@])")


def to_csv(table: pd.DataFrame) -> str:
    """The table without its index. Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    safe = table.copy()
    for place, dtype in enumerate(table.dtypes):
        if dtype.kind not in "biufmM":
            safe.isetitem(place, table.iloc[:, place].astype(object).map(_as_text))
    headers = [_as_text(str(header)) for header in table.columns]
    return str(safe.to_csv(index=False, header=headers, lineterminator="\r\n"))


def _as_text(cell: object) -> object:
    return _FORMULA_START.sub("'", cell) if isinstance(cell, str) else cell
