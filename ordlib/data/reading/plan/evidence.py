"""The facts on which the guesses about a table rest: its headers, and its numbers under each column's decimal mark."""

from collections import Counter
from typing import Literal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ordlib.checks import Floats
from ordlib.data.header_words import meaning_of, unique_names
from ordlib.data.reading.options import Options
from ordlib.data.reading.spelling.cells import Cell, decimal_marks, tidy
from ordlib.data.reading.table.columns import Table, is_text
from ordlib.data.reading.values.floats import read_floats
from ordlib.data.reading.values.parser import Parser
from ordlib.data.reading.values.timeline import TimeColumn
from ordlib.data.saved import saved_options
from ordlib.notes import Note, Severity
from ordlib.progress import checkpoint

FIRST_ROWS = 2000  # Enough to show how a column behaves.


def column_labels(table: Table) -> list[str]:
    """Give each column a unique label: its instrument and header, or else "column 2"."""
    pairs = enumerate(zip(table.instruments, table.headers, strict=True))
    return unique_names(
        [f"{owner} {header}".strip() if header else f"column {at + 1}" for at, (owner, header) in pairs]
    )


def matching(wanted: str, labels: dict[int, str]) -> int | None:
    """Find the column with this label, exactly or else ignoring case and spacing."""
    for spelling in (str, lambda text: " ".join(text.split()).casefold()):
        for index, label in labels.items():
            if spelling(label) == spelling(wanted):
                return index
    return None


def find_column(label: str, labels: list[str]) -> int | None:
    """Find a column by its label, or by its place as in "column 2"."""
    places = {index: f"column {index + 1}" for index in range(len(labels))}
    index = matching(label, dict(enumerate(labels)))
    return matching(label, places) if index is None else index


class Evidence:
    """A table, its parser and the user's options, as every guess about the columns needs them.

    `asked` maps the labels that the user wants as values to their columns. `keys` are the columns that the user gave to
    tell series apart. `track` is the column that tells tracks apart, which the planner finds first.
    """

    def __init__(self, parser: Parser, options: Options) -> None:
        self.parser, self.table = parser, parser.table
        self.options = Options(**saved_options(self.table.headers) | options.keywords())
        self.labels = column_labels(self.table)
        self.meanings = [meaning_of(header) for header in self.table.headers]
        self.mark_doubts: dict[int, Note] = {}
        self._marks: dict[int, str] = {}
        self._votes = {index: self._count_marks(index) for index in self.table.holding(Cell.NUMBER)}
        self._table_votes: Counter[str] = sum(self._votes.values(), Counter())
        self.keys = self.given("by")
        self.track: int | None = None
        found = ((label, find_column(label, self.labels)) for label in options.labels("column") or ())
        self.asked = {label: index for label, index in found if index is not None and self._has_numbers(index)}

    def given(self, option: Literal["time", "by", "track"]) -> list[int] | None:
        """Find the columns that the user names in an option, or None if it is not set or names no column here."""
        labels = self.options.labels(option)
        found = [index for label in labels or () if (index := find_column(label, self.labels)) is not None]
        return found if found or labels == () else None

    def numbers(self, index: int) -> Floats:
        return self.parser.numbers(index, self.mark(index))

    def sample(self, index: int) -> Floats:
        """Parse some finite values from all along a column, which can rule out a guess without parsing all rows."""
        values = self._parse(index, pa.array(self.table.samples[index], pa.string()))
        return values[np.isfinite(values)]

    def first(self, index: int) -> Floats:
        return self._parse(index, self.table.columns[index][:FIRST_ROWS])

    def is_sparse(self, index: int) -> bool:
        """Tell whether a column with no header has only a few cells, as settings beside the data do."""
        return not self.table.headers[index] and len(self.table.samples[index]) < min(20, len(self.table) / 20)

    def as_time(self, index: int, form: str) -> TimeColumn:
        return TimeColumn(index, form, self.mark(index) if index in self._votes else ".")

    def mark(self, index: int) -> str:
        """Choose a column's decimal mark: by its own cells, or else the other columns', or else its smoothness."""
        if index not in self._marks:
            written = is_text(self.table.columns[index])
            self._marks[index] = (self._voted_mark(index) or self._smoother_mark(index)) if written else "."
        return self._marks[index]

    def is_taken(self, index: int) -> bool:
        """Tell whether the user has made the column one of values or a key, or it holds the tracks."""
        return index in self.asked.values() or index in (self.keys or ()) or index == self.track

    def _has_numbers(self, index: int) -> bool:
        return self.table.contents[index] is not Cell.TIME and any(map(decimal_marks, self.table.samples[index]))

    def _parse(self, index: int, cells: pa.Array) -> Floats:
        return read_floats(cells, self._voted_mark(index) or ".", strict=False)

    def _count_marks(self, index: int) -> Counter[str]:
        checkpoint()
        return Counter(map(decimal_marks, self.table.samples[index]))

    def _voted_mark(self, index: int) -> str | None:
        if self.options.decimal:
            return self.options.decimal
        for votes in (self._votes.get(index, Counter()), self._table_votes):
            if votes["."] != votes[","]:
                return max(".,", key=votes.__getitem__)
        return None

    def _smoother_mark(self, index: int) -> str:
        """Choose the mark for cells such as 1,234: that under which more cells are numbers, or the steps smaller."""
        column = self.table.columns[index]
        # Where all values have a point or none has, the two readings differ by a factor, which changes no pattern.
        commas, points = (pc.sum(pc.match_substring(column, mark)).as_py() for mark in ",.")
        if not commas and points in (0, len(column)):
            return self._point_in_every_cell(index) if points and self.table.separator == ";" else "."
        readings = {mark: read_floats(column, mark, strict=True) for mark in ".,"}
        if (unread := np.isnan(readings["."]).sum() - np.isnan(readings[","]).sum()) != 0:
            return "," if unread > 0 else "."
        usual, other = (",", ".") if commas and self.table.separator == ";" else (".", ",")
        first, second = _roughness(readings[usual]), _roughness(readings[other])
        if second < 0.9 * first:
            usual, other, first, second = other, usual, second, first
        if first < 0.999 * second < 1.5 * first or second < 0.999 * first:
            row = int(np.argmax(np.abs(readings[usual] - readings[other]) > 0))
            self._doubt_mark(index, row, usual, other, Severity.DOUBT)
        return usual

    def _point_in_every_cell(self, index: int) -> str:
        """Choose the mark for cells such as 17.209 between semicolons: dates such as 31.01.2024 make it 17,209."""
        dotted = any("." in self.table.samples[time][0][:5] for time in self.table.holding(Cell.TIME))
        mark, other = ",." if dotted else ".,"
        self._doubt_mark(index, 0, mark, other, Severity.NOTICE)
        return mark

    def _doubt_mark(self, index: int, row: int, mark: str, other_mark: str, severity: Severity) -> None:
        cell = self.table.columns[index][row : row + 1]
        value, other = (float(read_floats(cell, each, strict=True)[0]) for each in (mark, other_mark))
        facts = {"cell": tidy(cell[0].as_py()), "value": value, "other": other}
        self.mark_doubts[index] = Note("number_style", facts, severity)


def _roughness(values: Floats) -> float:
    sizes = np.log(np.abs(values[np.isfinite(values) & (values != 0)]))
    return float(np.mean(np.diff(sizes) ** 2)) + 1e-12 if len(sizes) > 1 else 1.0
