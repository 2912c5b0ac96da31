"""Text that is no plain table becomes one: quoted lines, unknown signs, printed DataFrames and tables on their side."""

import io
import re
from collections import Counter
from itertools import pairwise, zip_longest

import numpy as np

from ordlib.data.reading import limits
from ordlib.data.reading.spelling.cells import Cell, classify
from ordlib.data.reading.spelling.dates import runs_through_times
from ordlib.data.reading.table.melted import is_day_by_hour
from ordlib.data.reading.table.separator import NONE, find_separator, split_line

EDGE_LINES = 300  # Titles and notes may take so many lines at either end of a text.
_EDGE_BYTES = 200_000
_LIST_START = re.compile(rb"\s*\[\s*-?\d")
_IN_A_LIST = b"0123456789.+-eEna \t\r\n"
_LABEL_IN_MARGIN = re.compile(rb"\n[A-Za-z^]\S* +\d.*\n +\d")
_QUOTED_LINE = rb'(?:[^"\n]|""){0,200}'
_BROKEN_CELL = re.compile(rb'(?<![^,;\t|\n])"%b(?:\n%b){1,3}"(?![^,;\t|\r\n])' % (_QUOTED_LINE, _QUOTED_LINE))
# One character before a number, or between its thousands.
_SIGN = re.compile(r"(?<![\w\x80-\U0010ffff])[^\0-\x7f](?= ?-?\d)|(?<=\d)[^\0-\x7f](?=\d{3}\b)")


def repaired(text: bytes, separator: str | None) -> bytes:
    """Apply each repair that the text needs. If it needs none, the same object is returned."""
    return _transposed_if_needed(_cut_at_margin(_without_shared_signs(_unquoted(text), separator)), separator)


def first_lines(text: bytes, offset: int = 0, above: int = 0) -> list[bytes]:
    """Give enough lines from byte `offset` on to judge the layout, after `above` lines that hold no data."""
    lines, size = [], 0
    file = io.BytesIO(text)
    file.seek(offset)
    for line in file:
        lines.append(line)
        size += len(line)
        if len(lines) >= 10 * EDGE_LINES or (len(lines) >= 20 + above and size > _EDGE_BYTES):
            break
        # Read on through a long preamble, or through rows that have no value yet.
        if len(lines) % EDGE_LINES == 0 and sum(bool(re.search(rb"\d", line)) for line in lines[-50:]) > 40:
            break
    return lines


def _without_shared_signs(text: bytes, given: str | None) -> bytes:
    """Remove a sign that all numbers of a column share: an unknown currency, or one that an encoding garbled."""
    lines = [line[:2000].decode(errors="ignore").strip("\r\n") for line in first_lines(text)]
    signs = Counter(sign for line in lines if not line.isascii() for sign in _SIGN.findall(line))
    for sign in (sign for sign, _ in signs.most_common(3) if classify(f"{sign}1") is Cell.TEXT):
        separator = given or find_separator([line.replace(sign, "") for line in lines])[0]
        columns = zip_longest(*(split_line(line, separator) for line in lines), fillvalue="")
        signed = [cells for cells in columns if any(sign in _SIGN.findall(cell) for cell in cells)]
        if signed and all(_is_shared(sign, cells) for cells in signed):
            text = re.sub(re.escape(sign.encode()) + rb"(?= ?-?\d)", b"", text)
    return text


def _is_shared(sign: str, cells: tuple[str, ...]) -> bool:
    """Tell whether all of a column's numbers have the sign, unlike a garbled minus, and are no labels such as Д1."""
    numbers = [cell for cell in cells if classify(cell.replace(sign, "")) is Cell.NUMBER]
    before = {sign in re.split(r"\d", cell)[0] for cell in numbers}
    return len(before) == 1 and len(set(numbers)) > max(2, len(numbers) / 10)


