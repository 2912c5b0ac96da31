"""Cells that come with a type, as in workbooks and JSON, are written as tab-separated text."""

import io
import re
from collections.abc import Iterable
from datetime import timedelta
from decimal import Decimal

from ordlib.data.reading import limits
from ordlib.data.reading.spelling.cells import TYPED_NUMBER
from ordlib.progress import checkpoint

_LONGEST_TEXT = 2000  # Room for a whole line of CSV in one cell.
_WIDEST_PADDING = 1000


def as_shown(cell: str) -> str:
    """Remove the "e0" that `cell_text` adds to a number."""
    return cell[:-2] if re.fullmatch(TYPED_NUMBER, cell) else cell


def cell_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, timedelta):
        value = value.total_seconds()
    if not isinstance(value, float | Decimal):
        return " ".join(str(value)[:_LONGEST_TEXT].split())
    digits = repr(float(value)).removesuffix(".0")
    # The exponent keeps 1.234 from being taken for 1234 beside text cells with decimal commas.
    return f"{digits}e0" if "." in digits and "e" not in digits else digits


def tab_separated(rows: Iterable[list[str]]) -> bytes:
    """Join rows into tab-separated text. Each is padded to the width of those above, since even rows read faster."""
    text = io.BytesIO()
    cells = width = checked = 0
    for row in rows:
        while row and not row[-1]:
            row.pop()
        if width < len(row) <= _WIDEST_PADDING:
            width = len(row)
        line = "\t".join(row)
        # A sheet of one column may hold whole CSV lines, whose quotes count.
        line = line.replace('"', "") if len(row) > 1 else line
        text.write((line + "\t" * (width - (len(row) or 1)) + "\n").encode(errors="replace"))
        cells += max(width, len(row)) + 1
        if cells > checked + 2000:
            checked = cells
            limits.check_shape(cells, 1)
            limits.check_unpacked(text.tell())  # One stored string can fill any number of cells.
            checkpoint()
    return text.getvalue()
