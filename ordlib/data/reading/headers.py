"""The rows above the data give each column a header, and perhaps the name of its instrument."""

import re

from ordlib.checks import InputError
from ordlib.data.reading.cells import Cell, classify, tidy
from ordlib.data.reading.layout import Layout
from ordlib.data.reading.separator import SPACES, WIDE_SPACES, split_line
from ordlib.data.reading.words import Role, role_of

_MOST_ROWS = 15


def read_headers(
    above: list[str], data: list[list[str]], separator: str, layout: Layout
) -> tuple[list[str], list[str]]:
    """Each column's header and instrument, as empty strings where the file gives none."""
    rows = _header_rows(above, separator, layout, data[0])
    if not any(_names_values(row, layout) for row in rows):
        return [""] * layout.width, [""] * layout.width
    # Under a row that labels the times, or leaves them blank, come units and details. Above any other comes a title.
    labeled = [
        row for row in rows[::-1] if role_of(label := _padded(row, layout.width)[layout.key]) is Role.TIME or not label
    ]
    main = max((row for row in labeled + rows if _names_values(row, layout)), key=lambda row: _merit(row, layout))
    headers = _aligned(main, data, layout)
    others = [_padded(row, len(headers)) for row in rows if row is not main]
    for row in others:
        if role_of(row[layout.key]) is Role.TIME and role_of(headers[layout.key]) is not Role.TIME:
            headers[layout.key] = row[layout.key]
    return headers, _instruments(headers, others, layout)


def _header_rows(above: list[str], separator: str, layout: Layout, first: list[str]) -> list[list[str]]:
    """Nearest first, up to the empty row that parts the header from a title."""
    rows: list[list[str]] = []
    for line in reversed(above):
        line = re.sub(r"^(#+|%+ )(?![,;|\t]) *", "", line)
        row = _spaced_header(line, layout, first) if separator == SPACES else split_line(line, separator)
        if any(classify(cell) is not Cell.EMPTY and cell.strip("-=:+_ ") for cell in row):
            rows.append([tidy(cell) for cell in row])
        elif rows and not re.search(r"[-=]{3}", line):
            break
    return rows[:_MOST_ROWS]


def _spaced_header(line: str, layout: Layout, first: list[str]) -> list[str]:
    """Spaces also stand inside headers, so take the cut that gives as many as there are columns."""
    cells = split_line(re.sub(r"(?i)\b(adj\.?|adjusted) (?=\w)| (?=[(\[])", "\\1\xa0", line), SPACES)
    key = layout.key
    if len(cells) > layout.width and key < len(first) and " " in first[key]:
        cells[key : key + 2] = [" ".join(cells[key : key + 2])]
    cuts = (cells, split_line(line, WIDE_SPACES))
    return next((cut for missing in (0, 1) for cut in cuts if len(cut) + missing == layout.width), [])


def _names_values(row: list[str], layout: Layout) -> bool:
    """Whether the row could be the header, unlike a title or a detail such as "Rows,130"."""
    padded = _padded(row, layout.width)
    label = role_of(padded[layout.key])
    if len(row) == layout.width - 1 > 0 and all(row) and classify(row[-1]) is Cell.TEXT:
        return len(row) > 1 or len(row[0].split()) <= 2  # The rows may have labels with no header.
    if 2 * len(row) <= layout.width and label is not Role.TIME:
        return False
    places = [index for index in layout.numeric if index != layout.key] or [*layout.numeric] or [layout.width - 1]
    names = [padded[index] for index in places if padded[index]]
    # Numbers can be names too: 7203 is a ticker.
    numbers_may_name = label in (Role.TIME, Role.TICKER) or padded[layout.key] in ("", "0") or len(names) > 1
    return bool(names) and (numbers_may_name or Cell.TEXT in map(classify, names))


def _merit(row: list[str], layout: Layout) -> tuple[int, ...]:
    """The header proper fills its columns and holds known words, unlike a row of tickers, groups or units."""
    row = _padded(row, layout.width)
    names = [row[index] for index in layout.numeric if index != layout.key or not layout.timed]
    label = role_of(row[layout.key])
    full = 2 * sum(map(bool, names)) > len(names)
    known = sum(role_of(name) not in (Role.UNKNOWN, Role.TIME, Role.TICKER) for name in names)
    units = all(re.fullmatch(r"|\W+|[(\[].*[)\]]|[a-zµ°/]{1,3}", name) for name in names)
    fields = label is not Role.TICKER and 3 * known > len(names)
    return full, fields, label is Role.TIME, not units, len(set(names)), not row[layout.key]


def _padded(row: list[str], width: int) -> list[str]:
    return (row + [""] * width)[:width]


def _aligned(row: list[str], data: list[list[str]], layout: Layout) -> list[str]:
    while len(row) > layout.width and not row[-1]:
        row = row[:-1]
    if not any(classify(cell) is not Cell.EMPTY for cells in data for cell in cells[len(row) :]):
        return _padded(row, max(len(row), layout.width))
    # More cells than headers: either the rows have labels with no header, or a separator stands inside a value.
    times = [index for index, name in enumerate(row) if role_of(name) is Role.TIME]
    labeled = layout.key not in times if layout.timed else len({cells[0] for cells in data}) == len(data)
    if len(row) == layout.width - 1 and labeled and not _cut_inside_numbers(data):
        return ["", *row]
    if 2 * sum(len(cells) > len(row) and classify(cells[len(row)]) is Cell.NUMBER for cells in data) > len(data):
        if layout.timed and layout.key + 1 < len(data[0]) and classify(data[0][layout.key + 1]) is Cell.TIME:
            return _padded([*row[: layout.key + 1], "", *row[layout.key + 1 :]], layout.width)
        raise InputError(
            f"The rows have {layout.width} cells but the header names {len(row)}: name every column, and put numbers "
            "that hold the separator, such as 1,234.5, in quotes."
        )
    return _padded(row, layout.width)


def _cut_inside_numbers(data: list[list[str]]) -> bool:
    """Whether some cells look like the halves of 1003,05 or of 1,903.5."""
    lines = ["|".join(["", *cells[1:], ""]) for cells in data]
    leading_zero = any(re.search(r"\|-?\d+\|0\d", line) for line in lines)
    return leading_zero or all(re.search(r"\|\d\d?\|\d{3}\.\d+\|", line) for line in lines)


def _instruments(headers: list[str], others: list[list[str]], layout: Layout) -> list[str]:
    """A further row names instruments if its label says so, or if it tells repeated headers apart."""
    values = [index for index in layout.numeric if headers[index] and (index != layout.key or not layout.timed)]
    repeats = len(values) > len({headers[index] for index in values})
    for row in [*(row for row in others[::-1] if role_of(row[0]) is Role.TICKER), *others]:
        labeled = role_of(row[0]) is Role.TICKER and 0 not in values
        names = ["", *row[1:]] if labeled else list(row)
        for index in range(1, len(names)):  # A name above several columns is written once.
            names[index] = names[index] or names[index - 1]
        pairs = {(names[index], headers[index]) for index in values}
        if any(names) and (labeled or repeats) and len(pairs) == len(values):
            return names
    return [""] * len(headers)
