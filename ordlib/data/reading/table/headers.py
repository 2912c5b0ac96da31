"""The rows above the data give each column a header, and perhaps the name of its instrument."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ordlib.checks import InputError
from ordlib.data.header_words import Meaning, meaning_of
from ordlib.data.reading.spelling.cells import Cell, classify, tidy
from ordlib.data.reading.table.layout import Layout
from ordlib.data.reading.table.separator import SPACES, WIDE_SPACES, split_line
from ordlib.data.reading.table.typed_cells import as_shown
from ordlib.data.units import as_unit

MOST_ROWS = 15
_MANY_COLUMNS = 5


class Headers(NamedTuple):
    """Each column's header, instrument and unit, as empty strings where the file gives none, and the header's row."""

    names: list[str]
    instruments: list[str]
    row: int | None
    units: Sequence[str] = ()


def no_headers(layout: Layout) -> Headers:
    return Headers([""] * layout.width, [""] * layout.width, None)


def read_headers(
    above: list[str], data: list[list[str]], separator: str, layout: Layout, chosen: int | None
) -> Headers:
    """Read the headers from the lines `above` the data. `chosen` is the header's index there, if the user gave it."""
    if chosen is None and above and above[-1].startswith("@"):  # Grace's commands, as GROMACS writes them.
        legends = ["time", *re.findall(r'(?m)^@ *s\d+ +legend +"(.*)"', "\n".join(above))]
        return no_headers(layout)._replace(names=_padded([*map(tidy, legends)], layout.width))
    rows = _header_rows(above, separator, layout, data[0])
    if chosen is None:
        chosen = _likeliest(rows, layout)
    if chosen is None:
        return no_headers(layout)
    main = _cut(above[chosen], separator, layout, data[0])
    if not any(main):
        raise InputError(
            f'The line "{tidy(above[chosen])[:60]}" has no name for each of the {layout.width} columns: choose another '
            "line as the header, or none."
        )
    names = _aligned(main, data, layout)
    others = [_padded(row, len(names)) for place, row in rows.items() if place != chosen]
    for row in others:
        if _labels_times(row, layout) and meaning_of(names[layout.key]) is not Meaning.TIME:
            # pandas writes the names of an index on a line of their own.
            for at in range(layout.key + 1):
                names[at] = row[at] or names[at]
    instruments = _instruments(names, others, layout)
    if not any(instruments):
        for place in (place for place in (chosen + 1, chosen - 1) if place in rows):
            names = _joined(names, _padded(rows[place], len(names)), place < chosen, layout)
    units = next((row for row in others if row != instruments and _gives_units(row, layout)), ())
    return Headers(names, instruments, chosen, units)


def _gives_units(row: list[str], layout: Layout) -> bool:
    known = [bool(as_unit(row[index])) for index in layout.numeric if row[index]]
    return meaning_of(row[0]) is not Meaning.TICKER and 2 * sum(known) >= max(1, len(known))


def _header_rows(above: list[str], separator: str, layout: Layout, first: list[str]) -> dict[int, list[str]]:
    """Cut the lines that may be headers into cells, from the data upward to the empty row below a title."""
    rows: dict[int, list[str]] = {}
    begun = False
    for place in reversed(range(len(above))):
        row = _cut(above[place], separator, layout, first)
        if any(classify(cell) is not Cell.EMPTY and cell.strip("-=:+_ ") for cell in row):
            rows[place] = row
        elif not row and re.search(r"\w", above[place]):
            begun = True  # Words that do not fit the columns.
        elif (rows or begun) and not re.search(r"[-=]{3}", above[place]):
            break
        if len(rows) == MOST_ROWS:
            break
    return rows


def _cut(line: str, separator: str, layout: Layout, first: list[str]) -> list[str]:
    line = re.sub(r"^(#+|%+ )(?![,;|\t]) *", "", line)
    row = _spaced_header(line, layout, first) if separator == SPACES else split_line(line, separator)
    return [tidy(as_shown(cell)) for cell in row]


def _likeliest(rows: dict[int, list[str]], layout: Layout) -> int | None:
    """Choose the row that is the header, or None if no row could be."""
    # Under a row that labels the times, or leaves them blank, come units and details. Above any other comes a title.
    keys = {place: _padded(row, layout.width)[layout.key] for place, row in rows.items()}
    labeled = [place for place in reversed(rows) if not keys[place] or _labels_times(rows[place], layout)]
    # But no title has a name for each of many columns, so there the top row wins a tie.
    unlabeled = sorted(rows, reverse=len(layout.numeric) < _MANY_COLUMNS)
    places = [place for place in (*labeled, *unlabeled) if _names_values(rows[place], layout)]
    return max(places, key=lambda place: _merit(rows[place], layout), default=None)


def _labels_times(row: list[str], layout: Layout) -> bool:
    """Tell whether a row heads the time column as a time. "X_Dimension, Time, Time" describes every column instead."""
    label = _padded(row, layout.width)[layout.key]
    about_all = not layout.timed and 1 < len(layout.numeric) <= row.count(label)
    return meaning_of(label) is Meaning.TIME and not about_all


def _joined(names: list[str], other: list[str], is_above: bool, layout: Layout) -> list[str]:
    """Join two header rows where merged cells leave gaps: "Cash" above "buy" and "sell" gives "Cash buy"."""
    values = [index for index in layout.numeric if index != layout.key]
    fills = [index for index in values if not names[index] and classify(other[index]) is Cell.TEXT]
    if not fills or (not is_above and len(fills) == len(values)):
        return names
    upper, lower = (list(other), names) if is_above else (list(names), other)
    for index in values:
        if not upper[index] and lower[index] and index - 1 in values and lower[index - 1]:
            upper[index] = upper[index - 1]
    return [f"{upper[index]} {lower[index]}".strip() if index in values else name for index, name in enumerate(names)]


