"""Columns of text become floats. Decimal and thousands marks are judged over the whole table."""

from collections import Counter
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ordlib.checks import Floats
from ordlib.data.reading.cells import COMMA_STYLE, MINUS_SIGNS, NUMBER, PADDING, POINT_STYLE, Cell, decimal_marks, tidy
from ordlib.data.reading.table import Column, Table, distinct, is_missing
from ordlib.data.series import Note

_SCALES = {"K": 1e3, "k": 1e3, "M": 1e6, "B": 1e9, "万": 1e4, "亿": 1e8}


class Numbers:
    """A table's columns as floats, with NaN where there is no number. Each is parsed when first asked for."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._parsed: dict[int, Floats] = {}
        self._doubts: dict[int, list[Note]] = {}

    def __getitem__(self, index: int) -> Floats:
        if index not in self._parsed:
            values = self._parse(index)
            finite = np.isfinite(values)
            self._parsed[index] = values if finite.all() else np.where(finite, values, np.nan)
        return self._parsed[index]

    def sample(self, index: int) -> Floats:
        """The table's sample of a column, which is enough to rule out a guess without parsing all rows."""
        values = _read(pa.array(self._table.samples[index], pa.string()), self._mark(index) or ".")
        return values[np.isfinite(values)]

    def notes(self, index: int, rows: slice | np.ndarray) -> list[Note]:
        notes = list(self._doubts.get(index, ()))
        if (absent := np.isnan(self[index][rows])).any():
            cells = self._table.columns[index].take(np.arange(len(self._table))[rows][absent])
            if len(cells := cells.filter(pc.invert(is_missing(cells)))):
                text = f'Cells that are no number were taken as missing ({len(cells):,}), such as "{{}}".'
                notes.append(Note("unreadable", text.format(tidy(cells[0].as_py())[:40])))
        return notes

    @cached_property
    def _votes(self) -> dict[int, Counter[str]]:
        table = self._table
        return {index: Counter(map(decimal_marks, table.samples[index])) for index in table.holding(Cell.NUMBER)}

    @cached_property
    def _table_votes(self) -> Counter[str]:
        return sum(self._votes.values(), Counter())

    def _mark(self, index: int) -> str | None:
        for votes in (self._votes.get(index, Counter()), self._table_votes):
            if votes["."] != votes[","]:
                return max(".,", key=votes.__getitem__)
        return None

    def _parse(self, index: int) -> Floats:
        column, mark = self._table.columns[index], self._mark(index)
        if mark:
            return _read(column, mark)
        cells = self._table.samples[index]
        # Where every value has the mark, the two readings differ by a factor, which changes no pattern.
        if not any("," in cell for cell in cells) and _cast(column) is not None:
            pointed = pc.sum(pc.match_substring(column, ".")).as_py()
            if pointed in (0, len(column)):
                return _read(column, ".")
        return self._smoother_reading(index)

    def _smoother_reading(self, index: int) -> Floats:
        """No sampled cell shows what 1,234 means. Any other cell may, or else its neighbors: 998 or 1."""
        column = self._table.columns[index]
        point, comma = _by_pattern(column, "."), _by_pattern(column, ",")
        if (unread := np.isnan(point).sum() - np.isnan(comma).sum()) != 0:
            return _read(column, "," if unread > 0 else ".")
        commas = any("," in cell for cell in self._table.samples[index])
        usual, other = (comma, point) if commas and self._table.separator == ";" else (point, comma)
        first, second = _roughness(usual), _roughness(other)
        if second < 0.9 * first:
            usual, other, first, second = other, usual, second, first
        if first < 0.999 * second < 1.5 * first or second < 0.999 * first:
            row = int(np.argmax(np.abs(usual - other) > 0))
            text = (
                f'"{tidy(column[row].as_py())}" was read as {usual[row]:.10g}, but could be {other[row]:.10g}, '
                "which gives another q. Save the numbers without thousands marks to settle it."
            )
            self._doubts[index] = [Note("number_style", text)]
        return usual


def _roughness(values: Floats) -> float:
    sizes = np.log(np.abs(values[np.isfinite(values) & (values != 0)]))
    return float(np.mean(np.diff(sizes) ** 2)) + 1e-12 if len(sizes) > 1 else 1.0


def _cast(column: Column) -> Floats | None:
    try:
        return column.cast(pa.float64()).to_numpy(zero_copy_only=False)
    except pa.ArrowInvalid:
        return None


def _read(column: Column, mark: str) -> Floats:
    plain = column if mark == "." else _swap_marks(column)
    if (values := _cast(plain)) is None:
        values = _cast(pc.if_else(is_missing(column), None, pc.utf8_trim(plain, PADDING)))
    if values is not None:
        return values
    values = _by_pattern(column, mark)
    if (unread := np.isnan(values)).any():  # A cell that only the other style can read leaves no doubt either.
        values[unread] = _by_pattern(column.filter(unread), "," if mark == "." else ".")
    return values


def _swap_marks(column: Column) -> Column:
    """Commas for points and points for commas, in the bytes themselves, which is far faster than cell by cell."""
    chunks = []
    for chunk in column.chunks if isinstance(column, pa.ChunkedArray) else [column]:
        present, offsets, letters = chunk.buffers()
        swapped = pa.py_buffer(letters.to_pybytes().translate(bytes.maketrans(b",.", b".,")))
        chunks.append(pa.Array.from_buffers(chunk.type, len(chunk), [present, offsets, swapped], offset=chunk.offset))
    return pa.chunked_array(chunks, column.type)


def _by_pattern(column: Column, mark: str) -> Floats:
    texts, codes = distinct(column)
    texts = pc.replace_substring_regex(pc.utf8_trim(pc.utf8_normalize(texts, "NFKC"), PADDING), MINUS_SIGNS, "-")
    found = pc.extract_regex(texts, NUMBER)
    digits = pc.replace_substring_regex(pc.struct_field(found, "digits"), "[ '’]", "")
    digits = pc.if_else(pc.match_substring_regex(digits, POINT_STYLE if mark == "." else COMMA_STYLE), digits, None)
    digits = pc.replace_substring(pc.replace_substring(digits, "," if mark == "." else ".", ""), ",", ".")
    sizes = digits.cast(pa.float64()).to_numpy(zero_copy_only=False)
    negative = pc.match_substring_regex(texts, r"^[^0-9]*[-(]|[0-9] ?%?-").to_numpy(zero_copy_only=False)
    units, unit_codes = distinct(pc.struct_field(found, "unit").fill_null(""))
    scales = np.array([_SCALES.get(unit, 1.0) for unit in units.to_pylist()])[unit_codes]
    with np.errstate(over="ignore"):
        return (np.where(negative, -sizes, sizes) * scales)[codes]
