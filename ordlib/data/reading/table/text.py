"""Text becomes a Table: the separator, the first and last rows and the header are found, and the rest is cut."""

import io
import re
from dataclasses import dataclass, replace
from itertools import islice, pairwise, zip_longest

import numpy as np

from ordlib.checks import InputError
from ordlib.data.reading import limits
from ordlib.data.reading.options import Options
from ordlib.data.reading.spelling.cells import Cell, classify, tidy
from ordlib.data.reading.spelling.dates import runs_through_times
from ordlib.data.reading.spelling.words import Meaning, meaning_of
from ordlib.data.reading.table.body import first_table, read_body
from ordlib.data.reading.table.columns import Table
from ordlib.data.reading.table.headers import MOST_ROWS, no_headers, read_headers
from ordlib.data.reading.table.layout import Layout, find_layout, find_start
from ordlib.data.reading.table.separator import NONE, find_separator, split_line
from ordlib.data.reading.table.sheets import Sheet
from ordlib.report import reading_notes as notes

_EDGE_LINES = 300
_EDGE_BYTES = 200_000
_MOST_UNREAD = 16
_LIST_START = re.compile(rb"\s*\[\s*-?\d")
_IN_A_LIST = b"0123456789.+-eEna \t\r\n"
_LABEL_IN_MARGIN = re.compile(rb"\n[A-Za-z^]\S* +\d.*\n +\d")
_BROKEN_CELL = re.compile(rb'(?<![^,;\t|\n])"[^"\n]{0,200}(?:\n[^"\n]{0,200}){1,3}"(?![^,;\t|\r\n])')


@dataclass(frozen=True)
class Head:
    """The first lines of a text, cut into `rows`. They follow `skipped` other lines, and begin at byte `offset`."""

    text: bytes
    line_count: int
    skipped: int
    offset: int
    raw: list[bytes]
    lines: list[str]
    separator: str
    comma_doubt: str
    rows: list[list[str]]


def read_head(sheet: Sheet, options: Options) -> Head:
    text = sheet.text
    line_count = sheet.line_count
    limits.check_values(line_count - _EDGE_LINES)
    given = sheet.separator or (NONE if options.separator == "none" else options.separator)
    upright = _upright(_cut_at_margin(_unquoted(text)), given)
    if upright is not text:
        text, line_count = upright, upright.count(b"\n")
        limits.check_values(line_count - _EDGE_LINES)
    # A header that is asked for may lie far down, and the lines above it say nothing about the table.
    header = options.header if isinstance(options.header, int) and options.header <= line_count else 0
    skipped = max(0, header - MOST_ROWS)
    offset = sum(map(len, islice(io.BytesIO(text), skipped)))
    raw = _head(text, offset, header - skipped)
    lines = [line.decode().rstrip("\r\n") for line in raw]
    separator, doubt = (given, "") if given else find_separator(lines[max(0, header - skipped - 1) :], options.decimal)
    limits.check_shape(1, max(len(re.findall(f"{re.escape(separator)}+", line[:1_000_000])) for line in lines))
    rows = [split_line(line, separator)[: limits.MAX_COLUMNS + 1] for line in lines]
    return Head(text, line_count, skipped, offset, raw, lines, separator, doubt, rows)


