"""Raw values become a TimeSeries: in time order, without missing ones, and known as prices, levels or steps."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ordlib.checks import Floats, InputError, as_floats, require_choice
from ordlib.data.series import KINDS, Note, TimeSeries

_SHORT = 50  # Fewer values than this do not show how they behave.
_SAMPLE = 5000
_NINES = re.compile(r"-99+(\.9+)?|999+(\.9+)?|99\.99+")


class _Rows(NamedTuple):
    values: Floats
    times: pd.DatetimeIndex | None
    unadjusted: Floats | None

    def take(self, chosen: NDArray[np.intp] | NDArray[np.bool_]) -> "_Rows":
        times, unadjusted = (None if part is None else part[chosen] for part in (self.times, self.unadjusted))
        return _Rows(self.values[chosen], times, unadjusted)


def build_series(
    name: str,
    values: ArrayLike,
    times: ArrayLike | None,
    *,
    kind: str | None = None,
    notes: Iterable[Note] = (),
    column: str | None = None,
    columns: Iterable[str] = (),
    unadjusted: ArrayLike | None = None,
) -> TimeSeries:
    """A series from values in any time order, with NaN where one is missing. Notes tell what was left out.

    With no `kind` the values decide. Asking for "prices" when some are zero or below raises InputError.
    """
    if kind is not None:
        require_choice(kind, "kind", KINDS)
    raw = as_floats(values, "values")
    index = None if times is None else pd.DatetimeIndex(times).rename(None)
    if index is not None and len(index) != len(raw):
        raise InputError(f"There are {len(raw):,} values but {len(index):,} times. Give one time for each value.")
    told = list(notes)

    rows = _Rows(raw, index, None if unadjusted is None else as_floats(unadjusted, "unadjusted closes"))
    rows = _without_missing(_in_time_order(rows, told), told)
    if not len(rows.values):
        raise InputError(f'"{name}" has no values: every one is missing.')
    kept, index, quoted = _last_of_each_time(_without_markers(rows, told), kind, told)

    if kind is None:
        kind = detect_kind(kept)
        told += _doubts(kept, kind)
    elif kind == "prices":
        require_positive(name, kept)
    if quoted is not None:
        quoted = np.where(np.isfinite(quoted) & (quoted > 0), quoted, np.nan)
    kept = kept.copy()  # It may still be the caller's array.
    return TimeSeries(name, kept, index, kind, tuple(told), column=column, columns=tuple(columns), unadjusted=quoted)


def require_positive(name: str, prices: Floats) -> None:
    if prices.min() <= 0:
        raise InputError(
            f'"{name}" reaches {prices.min():g}, and a log return needs positive prices. '
            "Treat it as levels to use differences, or as steps if it holds returns."
        )


def detect_kind(values: Floats) -> str:
    """Values that stay near the one before are prices, or levels if they reach zero. Others are steps."""
    if len(values) >= _SHORT:
        # Above 1/2, differences vary less than the values do. Values that reach zero are more often steps that come
        # in runs, as delays do, so they must follow each other closely to count as a walk.
        least = 0.5 if values.min() > 0 else float(np.clip(_least_of_a_walk(len(values)), 0.5, 0.75))
        wanders = persistence(values) > least
    else:
        wanders = values.min() > 0 or persistence(values) > 0.5 or _far_above_zero(values)
    if not wanders:
        return "steps"
    return "prices" if values.min() > 0 else "levels"


def persistence(values: Floats) -> float:
    """Rank correlation of each value with the next: near 1 for a walk, near 0 for its steps, whatever their law."""
    first = np.arange(0, len(values) - 1, len(values) // _SAMPLE + 1)
    before, after = (pd.Series(values[rows]).rank().to_numpy() for rows in (first, first + 1))
    if len(first) < 2 or np.ptp(before) == 0 or np.ptp(after) == 0:
        return float(len(values) > 0 and values[0] != 0)
    return float(np.corrcoef(before, after)[0, 1])


def _least_of_a_walk(count: int) -> float:
    """A persistence that a random walk of this length seldom falls below."""
    return min(0.85, 1 - 40 / count)


def _far_above_zero(values: Floats) -> bool:
    return len(values) > 2 and bool(np.median(values) > 2 * np.median(_step_sizes(values)))


def _step_sizes(values: Floats) -> Floats:
    with np.errstate(over="ignore"):
        return np.minimum(np.abs(np.diff(values)), 1e300)


def _doubts(values: Floats, kind: str) -> list[Note]:
    notes = []
    if kind == "levels":
        text = f"The values wander as prices do but reach {values.min():g}, where a log return does not exist."
        notes.append(Note("levels", f"{text} They were read as levels, so the steps are differences."))
    if len(values) < 2 * _SHORT:
        return notes
    if 0.35 < (found := persistence(values)) < _least_of_a_walk(len(values)):
        walk = "prices" if values.min() > 0 else "levels"
        text = (
            f"The values could be {walk} or steps: each follows the one before only loosely (rank correlation "
            f"{found:.2f}). They were read as {kind}. The other kind gives another q, so set the kind if you know it."
        )
        notes.append(Note("kind", text))
    elif kind == "prices" and _moves_ignore_level(values):
        text = (
            "The values could be prices or levels: they move about as much when low as when high, which prices "
            "seldom do. They were read as prices. Levels give another q, so set the kind if you know it."
        )
        notes.append(Note("kind", text))
    return notes


def _moves_ignore_level(values: Floats) -> bool:
    """Log returns of such values are large wherever the values are low, which passes for a heavy tail."""
    stride = len(values) // _SAMPLE + 1
    level = values[:-1:stride]
    size = np.minimum(np.abs(values[1::stride] - level), 1e300)
    low, high = np.quantile(level, [0.25, 0.75], method="nearest")
    below, above = level <= low, level >= high
    spans_far = np.median(level[above]) / 3 > np.median(level[below])
    return bool(spans_far and size[above].mean() < 1.25 * size[below].mean())


def _in_time_order(rows: _Rows, notes: list[Note]) -> _Rows:
    if rows.times is None or rows.times.is_monotonic_increasing:
        return rows
    timed = ~rows.times.isna()
    if lost := np.count_nonzero(~timed & np.isfinite(rows.values)):
        notes.append(Note("no_time", f"Left out {_count(lost, 'value')} with no readable time."))
    order = np.flatnonzero(timed)
    ticks = rows.times.asi8[order]
    forward, backward = np.count_nonzero(ticks[1:] > ticks[:-1]), np.count_nonzero(ticks[1:] < ticks[:-1])
    if backward > forward:
        # Newest first: of two rows with one time, the upper one is then the later.
        order, ticks = order[::-1], ticks[::-1]
    if forward and backward:
        notes.append(Note("unsorted", "The rows were not in time order, so they were sorted by time."))
        order = order[np.argsort(ticks, kind="stable")]
    return rows.take(order)


def _without_missing(rows: _Rows, notes: list[Note]) -> _Rows:
    if (finite := np.isfinite(rows.values)).all():
        return rows
    present = np.flatnonzero(finite)
    # Empty rows before the first value and after the last change no step.
    if len(present) and (holes := present[-1] - present[0] + 1 - len(present)):
        notes.append(Note("missing", f"Left out {_count(holes, 'row')} with no value."))
    return rows.take(present)


def _without_markers(rows: _Rows, notes: list[Note]) -> _Rows:
    for _ in range(4):
        values = rows.values
        marker = next((value for value in (values.min(), values.max(), 0) if _is_marker(values, float(value))), None)
        if marker is None:
            break
        rows = rows.take(values != marker)
        text = (
            f"Left out {_count(len(values) - len(rows.values), 'row')} with the value {marker:.10g}. "
            "It lies far from the values around it, so it was taken to mark a missing one."
        )
        notes.append(Note("missing_marker", text))
    return rows


def _is_marker(values: Floats, value: float) -> bool:
    """Whether `value` is of a kind that stands for "missing", and the series leaps to it and back."""
    marked = values == value
    if not marked.any():
        return False
    # Where each run of the value sits among the other values.
    places = np.unique(np.flatnonzero(marked) - np.arange(np.count_nonzero(marked)))
    nines = _NINES.fullmatch(f"{value:.10g}")
    if not (nines or value in (0, -1) or len(places) > 1 or abs(value) >= 1e30):
        return False
    rest = values[~marked]
    if len(rest) < 3:
        return False
    low, high = float(rest.min()), float(rest.max())
    if value == 0 or value < 0 < low:
        least_leap = 5
    elif nines:
        least_leap = 10
    elif max(low - value, value - high) > high - low and len(rest) > len(values) / 2:
        least_leap = 20
    else:
        return False

    places = places[:: len(places) // 200 + 1]
    nearby = _step_sizes(rest)[np.clip(places[:, None] + np.arange(-10, 10), 0, len(rest) - 2)]
    neighbors = rest[np.clip(places[:, None] + np.array([-1, 0]), 0, len(rest) - 1)]
    leaps = [
        min(abs(float(neighbor) - value) for neighbor in pair) / float(np.median(sizes[sizes > 0]))
        for pair, sizes in zip(neighbors, nearby, strict=True)
        if sizes.any()
    ]
    return bool(leaps) and sorted(leaps)[len(leaps) // 2] > least_leap


def _last_of_each_time(rows: _Rows, kind: str | None, notes: list[Note]) -> _Rows:
    if rows.times is None:
        return rows
    ticks, kept = rows.times.asi8, rows.values
    replaced = ticks[:-1] == ticks[1:]
    if not replaced.any():
        return rows
    differing = np.count_nonzero(replaced & (kept[:-1] != kept[1:]))
    if differing > 0.6 * len(kept) > _SHORT and (kind or detect_kind(kept)) == "steps":
        # A later price replaces an earlier one, but the many delays of one day are each a step.
        text = "Most rows share their time with others, so each was kept as a step and the times were dropped."
        notes.append(Note("repeated_times", f"{text} Check that the rows are all of one series."))
        return rows._replace(times=None)
    text = f"Left out {_count(np.count_nonzero(replaced), 'row')} whose time comes again. The last value was kept"
    if differing:
        text += f", and {differing:,} of those rows had another. Check that the rows are all of one series"
    notes.append(Note("repeated_times", f"{text}."))
    return rows.take(np.append(~replaced, True))


def _count(number: int | np.integer, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
