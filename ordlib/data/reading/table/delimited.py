"""Text becomes a Table: the separator, the first and last rows and the header are found, and the rest is cut."""

import io
import re
from dataclasses import dataclass, replace
from itertools import islice

from ordlib.checks import InputError
from ordlib.data.header_words import Meaning, meaning_of
from ordlib.data.reading import limits
from ordlib.data.reading.options import Options
from ordlib.data.reading.spelling.cells import Cell, classify, tidy
from ordlib.data.reading.table.body import first_table, read_body
from ordlib.data.reading.table.columns import Table
from ordlib.data.reading.table.headers import MOST_ROWS, no_headers, read_headers
from ordlib.data.reading.table.layout import Layout, find_layout, find_start
from ordlib.data.reading.table.repairs import EDGE_LINES, first_lines, repaired
from ordlib.data.reading.table.separator import NONE, find_separator, split_line
from ordlib.data.reading.table.sheets import Sheet
from ordlib.notes import Note, Severity

_MOST_UNREAD = 16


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
    limits.check_values(sheet.line_count - EDGE_LINES)
    given = sheet.separator or (NONE if options.separator == "none" else options.separator)
    text = repaired(sheet.text, given)
    line_count = sheet.line_count if text is sheet.text else text.count(b"\n")
    limits.check_values(line_count - EDGE_LINES)
    # A header that is asked for may lie far down, and the lines above it say nothing about the table.
    header = options.header if isinstance(options.header, int) and options.header <= line_count else 0
    skipped = max(0, header - MOST_ROWS)
    offset = sum(map(len, islice(io.BytesIO(text), skipped)))
    raw = first_lines(text, offset, header - skipped)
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
        limits.check_values(filled * (head.line_count - EDGE_LINES))

    begin = head.offset + sum(map(len, head.raw[:start]))
    body = memoryview(head.text)[begin : _end(head.text, begin, separator, layout)]
    columns, broken = read_body(body, separator, data[0], len(headers.names))
    columns, followed = first_table(columns, rows[:start], layout)
    notes = [Note("number_style", {"line": head.comma_doubt}, Severity.DOUBT)] if head.comma_doubt else []
    if broken:
        facts = {"count": len(broken), "example": tidy(broken[0])[:60], "width": len(columns)}
        many = len(broken) > (len(broken) + len(columns[0])) / 20
        notes.append(Note("unreadable", facts, Severity.DOUBT if many else Severity.REMARK))
    if followed:
        notes.append(Note("other_table", severity=Severity.NOTICE))
    return Table(
        columns,
        headers.names,
        headers.instruments,
        units=headers.units,
        separator=separator,
        header_line=None if headers.row is None else head.skipped + headers.row + 1,
        data_lines=[head.skipped + place + 1 for place in places],
        broken=len(broken),
        notes=notes,
    )


def _end(text: bytes, begin: int, separator: str, layout: Layout) -> int:
    """Find the byte at which the last row of data ends, before any totals and notes."""
    first_only = layout.numeric == (0,) and not layout.timed  # In a list, the last value has no comma after it.
    end = len(text)
    for _ in range(EDGE_LINES):
        start = max(begin, text.rfind(b"\n", begin, end - 1) + 1)
        row = split_line(text[start : min(end, start + 1_000_000)].decode(errors="ignore").rstrip("\r\n"), separator)
        if start == begin or (layout.is_data(row) and (len(row) > 1 or layout.width == 1 or first_only)):
            return end
        end = start
    return len(text)