def read_table(head: Head, options: Options) -> Table:
    rows, separator, header = head.rows, head.separator, options.header
    below = header - head.skipped if isinstance(header, int) else 0
    if below >= len(rows):
        raise InputError(f"No rows follow line {header:,}, so it cannot be the header: choose an earlier line.")
    layout = replace(find_layout(rows[below:]), may_number_columns=header is None)
    limits.check_shape(head.line_count, layout.width)
    start = below + find_start(rows[below:], layout, first=below > 0)
    places = [place for place in range(start, min(start + 50, len(rows))) if layout.is_data(rows[place])]
    data = [rows[place] for place in places if len(rows[place]) == layout.width] or [rows[start]]
    if header == "none":
        headers = no_headers(layout)
    else:
        headers = read_headers(head.lines[:start], data, separator, layout, below - 1 if below else None)
    limits.check_shape(head.line_count, len(headers.names))
    limits.check_series(len(set(headers.instruments) - {""}))
    # Unless the table has price bars, each column of numbers is a series, but for a few that hold times and keys.
    filled = min(sum(classify(cell) is Cell.NUMBER for cell in row) for row in data[:3]) - _MOST_UNREAD
    if filled > 0 and not options.column and all(meaning_of(name) > Meaning.PRICE for name in set(headers.names)):
        limits.check_series(len(layout.numeric) if filled > limits.MAX_SERIES else filled)
        limits.check_values(filled * (head.line_count - _EDGE_LINES))

    begin = head.offset + sum(map(len, head.raw[:start]))
    body = memoryview(head.text)[begin : _end(head.text, begin, separator, layout)]
    columns, broken = read_body(body, separator, data[0], len(headers.names))
    columns, followed = first_table(columns, rows[:start], layout)
    told = [notes.one_number_or_two(head.comma_doubt)] if head.comma_doubt else []
    if broken:
        told.append(notes.broken_rows(len(broken), len(columns[0]), len(columns), tidy(broken[0])[:60]))
    return Table(
        columns,
        headers.names,
        headers.instruments,
        separator=separator,
        header_line=None if headers.row is None else head.skipped + headers.row + 1,
        data_lines=[head.skipped + place + 1 for place in places],
        broken=len(broken),
        notes=[*told, notes.further_table()] if followed else told,
    )


def _head(text: bytes, offset: int = 0, above: int = 0) -> list[bytes]:
    lines, size = [], 0
    file = io.BytesIO(text)
    file.seek(offset)
    for line in file:
        lines.append(line)
        size += len(line)
        if len(lines) >= 10 * _EDGE_LINES or (len(lines) >= 20 + above and size > _EDGE_BYTES):
            break
        # Read on through a long preamble, or through rows that have no value yet.
        if len(lines) % _EDGE_LINES == 0 and sum(bool(re.search(rb"\d", line)) for line in lines[-50:]) > 40:
            break
    return lines


def _end(text: bytes, begin: int, separator: str, layout: Layout) -> int:
    """Where the last row of data ends, before any totals and notes."""
    first_only = layout.numeric == (0,) and not layout.timed  # In a list, the last value has no comma after it.
    end = len(text)
    for _ in range(_EDGE_LINES):
        start = max(begin, text.rfind(b"\n", begin, end - 1) + 1)
        row = split_line(text[start : min(end, start + 1_000_000)].decode(errors="ignore").rstrip("\r\n"), separator)
        if start == begin or (layout.is_data(row) and (len(row) > 1 or layout.width == 1 or first_only)):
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


def _cut_at_margin(text: bytes) -> bytes:
    """pandas prints an outer index only where it changes, so such lines are cut by position and not at spaces."""
    if not _LABEL_IN_MARGIN.search(text[:2000]) or len(set(map(len, lines := text.splitlines()))) > 1:
        return text
    blank = np.frombuffer(b"".join(lines), np.uint8).reshape(len(lines), -1) == ord(" ")
    # The first place that is free in all lines after each column. A header such as "Adj Close" has a space of its own.
    free, filled = blank.all(axis=0), ~blank[2:].all(axis=0)
    cuts = [at + int(free[at:].argmax()) for at in np.flatnonzero(filled[:-1] & ~filled[1:]) + 1]
    return b"\n".join(b"\t".join(line[a:b].strip() for a, b in pairwise([0, *cuts, None])) for line in lines)


def _upright(text: bytes, given: str | None) -> bytes:
    """Turn a table whose times run along a row, a single row of numbers, or a list as NumPy prints it."""
    if _LIST_START.match(text) and (inside := text.strip(b"[] \t\r\n")) and not inside.translate(None, _IN_A_LIST):
        column = inside.translate(bytes.maketrans(b" \t\r", b"\n\n\n"))
        while b"\n\n" in column:
            column = column.replace(b"\n\n", b"\n")
        return column
    raw = [line for line in _head(text)[:20] if line.strip()]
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
