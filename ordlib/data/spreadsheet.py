"""CSV that is safe to open in a spreadsheet."""

import re

import pandas as pd

# A cell also starts after a semicolon or a tab, where a spreadsheet is set to split there.
_FORMULA_START = re.compile(r"^(?=[\t\r]|\s*[=+\-@])|(?<=[;\t\r\n])(?=[ \"]*[=+\-@])")


def to_csv(table: pd.DataFrame) -> str:
    """Write a table as CSV that a spreadsheet can open safely.

    Text that starts with =, +, - or @ gets an apostrophe in front, so that no spreadsheet runs it as a formula.

    Parameters
    ----------
    table : pandas.DataFrame
        The table to write. Its index is left out.

    Returns
    -------
    str
        The text of the file.

    Examples
    --------
    >>> import pandas as pd
    >>> to_csv(pd.DataFrame({"name": ["=1+1"], "q": [-1.5]})).splitlines()
    ['name,q', "'=1+1,-1.5"]
    """
    safe = table.copy()
    for place, dtype in enumerate(table.dtypes):
        if dtype.kind not in "biufmM":
            safe.isetitem(place, table.iloc[:, place].astype(object).map(_as_text))
    headers = [_as_text(str(header)) for header in table.columns]
    return str(safe.to_csv(index=False, header=headers, lineterminator="\r\n"))


def _as_text(cell: object) -> object:
    return _FORMULA_START.sub("'", cell) if isinstance(cell, str) else cell