def _unquoted(text: bytes) -> bytes:
    """Remove line breaks inside quoted cells, and the quotes that a spreadsheet puts around whole lines."""
    if b'"' not in text[:_EDGE_BYTES]:
        return text
    lines = [line.decode().strip() for line in first_lines(text)]
    if any(line.count('"') % 2 for line in lines):
        return _BROKEN_CELL.sub(lambda found: b" ".join(found[0].split()), text)
    wrapped = [
        line for line in lines if line[:1] == '"' and line[-1] == '"' and '"' not in line[1:-1].replace('""', "")
    ]
    if 2 * sum(classify(line) is Cell.TEXT for line in wrapped) > len(lines):
        return re.sub(rb'(?m)^"|"(?=\r?$)', b"", text).replace(b'""', b'"')
    return text


def _cut_at_margin(text: bytes) -> bytes:
    """Cut a printed DataFrame by position and not at spaces, since its outer index shows only where it changes."""
    if not _LABEL_IN_MARGIN.search(text[:2000]) or len(set(map(len, lines := text.splitlines()))) > 1:
        return text
    blank = np.frombuffer(b"".join(lines), np.uint8).reshape(len(lines), -1) == ord(" ")
    # The first place that is free in all lines after each column. A header such as "Adj Close" has a space of its own.
    free, filled = blank.all(axis=0), ~blank[2:].all(axis=0)
    cuts = [at + int(free[at:].argmax()) for at in np.flatnonzero(filled[:-1] & ~filled[1:]) + 1]
    return b"\n".join(b"\t".join(line[a:b].strip() for a, b in pairwise([0, *cuts, None])) for line in lines)


def _transposed_if_needed(text: bytes, given: str | None) -> bytes:
    """Transpose a table whose times run along a row. A row of numbers or a printed NumPy array becomes a column."""
    if _LIST_START.match(text) and (inside := text.strip(b"[] \t\r\n")) and not inside.translate(None, _IN_A_LIST):
        column = inside.translate(bytes.maketrans(b" \t\r", b"\n\n\n"))
        while b"\n\n" in column:
            column = column.replace(b"\n\n", b"\n")
        return column
    raw = [line for line in first_lines(text)[:20] if line.strip()]
    if len(raw) > 1 and not any(len(re.findall(rb"\d+", line[:400])) >= 12 for line in raw):
        return text
    lines = [line[:8000].decode(errors="ignore").strip("\r\n") for line in raw]
    separator = given or find_separator(lines)[0]
    if separator == NONE and not given and len(lines) == 1 and lines[0].count(",") > 1:
        separator = ","  # One number would be no series, so 100,200,300 is three.
    if separator == NONE:
        return text
    starts = [split_line(line[:2000], separator)[:40] for line in lines]
    dated = [index for index, row in enumerate(starts) if runs_through_times(row)]
    if len(dated) != 1 and not (len(lines) == 1 and _holds_values(starts[0])):
        return text
    if dated and any(is_day_by_hour(starts[dated[0]], row[0]) for row in starts[dated[0] + 1 :]):
        return text
    limits.check_series(text.count(b"\n") - 20)
    limits.check_values(text.count(separator.encode()) if separator.strip() else _count_words(text))
    rows = [split_line(line, separator) for line in text.decode().splitlines() if line.strip()][sum(dated) :]
    limits.check_shape(max(map(len, rows)), len(rows))
    if dated:
        rows[0][0] = rows[0][0] if classify(rows[0][0]) in (Cell.NUMBER, Cell.TIME) else "Date"
    return "\n".join((given or "\t").join(cells) for cells in zip_longest(*rows, fillvalue="")).encode()


def _count_words(text: bytes) -> int:
    return int(np.count_nonzero(np.diff(np.frombuffer(text, np.uint8) > ord(" ")))) // 2


def _holds_values(row: list[str]) -> bool:
    kinds = [classify(cell) for cell in row]
    return Cell.TIME not in kinds and kinds.count(Cell.NUMBER) > max(1, kinds.count(Cell.TEXT))
