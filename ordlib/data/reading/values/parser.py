"""A table's columns as numbers, times and groups of rows. Each is parsed once, for the plan and the series alike."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Flags, Floats
from ordlib.data.header_words import unique_names
from ordlib.data.reading import limits
from ordlib.data.reading.spelling.cells import Cell, tidy
from ordlib.data.reading.spelling.dates import month_number
from ordlib.data.reading.table.columns import Table, distinct, is_missing
from ordlib.data.reading.values.days import Dates, in_given_order
from ordlib.data.reading.values.floats import read_floats
from ordlib.data.reading.values.numeric_times import read_numeric_dates
from ordlib.data.reading.values.timeline import UNDATED, TimeColumn, TimePlan, with_part, year_starts
from ordlib.data.reading.values.written_times import filled_from_neighbors, read_clocks, read_written_dates
from ordlib.progress import checkpoint

Rows: TypeAlias = slice | NDArray[np.intp]
Method = TypeVar("Method", bound=Callable[..., Any])


def _cached(method: Method) -> Method:
    """Cache a method's results in its parser. functools.cache would keep the parser and its table in memory."""

    def remembered(parser: "Parser", *arguments: Hashable) -> Any:
        if (key := (method, *arguments)) not in parser.done:
            checkpoint()
            parser.done[key] = method(parser, *arguments)
        return parser.done[key]

    return cast(Method, remembered)


@dataclass
class Parser:
    """Parses the columns of one table on demand. If `strict`, a number with the other decimal mark is no number."""

    table: Table
    strict: bool
    done: dict[Hashable, Any] = field(default_factory=dict)

    @_cached
    def numbers(self, index: int, mark: str) -> Floats:
        return read_floats(self.table.columns[index], mark, strict=self.strict)

    @_cached
    def dates(self, part: TimeColumn) -> Dates:
        if part.form == "written":
            return read_written_dates(self.table.columns[part.column])
        numbers = self.part_numbers(part)
        return year_starts(numbers) if part.form == "year" else read_numeric_dates(numbers, part.form)

    def part_numbers(self, part: TimeColumn) -> Floats:
        """Give the numbers of one part of the time. A month may also be written as its name."""
        if part.form != "month" or self.table.contents[part.column] is not Cell.TEXT:
            return self.numbers(part.column, part.mark)
        names, codes = self.labels(part.column)
        return np.array([month_number(name) or np.nan for name in names], dtype=float)[codes]

    @_cached
    def clock(self, plan: TimePlan) -> pd.Index | None:
        """Give each row's date, or its elapsed time if the plan has no dates."""
        if not plan.columns:
            return None
        return pd.Index(self._elapsed(plan.columns[0])) if plan.columns[0].form in UNDATED else self._index(plan)

    def times(self, plan: TimePlan) -> Any:
        """Give each row's date as a DatetimeIndex, or None if the plan has no dates."""
        return clock if isinstance(clock := self.clock(plan), pd.DatetimeIndex) else None

    def _elapsed(self, part: TimeColumn) -> Floats:
        if part.form != "clock alone":
            return self.part_numbers(part)
        seconds = read_clocks(self.table.columns[part.column]) / np.timedelta64(1, "s")
        return np.unwrap(filled_from_neighbors(seconds), period=86_400)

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

    @_cached
    def labels(self, index: int) -> tuple[list[str], NDArray[np.intp]]:
        """Give the distinct names in a column, and each row's index among them. Case and padding are ignored."""
        texts, codes = distinct(self.table.columns[index])
        if len(texts) > 20 * limits.MAX_SERIES:
            return [""] * len(texts), codes.astype(np.intp)
        names = np.array([tidy(text) for text in texts.to_pylist()], dtype=object)
        if (blank := (names == "")[codes]).mean() > 0.5:  # A name above its rows is written once.
            codes = codes[_filled_down(blank)]
        merged, _ = pd.factorize(np.array([name.casefold() for name in names], dtype=object))
        return names[np.unique(merged, return_index=True)[1]].tolist(), merged[codes]

    @_cached
    def tracks(self, index: int) -> NDArray[np.intp]:
        """Give each row the number of its track, or -1 if it has none, which some trackers write as -1 too."""
        column = self.table.columns[index]
        if self.table.contents[index] is Cell.NUMBER:
            numbers = self.numbers(index, "," if "," in self.table.samples[index][0] else ".")
            return pd.factorize(np.where(numbers == -1, np.nan, numbers), sort=True)[0]
        return np.where(is_missing(column).to_numpy(), -1, distinct(column)[1]).astype(np.intp)

    def codes(self, keys: Sequence[int]) -> NDArray[np.int64]:
        """Number the combinations of names in the `keys` columns as they first appear, and give each row's number."""
        codes = np.zeros(len(self.table), dtype=np.int64)
        for labels, places in map(self.labels, keys):
            codes = pd.factorize(codes * len(labels) + places)[0]
        return codes

    @_cached
    def groups(self, keys: tuple[int, ...]) -> dict[str, Rows]:
        """Map the name of each series to its rows. The name joins its cells in the `keys` columns."""
        if not keys:
            return {"": slice(None)}
        counts = np.bincount(codes := self.codes(keys))
        limits.check_series(len(counts), "series", "keep fewer of them, or set their column as the track")
        rows = np.split(np.argsort(codes.astype(np.int16), kind="stable"), np.cumsum(counts)[:-1])
        firsts = [[labels[places[part[0]]] for labels, places in map(self.labels, keys)] for part in rows]
        return dict(zip(unique_names([" ".join(cells).strip() or "unnamed" for cells in firsts]), rows, strict=True))


def _filled_down(blank: Flags) -> NDArray[np.intp]:
    """Give each row the index of the nearest row at or above it that is not blank."""
    return np.maximum.accumulate(np.where(blank, 0, np.arange(len(blank))))
