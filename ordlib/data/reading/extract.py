"""A Table becomes one TimeSeries for each of its instruments."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ordlib.checks import Floats, InputError
from ordlib.data.kinds import build_series
from ordlib.data.reading import limits
from ordlib.data.reading.cells import Cell
from ordlib.data.reading.choice import Choice, choose, roles_of, with_close
from ordlib.data.reading.floats import Numbers
from ordlib.data.reading.instruments import Rows, row_groups, side_by_side, split_headers, unique_names
from ordlib.data.reading.layout import NO_TABLE
from ordlib.data.reading.melted import unmelted
from ordlib.data.reading.table import Table
from ordlib.data.reading.times import Times, date_columns, find_times
from ordlib.data.reading.words import Role, is_plain, role_of
from ordlib.data.series import Note, TimeSeries

_FIRST_ROWS = 2000


@dataclass
class Instrument:
    """Some rows and columns of a table. `labels` are the names by which a user asks for a column."""

    name: str
    table: Table
    numbers: Numbers
    times: Times
    rows: Rows
    headers: dict[int, str]
    labels: dict[int, str]

    def values(self, index: int) -> Floats:
        return self.numbers[index][self.rows]

    def choices(self, column: str | None) -> list[Choice]:
        """Empty if the instrument has no such column, or none that could be a price."""
        if column is None:
            return choose(self.headers, cache(self._first_rows))
        for spelling in (str, lambda text: text.strip().casefold()):
            for index, label in self.labels.items():
                if spelling(label) == spelling(column):
                    return [with_close(index, roles_of(self.headers))]
        return []

    def _first_rows(self, index: int) -> Floats:
        values = self.values(index)
        if self.times.index is None:
            return values[:_FIRST_ROWS]
        stamps = self.times.index.asi8[self.rows][: 50 * _FIRST_ROWS]
        return values[np.argsort(stamps, kind="stable")[-_FIRST_ROWS:]]


def find_instruments(whole: Table) -> Iterator[Instrument]:
    whole = unmelted(whole)
    numbers = Numbers(whole)
    forms = date_columns(whole, numbers)
    for table in side_by_side(whole, list(forms)):
        if table is not whole:
            numbers = Numbers(table)
            forms = date_columns(table, numbers)
        times = find_times(table, numbers, forms)
        groups, keys = row_groups(table, numbers, times)
        indices = [index for index in table.holding(Cell.NUMBER) if index not in times.used | keys]
        if not indices:
            raise InputError(NO_TABLE)
        fields = {index: (table.instruments[index], table.headers[index]) for index in indices}
        if not any(table.instruments):
            fields = split_headers({index: table.headers[index] for index in indices}) or fields
        owned: dict[str, dict[int, str]] = {}
        for index, (owner, header) in fields.items():
            owned.setdefault(owner, {})[index] = header
        limits.check_series(len(owned) * len(groups))
        for owner, headers in owned.items():
            labels = unique_names([header or f"column {index + 1}" for index, header in headers.items()])
            for group, rows in groups.items():
                name = f"{group} {owner}".strip()
                yield Instrument(name, table, numbers, times, rows, headers, dict(zip(headers, labels, strict=True)))


def to_series(instrument: Instrument, choice: Choice, *, asked: bool, kind: str | None) -> TimeSeries | None:
    """None if the column is empty for this instrument. A column that was `asked` for yields to no other."""
    if choice.close is None or asked:
        return _build(instrument, choice, kind, [] if asked else _stand_in(instrument, choice.column))
    adjusted, close = instrument.values(choice.column), instrument.values(choice.close)
    fault = ""
    if np.isfinite(adjusted).sum() < np.isfinite(close).sum() / 2:
        fault = "is mostly empty"
    elif (adjusted <= 0).any() and np.isfinite(close).any():
        # Only a zero that is no mark for a missing value counts.
        lowest = [build_series("", values, None, kind="levels").values.min() for values in (adjusted, close)]
        fault = "reaches zero or below" if lowest[0] <= 0 < lowest[1] else ""
    if not fault:
        return _build(instrument, choice, kind, [])
    text = f'"{instrument.labels[choice.column]}" {fault}, so "{instrument.labels[choice.close]}" was read instead.'
    return _build(instrument, Choice(choice.close), kind, [Note("column", text)])


def _stand_in(instrument: Instrument, index: int) -> list[Note]:
    """Say so if the table names a close, yet something less was read."""
    table, role = instrument.table, role_of(instrument.headers[index])
    for header, content in zip(table.headers[:50], table.contents, strict=False):
        if (
            role > Role.QUOTE
            and content in (Cell.EMPTY, Cell.TEXT)
            and role_of(header) <= Role.PRICE
            and is_plain(header)
        ):
            return [Note("column", f'"{header}" holds no numbers, so "{instrument.labels[index]}" was read instead.')]
    return []


def _build(instrument: Instrument, choice: Choice, kind: str | None, notes: list[Note]) -> TimeSeries | None:
    values, times, rows = instrument.values(choice.column), instrument.times, instrument.rows
    if np.isnan(values).all():
        return None
    label = instrument.labels[choice.column]
    close = None if choice.close is None else instrument.values(choice.close)
    notes = [*instrument.table.notes, *times.notes, *notes, *instrument.numbers.notes(choice.column, rows)]
    if times.elapsed is not None:
        moves = np.diff(times.elapsed[rows].clip(-1e300, 1e300))
        if (moves < 0).sum() > (moves > 0).sum():
            values, close = values[::-1], None if close is None else close[::-1]
        notes += _uneven(np.abs(moves[np.isfinite(moves)]))
    index = None if times.index is None else times.index[rows]
    if index is not None and (index.isna() | np.isnan(values)).all():
        return None
    series = build_series(
        instrument.name or label,
        values,
        index,
        kind=kind,
        notes=notes,
        column=label,
        columns=instrument.labels.values(),
        unadjusted=close,
    )
    priced = role_of(instrument.headers[choice.column]) <= Role.PRICE and series.values.min() > 0
    if kind is None and series.kind == "steps" and priced and all(note.code != "kind" for note in series.notes):
        text = (
            f'The values could be prices or steps: the header says "{label}", but they do not wander as prices do. '
            "They were read as steps. Prices give another q, so set the kind if you know it."
        )
        return replace(series, notes=(*series.notes, Note("kind", text)))
    return series


def _uneven(intervals: Floats) -> list[Note]:
    """Times with no date are not kept, so no later step could tell this."""
    usual = np.median(intervals) if len(intervals) else 0
    if usual == 0 or (share := np.mean(np.abs(intervals - usual) > usual / 2)) < 0.1:
        return []
    text = f"The rows are unevenly spaced: {share:.0%} of the intervals are far from the usual one. That can raise q."
    return [Note("uneven_times", text)]
