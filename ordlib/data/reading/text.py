"""Text becomes a Table: the separator, the first and last rows and the header are found, and the rest is cut."""

import io
import re
from itertools import pairwise, zip_longest

import numpy as np

from ordlib.data.reading import limits
from ordlib.data.reading.body import first_table, read_body
from ordlib.data.reading.cells import Cell, classify
from ordlib.data.reading.headers import read_headers
from ordlib.data.reading.layout import Layout, find_layout, find_start
from ordlib.data.reading.separator import NONE, find_separator, split_line
from ordlib.data.reading.table import Table

_EDGE_LINES = 300
_EDGE_BYTES = 200_000
_BROKEN_CELL = re.compile(rb'(?<![^,;\t|\n])"[^"\n]{0,200}(?:\n[^"\n]{0,200}){1,3}"(?![^,;\t|\r\n])')


def read_table(text: bytes) -> Table:
    line_count = _count_lines(text)
    limits.check_values(line_count - _EDGE_LINES)
    text = _upright(_unquoted(text))
    raw = _head(text)
    lines = [line.decode().rstrip("\r\n") for line in raw]
    separator, notes = find_separator(lines)
    limits.check_shape(1, max(len(re.findall(f"{re.escape(separator)}+", line[:1_000_000])) for line in lines))
    rows = [split_line(line, separator)[: limits.MAX_COLUMNS + 1] for line in lines]
    layout = find_layout(rows)
    limits.check_shape(line_count, layout.width)
    start = find_start(rows, layout)
    data = [row for row in rows[start : start + 50] if len(row) == layout.width and layout.is_data(row)]
    headers, instruments = read_headers(lines[:start], data or [rows[start]], separator, layout)
    limits.check_shape(line_count, len(headers))

    begin = sum(map(len, raw[:start]))
    end = _end(text, begin, separator, layout)
    columns = read_body(text, begin, end, separator, layout.width, len(headers), notes)
    return Table(first_table(columns, rows[:start], layout, notes), headers, instruments, separator, notes)


def _count_lines(text: bytes) -> int:
    """Several times as fast as `bytes.count`."""
    letters = np.frombuffer(text, np.uint8)
    blocks = (letters[start : start + _EDGE_BYTES] for start in range(0, len(text), _EDGE_BYTES))
    return int(sum(np.count_nonzero(block == ord("\n")) for block in blocks))


def _head(text: bytes) -> list[bytes]:
    lines, size = [], 0
    for line in io.BytesIO(text):
        lines.append(line)
        size += len(line)
        if len(lines) >= 10 * _EDGE_LINES or (len(lines) >= 20 and size > _EDGE_BYTES):
            break
        # Read on through a long preamble, or through rows that have no value yet.
        if len(lines) % _EDGE_LINES == 0 and sum(bool(re.search(rb"\d", line)) for line in lines[-50:]) > 40:
            break
    return lines


def _end(text: bytes, begin: int, separator: str, layout: Layout) -> int:
    """Where the last row of data ends, before any totals and notes."""
    end = len(text)
    for _ in range(_EDGE_LINES):
        start = max(begin, text.rfind(b"\n", begin, end - 1) + 1)
        row = split_line(text[start : min(end, start + 1_000_000)].decode(errors="ignore").rstrip("\r\n"), separator)
        if start == begin or (layout.is_data(row) and (len(row) > 1 or layout.width == 1)):
            return end
        end = start
    return len(text)


def _unquoted(text: bytes) -> bytes:
    """Without line breaks inside quoted cells, and without the quotes that a spreadsheet puts around whole lines."""
    if b'"' not in text[:_EDGE_BYTES]:
        return text
    lines = [line.decode().strip() for line in _head(text)]
    if any(line.count('"') % 2 for line in lines):
        return _BROKEN_CELL.sub(lambda found: b" ".join(found[0].split()), text)
    wrapped = [
        line for line in lines if line[:1] == '"' and line[-1] == '"' and '"' not in line[1:-1].replace('""', "")
    ]
    if 2 * sum(classify(line) is Cell.TEXT for line in wrapped) > len(lines):
        return re.sub(rb'(?m)^"|"(?=\r?$)', b"", text).replace(b'""', b'"')
    return text


def _upright(text: bytes) -> bytes:
    """Turn a table whose times run along a row, or a single row of numbers."""
    raw = _head(text)[:20]
    if not any(len(re.findall(rb"\d+", line[:400])) >= 12 for line in raw):
        return text
    lines = [line.decode().strip("\r\n") for line in raw if line.strip()]
    separator, _ = find_separator(lines)
    if separator == NONE:
        return text
    starts = [split_line(line[:2000], separator)[:40] for line in lines]
    dated = [index for index, row in enumerate(starts) if _runs_through_times(row)]
    if len(dated) != 1 and not (len(lines) == 1 and Cell.TIME not in map(classify, starts[0])):
        return text
    limits.check_series(text.count(b"\n") - 20)
    limits.check_values(text.count(separator.encode()) if separator.strip() else text.count(b"."))
    rows = [split_line(line, separator) for line in text.decode().splitlines() if line.strip()][sum(dated) :]
    limits.check_shape(max(map(len, rows)), len(rows))
    if dated:
        rows[0][0] = rows[0][0] if classify(rows[0][0]) in (Cell.NUMBER, Cell.TIME) else "Date"
    return "\n".join("\t".join(cells) for cells in zip_longest(*rows, fillvalue="")).encode()


def _runs_through_times(row: list[str]) -> bool:
    years = [int(cell) for cell in row if re.fullmatch("(18|19|20)[0-9][0-9]", cell)]
    following = sum(abs(later - earlier) == 1 for earlier, later in pairwise(years))
    return max(following, [*map(classify, row)].count(Cell.TIME)) > max(5, 0.7 * len(row))
