"""Where the table starts among the first rows of a file, and what its rows look like."""

import re
from collections import Counter
from dataclasses import dataclass

from ordlib.checks import InputError
from ordlib.data.reading.spelling.cells import Cell, classify

NO_TABLE = "The file holds no column of numbers: it needs one row for each time, with the values in a column."
_TOTALS = frozenset({"total", "totals", "sum", "mean", "average", "summe", "gesamt", "grand total"})


@dataclass(frozen=True)
class Layout:
    """What a row of data looks like: its `width`, and which columns are `numeric`.

    `key` is the column that tells data from a title or a note. It holds times if `timed`, and else the first numbers.
    """

    width: int
    key: int
    timed: bool
    numeric: tuple[int, ...]
    may_number_columns: bool = True  # Whether a row 0, 1, 2 … is a header.

    def is_data(self, row: list[str]) -> bool:
        key = classify(row[self.key]) if self.key < len(row) else Cell.EMPTY
        if self.timed:
            # A number may be a time in another form, but not in a row of field widths such as "20d, 14n".
            is_number = key is Cell.NUMBER and not all(re.fullmatch(r"\d+[a-z]", cell) for cell in row)
            return key is Cell.TIME or (is_number and Cell.NUMBER in self._values(row))
        if (self.may_number_columns and _is_numbering(row)) or (row and row[0].strip(' :"').lower() in _TOTALS):
            return False
        values = self._values(row)
        return key is Cell.NUMBER or (key is Cell.EMPTY and Cell.NUMBER in values and Cell.TEXT not in values)

    def is_header(self, row: list[str]) -> bool:
        names = [cell for cell in row if classify(cell) is Cell.TEXT]
        named = self._values(row).count(Cell.TEXT)
        return 2 * named >= max(1, len(self.numeric)) and 2 * len(set(names)) > len(names) and not self.is_data(row)

    def _values(self, row: list[str]) -> list[Cell]:
        return [classify(row[index]) for index in self.numeric if index < len(row)]


def find_layout(rows: list[list[str]]) -> Layout:
    kinds = [[classify(cell) for cell in row] for row in rows]
    numeric = [row for row in kinds if Cell.NUMBER in row]
    dated = [row for row in kinds if Cell.TIME in row and len(row) > 1]
    # Details of an export can outnumber the rows of a short table, but seldom hold both a time and a number.
    both = [row for row in dated if Cell.NUMBER in row]
    typical = both if 3 * len(both) > len(numeric) and (len(both) > 1 or len(numeric) < 2) else numeric
    if len(dated) > 10 * len(typical):
        typical = dated
    if not typical:
        raise InputError(NO_TABLE)
    widths = Counter(len(row) for row in typical)
    width = max(widths, key=lambda count: (widths[count], count))
    columns = [Counter(column) for column in zip(*(row for row in typical if len(row) == width), strict=True)]
    numbers = tuple(index for index, found in enumerate(columns) if found[Cell.NUMBER] > found[Cell.TEXT])
    key = max(range(width), key=lambda index: columns[index][Cell.TIME])
    if 2 * columns[key][Cell.TIME] > widths[width]:
        return Layout(width, key, True, numbers)
    # Prose has a number here and there too.
    wordy = sum(found[Cell.TEXT] > found[Cell.NUMBER] for found in columns) > len(numbers)
    texts = sum(Cell.TEXT in row for row in kinds)
    if not numbers or widths[width] < (max(2, texts / 2) if wordy else min(10, texts / 10)):
        raise InputError(NO_TABLE)
    return Layout(width, numbers[0], False, numbers)


def find_start(rows: list[list[str]], layout: Layout, first: bool) -> int:
    """Find the first row of data. A short run of rows above a header is a summary, and is skipped unless `first`."""
    runs: list[list[int]] = [[]]
    headers: list[list[str]] = []
    for index, row in enumerate(rows):
        if layout.is_data(row):
            runs[-1].append(index)
        elif layout.is_header(row):
            # In a single column a word among the values is only a bad value.
            heads = layout.width > 1 or (len(runs[-1]) < 3 and not headers) or is_section(row[0])
            if heads and row not in headers:
                runs.append([])
            headers.append(row)
    enough = 1 if first else max(1, min(20, max(map(len, runs)) / 2))
    for run in runs:
        if len(run) >= enough:
            return run[0]
    raise InputError(NO_TABLE)


def is_section(cell: str) -> bool:
    """Tell whether a cell is a title such as [Data], with which instruments separate the blocks of one file."""
    return bool(re.fullmatch(r"\s*\[[^\W\d].*]\s*", cell[:200]))


def _is_numbering(row: list[str]) -> bool:
    """Tell whether this is the header 0, 1, 2 … of columns that were given no names."""
    cells = row[1:] if row[:1] == [""] else row
    return len(row) > 1 and cells == [str(number) for number in range(len(cells))]
