"""A table's columns as numbers, times and groups of rows. Each is parsed once, for the plan and the series alike."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.data.reading import limits
from ordlib.data.reading.spelling.cells import Cell, tidy
from ordlib.data.reading.spelling.dates import month_number
from ordlib.data.reading.spelling.words import unique_names
from ordlib.data.reading.table.columns import Table, distinct, is_missing
from ordlib.data.reading.values.days import Dates, in_given_order
from ordlib.data.reading.values.floats import read_floats
from ordlib.data.reading.values.numeric_times import read_numeric_dates
from ordlib.data.reading.values.timeline import UNDATED, TimeColumn, Timeline, TimePlan, with_part, year_starts
from ordlib.data.reading.values.written_times import read_clocks, read_written_dates
from ordlib.progress import checkpoint

Rows: TypeAlias = slice | NDArray[np.intp]


class Parser:
    """With `strict` marks, a number that is written with the other decimal mark is no number."""

    def __init__(self, table: Table, *, strict: bool) -> None:
        self.table = table
        self._strict = strict
        self._numbers: dict[tuple[int, str], Floats] = {}
        self._dates: dict[TimeColumn, Dates] = {}
        self._timelines: dict[TimePlan, Timeline] = {}
        self._labels: dict[int, tuple[list[str], NDArray[np.intp]]] = {}
        self._groups: dict[tuple[int, ...], dict[str, Rows]] = {}

    def numbers(self, index: int, mark: str) -> Floats:
        if (index, mark) not in self._numbers:
            checkpoint()
            self._numbers[index, mark] = read_floats(self.table.columns[index], mark, strict=self._strict)
        return self._numbers[index, mark]

    def dates(self, part: TimeColumn) -> Dates:
        if part not in self._dates:
            checkpoint()
            if part.form == "written":
                self._dates[part] = read_written_dates(self.table.columns[part.column])
            elif part.form == "year":
                self._dates[part] = year_starts(self.part_numbers(part))
            else:
                self._dates[part] = read_numeric_dates(self.part_numbers(part), part.form)
        return self._dates[part]

    def part_numbers(self, part: TimeColumn) -> Floats:
        """A month may also be given by name."""
        if part.form != "month" or self.table.contents[part.column] is not Cell.TEXT:
            return self.numbers(part.column, part.mark)
        names, codes = self.labels(part.column)
        return np.array([month_number(name) or np.nan for name in names], dtype=float)[codes]

    def timeline(self, plan: TimePlan) -> Timeline:
        if plan not in self._timelines:
            checkpoint()
            if not plan.columns:
                self._timelines[plan] = Timeline()
            elif plan.columns[0].form in UNDATED:
                self._timelines[plan] = Timeline(elapsed=self._elapsed(plan.columns[0]))
            else:
                self._timelines[plan] = Timeline(self._index(plan))
        return self._timelines[plan]

    def times(self, plan: TimePlan) -> pd.DatetimeIndex:
        """For a plan that starts with a date or a year."""
        return self.timeline(plan).times

    def _elapsed(self, part: TimeColumn) -> Floats:
        if part.form != "clock alone":
            return self.part_numbers(part)
        seconds = read_clocks(self.table.columns[part.column]) / np.timedelta64(1, "s")
        return np.unwrap(pd.Series(seconds).ffill().bfill().fillna(0).to_numpy(), period=86_400)

    def _index(self, plan: TimePlan) -> pd.DatetimeIndex:
        *earlier, last = plan.columns
        column = self.table.columns[last.column]
        if not earlier:
            times = in_given_order(self.dates(last), plan.order)
            if times.hasnans and (blank := is_missing(column).to_numpy()).mean() > 1 / 3:
                return times[_filled_down(blank)]  # A date above several rows is written once.
            return times
        times = self.times(plan._replace(columns=tuple(earlier)))
        if last.form != "clock":
            return with_part(times, self.part_numbers(last), last.form)
        clocks = read_clocks(column)
        return times + np.where(np.isnat(clocks) & (np.isnat(clocks).mean() > 0.5), np.timedelta64(0, "us"), clocks)

    def labels(self, index: int) -> tuple[list[str], NDArray[np.intp]]:
        """The distinct names in a column, and each row's place among them. Case and padding make no new name."""
        if index not in self._labels:
            checkpoint()
            texts, codes = distinct(self.table.columns[index])
            if len(texts) > 20 * limits.MAX_SERIES:
                return [""] * len(texts), codes.astype(np.intp)
            names = np.array([tidy(text) for text in texts.to_pylist()], dtype=object)
            if (blank := (names == "")[codes]).mean() > 0.5:  # A name above its rows is written once.
                codes = codes[_filled_down(blank)]
            merged, _ = pd.factorize(np.array([name.casefold() for name in names], dtype=object))
            self._labels[index] = names[np.unique(merged, return_index=True)[1]].tolist(), merged[codes]
        return self._labels[index]

    def codes(self, keys: Sequence[int]) -> NDArray[np.int64]:
        """For each row, the number of its combination of names in the `keys` columns, as they first appear."""
        codes = np.zeros(len(self.table), dtype=np.int64)
        for labels, places in map(self.labels, keys):
            codes = pd.factorize(codes * len(labels) + places)[0]
        return codes

    def groups(self, keys: tuple[int, ...]) -> dict[str, Rows]:
        """The rows of each series, by the names in the `keys` columns."""
        if not keys:
            return {"": slice(None)}
        if keys not in self._groups:
            counts = np.bincount(codes := self.codes(keys))
            limits.check_series(len(counts))
            rows = np.split(np.argsort(codes.astype(np.int16), kind="stable"), np.cumsum(counts)[:-1])
            firsts = [[labels[places[part[0]]] for labels, places in map(self.labels, keys)] for part in rows]
            names = unique_names([" ".join(cells).strip() or "unnamed" for cells in firsts])
            self._groups[keys] = dict(zip(names, rows, strict=True))
        return self._groups[keys]


def _filled_down(blank: NDArray[np.bool_]) -> NDArray[np.intp]:
    """For each row, the nearest at or above it that is not blank."""
    return np.maximum.accumulate(np.where(blank, 0, np.arange(len(blank))))