def _spaced_header(line: str, layout: Layout, first: list[str]) -> list[str]:
    """Cut a header at spaces. They also stand inside names, so take the cut that gives one name for each column."""
    cells = split_line(re.sub(r"(?i)\b(adj\.?|adjusted) (?=\w)| (?=[(\[])", "\\1\xa0", line), SPACES)
    key = layout.key
    if len(cells) > layout.width and key < len(first) and " " in first[key]:
        cells[key : key + 2] = [" ".join(cells[key : key + 2])]
    cuts = (cells, split_line(line, WIDE_SPACES))
    return next((cut for missing in (0, 1) for cut in cuts if len(cut) + missing == layout.width), [])


def _names_values(row: list[str], layout: Layout) -> bool:
    """Tell whether the row could be the header, unlike a title or a detail such as "Rows,130"."""
    padded = _padded(row, layout.width)
    label = meaning_of(padded[layout.key])
    if len(row) == layout.width - 1 > 0 and all(row) and classify(row[-1]) is Cell.TEXT:
        return len(row) > 1 or len(row[0].split()) <= 2  # The rows may have labels with no header.
    if 2 * len(row) <= layout.width and label is not Meaning.TIME:
        return False
    places = [index for index in layout.numeric if index != layout.key] or [*layout.numeric] or [layout.width - 1]
    names = [padded[index] for index in places if padded[index]]
    # Numbers can be names too: 7203 is a ticker.
    numbers_may_name = label in (Meaning.TIME, Meaning.TICKER) or padded[layout.key] in ("", "0") or len(names) > 1
    return bool(names) and (numbers_may_name or Cell.TEXT in map(classify, names))


def _merit(row: list[str], layout: Layout) -> tuple[int, ...]:
    """Score a row as the header, which fills its columns with known words, unlike a row of tickers or units."""
    row = _padded(row, layout.width)
    names = [row[index] for index in layout.numeric if index != layout.key or not layout.timed]
    label = meaning_of(row[layout.key])
    full = 2 * sum(map(bool, names)) > len(names)
    known = sum(meaning_of(name) not in (Meaning.UNKNOWN, Meaning.TIME, Meaning.TICKER) for name in names)
    units = all(re.fullmatch(r"|\W+|[(\[].*[)\]]|[a-zµ°/]{1,3}", name) for name in names)
    fields = label is not Meaning.TICKER and 3 * known > len(names)
    return full, fields, _labels_times(row, layout), not units, len(set(names)), not row[layout.key]


def _padded(row: list[str], width: int) -> list[str]:
    return (row + [""] * width)[:width]


def _aligned(row: list[str], data: list[list[str]], layout: Layout) -> list[str]:
    """Give each column its name from the header row, also where that has fewer cells than the data."""
    # One header such as "Date Time" may stand for two cells. A separator at the line's end must not hide that.
    after = layout.key + 1
    has_clock = layout.timed and after < len(data[0]) and classify(data[0][after]) is Cell.TIME
    shared = has_clock and meaning_of(_padded(row, after + 1)[after]) is not Meaning.TIME
    while len(row) > layout.width - shared and not row[-1]:
        row = row[:-1]
    if not any(classify(cell) is not Cell.EMPTY for cells in data for cell in cells[len(row) :]):
        return _padded(row, max(len(row), layout.width))
    # More cells than headers: either the rows have labels with no header, or a separator stands inside a value.
    times = [index for index, name in enumerate(row) if meaning_of(name) is Meaning.TIME]
    labeled = layout.key not in times if layout.timed else len({cells[0] for cells in data}) == len(data)
    if len(row) == layout.width - 1 and labeled and not _cut_inside_numbers(data):
        return ["", *row]
    if 2 * sum(len(cells) > len(row) and classify(cells[len(row)]) is Cell.NUMBER for cells in data) > len(data):
        if has_clock:
            return _padded([*row[:after], "", *row[after:]], layout.width)
        raise InputError(
            f"The rows have {layout.width} cells but the header names {len(row)}: name every column, and put numbers "
            "that hold the separator, such as 1,234.5, in quotes."
        )
    return _padded(row, layout.width)


def _cut_inside_numbers(data: list[list[str]]) -> bool:
    """Tell whether some cells look like the halves of 1003,05 or of 1,903.5."""
    lines = ["|".join(["", *cells[1:], ""]) for cells in data]
    leading_zero = any(re.search(r"\|-?\d+\|0\d", line) for line in lines)
    return leading_zero or all(re.search(r"\|\d\d?\|\d{3}\.\d+\|", line) for line in lines)


def _instruments(headers: list[str], others: list[list[str]], layout: Layout) -> list[str]:
    """Find a further header row that names instruments: its label says so, or it tells repeated headers apart."""
    values = [index for index in layout.numeric if headers[index] and (index != layout.key or not layout.timed)]
    repeats = len(values) > len({headers[index] for index in values})
    for row in [*(row for row in others[::-1] if meaning_of(row[0]) is Meaning.TICKER), *others]:
        labeled = meaning_of(row[0]) is Meaning.TICKER and 0 not in values and not _labels_times(row, layout)
        names = ["", *row[1:]] if labeled else list(row)
        for index in range(1, len(names)):  # A name above several columns is written once.
            names[index] = names[index] or names[index - 1]
        pairs = {(names[index], headers[index]) for index in values}
        if any(names) and (labeled or repeats) and len(pairs) == len(values):
            return names
    return [""] * len(headers)
