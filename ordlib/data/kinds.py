"""Decide whether values are prices, levels, angles or steps, and so what one step of them is."""

import re
from collections import Counter
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ordlib.checks import Floats, InputError, Kind
from ordlib.data.header_words import plain_words
from ordlib.data.series import TimeSeries
from ordlib.data.units import is_currency, is_measured
from ordlib.notes import Note, Severity

SHORT = 50  # Fewer values than this do not show how they behave.
_SAMPLE = 5000
# More values below zero than this share are a part of the series, and not faults. So are more zeros.
_MOST_NEGATIVE, _MOST_ZEROS = 0.01, 0.025
# How far a stray negative lies from its neighbors, in usual steps. A rate sinks through zero in small ones.
_LEAST_LEAP = 10
# The ratio of `wander_off`. Random walks seldom fall below it, and temperatures or heartbeats seldom reach it.
_LEAST_WANDERING = 0.015
# `wander_off` also cuts the series into this many long steps. Values that are uncorrelated at that lag give 0.01.
_LONG_STEPS = 50
# With this share of zeros, the differences are mostly zero too, and the values themselves say more.
_MOSTLY_IDLE = 0.3
_BLOCKS = 20
_DIRECTION = re.compile(r"\b(w?dir|wd|wind ?dir\w*|direction|\w*richtung|heading|bearing|azimuth|yaw|angle|phase)\b")
_RETURN = re.compile(r"\b(returns?|cum ?ret|performance)\b")


class Guess(NamedTuple):
    """The kind of a series, what decided it, and the doubts about it.

    `base` is added to a cumulative return to make it a price: 1, or 100 for percent. Otherwise it is 0.
    """

    kind: Kind
    source: Literal["header", "values"] = "values"
    notes: tuple[Note, ...] = ()
    base: float = 0.0


def guess_kind(values: Floats, header: str = "", unit: str | None = None, *, priced: bool = False) -> Guess:
    """Guess the kind of finite values in time order. `priced` says that the source calls them prices.

    Values that jump about are steps. Those that stay near the one before are levels, unless they are positive,
    drift away, and neither the header nor their steps speak against prices.
    """
    direction = bool(_DIRECTION.search(plain_words(header)))
    if not priced and _are_angles(values, unit, named=direction):
        return Guess("angles")
    named = direction or is_measured(header)
    measured = not is_currency(unit) and (named or unit is not None)
    moving = _without_standstills(values)
    follows, doubts = _follow_each_other(values, moving, expected=priced or named)
    lowest = float(values.min())
    if not follows:
        if priced and lowest > 0:
            doubts = (_doubt("prices_jump", "steps", "prices", Severity.DOUBT),)
        return Guess("steps", notes=doubts)
    if priced:
        if lowest > 0:
            return Guess("prices", "header")
        return Guess("levels", notes=(Note("levels", {"lowest": lowest}),))
    if _starts_at_zero(values):
        base = _base_of_return(moving, header, unit)
        if base:
            return Guess("prices", notes=(Note("cumulative_return", {"base": base}, Severity.NOTICE),), base=base)
    elif not measured and lowest > 0 and (len(values) < SHORT or _move_like_prices(moving)):
        return Guess("prices")
    return Guess("levels", "header" if measured else "values", doubts)


def with_like_kinds(table: list[TimeSeries]) -> list[TimeSeries]:
    """Give one kind to the columns of a table that could each be prices or levels, if most of them agree.

    One stock in a hundred passes for a level by chance, and a ranking must not mix percent with points.
    """
    like = [
        series
        for series in table
        if series.kind_source == "values"
        and series.kind in ("prices", "levels")
        and series.values.min() > 0
        and not any(note.code == "cumulative_return" for note in series.notes)
        and wander_off(_without_standstills(series.values))
    ]
    votes = Counter(series.kind for series in like)
    if len(votes) < 2 or votes["prices"] == votes["levels"]:
        return table
    kind = votes.most_common(1)[0][0]
    return [replace(series, kind=kind) if series in like else series for series in table]


def doubts_of_given(values: Floats, kind: str) -> list[Note]:
    """Give a note if the values plainly contradict the kind that was asked for."""
    if len(values) < 2 * SHORT or values.min() == values.max() or kind == "angles":
        return []
    follows = persistence(_without_standstills(values))
    if kind == "steps":
        return [_doubt("wander", kind, "levels", Severity.FAULT)] if follows > 0.9 else []
    jump = abs(follows) < 0.2 and not _is_running_total(values)
    return [_doubt("jump", kind, "steps", Severity.DOUBT)] if jump else []


def require_positive(name: str, prices: Floats) -> None:
    if prices.min() <= 0:
        raise InputError(
            f'"{name}" reaches {prices.min():g}, and a log return needs positive prices. '
            'Study its differences (kind="levels"), or the values themselves (kind="steps") if they are returns.'
        )


def full_turn(angles: Floats) -> float:
    """Give 2π for angles in radians, and 360 for those in degrees."""
    # 2π may have been rounded up to 6.3.
    return 2 * np.pi if np.abs(angles).max() <= 6.3 and (angles % 1).any() else 360.0


def _doubt(cause: str, kind: str, other: Kind, severity: Severity = Severity.REMARK) -> Note:
    return Note("kind", {"cause": cause, "kind": kind, "other": other}, severity)


def _are_angles(values: Floats, unit: str | None, *, named: bool) -> bool:
    """Tell whether the values lie on a circle: the header says so, or they leave at one end and enter at the other."""
    if unit not in (None, "°", "rad") or values.min() < -180 or values.max() > 360:
        return False
    turn = full_turn(values)
    span = np.ptp(values) / turn
    # Within half a turn, every difference is the shorter turn already.
    if not 0.5 < span < 1.01 or unit == ("rad" if turn == 360 else "°"):
        return False
    if unit or named:
        return True
    if _is_running_total(values):
        return False  # A total that is reset near 360.
    # A stop at zero is no passage through north.
    sizes = np.abs(np.diff(values[values != 0])) / turn
    on_a_dial = span > 0.95 and (values.min() >= 0 or np.abs(values).max() < 0.505 * turn)
    return bool(on_a_dial and np.sum(sizes > 5 / 6) > 3 * np.sum(np.abs(sizes - 1 / 2) < 1 / 12))


def _without_standstills(values: Floats) -> Floats:
    """Drop repeats and the commonest value, which is where filled holes, stops, pegs and clipping lie."""
    distinct, counts = np.unique(values[:: len(values) // _SAMPLE + 1], return_counts=True)
    if len(distinct) < SHORT:
        return values  # On a coarse grid, repeats are how the values follow each other.
    if counts.max() > 1:
        values = values[values != distinct[counts.argmax()]]
    return values[np.append(True, values[1:] != values[:-1])]


def _follow_each_other(values: Floats, moving: Floats, *, expected: bool) -> tuple[bool, tuple[Note, ...]]:
    """Tell whether each value stays near the one before, with a note if that is a close call.

    The threshold is lower where that is `expected`, because the header names a price or a measurement. No threshold
    depends on the zero of the scale, so that °C and kelvin agree.
    """
    follows = persistence(moving)
    if len(values) < SHORT:
        return bool(values.min() > 0 or follows > 0.5 or _far_above_zero(values)), ()
    if _is_running_total(values):
        return True, ()
    # Above 1/2, differences vary less than the values do. But steps that come in runs, as delays do, get there too,
    # so the limit rises to what a random walk of this length seldom falls below.
    least = 0.5 if expected else float(np.clip(1 - 40 / len(moving), 0.5, 0.7))
    if zeros_at_the_end(values) > _MOSTLY_IDLE:
        least = 0.9
    if len(values) < 2 * SHORT or abs(follows - least) > (1 - least) / 3:
        return follows > least, ()
    if follows > least:
        return True, (_doubt("loose", "levels", "steps"),)
    return False, (_doubt("loose", "steps", "levels"),)


def _is_running_total(values: Floats) -> bool:
    """Tell whether the values rise far more often than they fall, as a total does even if it is often reset."""
    rises, falls = _rises_and_falls(values)
    return bool(falls + np.sqrt(rises + falls) < 0.4 * (rises + falls))


def _rises_and_falls(values: Floats) -> tuple[int, int]:
    return int(np.count_nonzero(values[1:] > values[:-1])), int(np.count_nonzero(values[1:] < values[:-1]))


def _move_like_prices(values: Floats) -> bool:
    """Tell whether positive values drift away by steps that clearly grow with the level, or may and are random."""
    if not wander_off(values):
        return False
    return _steps_grow_as(values, power=1) or not (_is_predictable(values) or _steps_grow_as(values, power=0))


def _is_predictable(values: Floats) -> bool:
    """Tell whether steps one way are rare, or each step depends on the last more than a market would allow."""
    if min(_rises_and_falls(values)) < len(values) / 10:
        return True
    steps = np.diff(np.log(values))
    steps = steps[steps != 0]
    return bool(abs(persistence(steps)) > 0.15 + 2 / np.sqrt(min(len(steps), _SAMPLE)))


def _steps_grow_as(values: Floats, *, power: int) -> bool:
    """Tell whether the size of the steps is clearly in proportion to the level (power 1), or free of it (power 0).

    This regresses the log of the mean size on the log of the mean level, over blocks of time.
    """
    moves = np.flatnonzero(values[1:] != values[:-1])
    moves = moves[:: len(moves) // (4 * _SAMPLE) + 1]
    if len(moves) < 2 * _BLOCKS:
        return False
    rows = moves[: len(moves) // _BLOCKS * _BLOCKS].reshape(_BLOCKS, -1)
    scaled = values / values.max()
    sizes = np.abs(scaled[rows + 1] - scaled[rows])
    sizes = np.minimum(sizes, 4 * np.median(sizes, axis=1, keepdims=True))
    with np.errstate(all="ignore"):
        level, size = np.log(scaled[rows].mean(axis=1)), np.log(sizes.mean(axis=1))
        level, size = level - level.mean(), size - size.mean()
        slope = level @ size / (level @ level)
        error = np.sqrt(np.sum((size - slope * level) ** 2) / (_BLOCKS - 2) / (level @ level))
    return bool(abs(slope - power) + 2 * error < 0.5)


def _starts_at_zero(values: Floats) -> bool:
    """Tell whether the first value is within one large step of zero, which no price is."""
    most = 3 if values.min() > 0 else 6  # A wild price may be only a few of its steps above zero.
    return len(values) >= SHORT and bool(abs(values[0]) <= most * np.median(_step_sizes(values[:21])))


def _base_of_return(values: Floats, header: str, unit: str | None) -> float:
    """Give what must be added to a cumulative return to make it a price (1 or 100), or 0 for other values."""
    if unit not in (None, "%"):
        return 0.0
    named = _RETURN.search(plain_words(header))
    # Without a unit, steps of more than a quarter must be in percent.
    base = 100.0 if unit == "%" or np.median(_step_sizes(values[:21])) > 0.25 else 1.0
    if values.min() <= -base or _is_predictable(prices := base + values):
        return 0.0
    grow = not _steps_grow_as(prices, power=0) if named else _steps_grow_as(prices, power=1)
    return base if grow else 0.0


def wander_off(values: Floats) -> bool:
    """Tell whether positive values drift away, as prices do. Most measurements keep coming back.

    This is Sargan and Bhargava's ratio of the variance of the whole to that of its steps added up. Small steps hide
    the return of a smooth series, such as a season, so long steps are tried too.
    """
    if len(values) < SHORT:
        return True
    logs = np.log(values)
    for lag in {1, max(len(logs) // _LONG_STEPS, 1)}:
        steps = (logs[lag:] - logs[:-lag])[:: len(logs) // (20 * _SAMPLE) + 1]
        # A bad value or two must not decide.
        limit = np.quantile(np.abs(steps), 0.99, method="lower")
        if logs.var() < _LEAST_WANDERING * len(logs) / lag * np.clip(steps, -limit, limit).var():
            return False
    return True


def zeros_at_the_end(values: Floats) -> float:
    """Give the share of zeros if zero is the least or the greatest value, as for daily rain, and else 0."""
    return float(np.mean(values == 0)) if values.min() == 0 or values.max() == 0 else 0.0


def persistence(values: Floats) -> float:
    """Give the lag-1 rank autocorrelation: near 1 for a walk, and near 0 for its steps, whatever their law."""
    first = np.arange(0, len(values) - 1, len(values) // _SAMPLE + 1)
    before, after = (pd.Series(values[rows]).rank().to_numpy() for rows in (first, first + 1))
    if len(first) < 2 or np.ptp(before) == 0 or np.ptp(after) == 0:
        return float(len(values) > 0 and values[0] != 0)
    return float(np.corrcoef(before, after)[0, 1])


def _far_above_zero(values: Floats) -> bool:
    return len(values) > 2 and bool(np.median(values) > 2 * np.median(_step_sizes(values)))


def _step_sizes(values: Floats) -> Floats:
    with np.errstate(over="ignore"):
        return np.minimum(np.abs(np.diff(values)), 1e300)


def leaps_from_neighbors(values: Floats, places: NDArray[np.intp], odd: ArrayLike) -> list[float]:
    """Measure how far each `odd` value is from its nearer neighbor, in units of the median step nearby.

    `values` lack the odd ones, and `places` are the indices before which they stood.
    """
    nearby = _step_sizes(values)[np.clip(places[:, None] + np.arange(-10, 10), 0, len(values) - 2)]
    neighbors = values[np.clip(places[:, None] + np.array([-1, 0]), 0, len(values) - 1)]
    return [
        min(abs(float(neighbor) - float(value)) for neighbor in pair) / float(np.median(sizes[sizes > 0]))
        for value, pair, sizes in zip(np.broadcast_to(odd, places.shape), neighbors, nearby, strict=True)
        if sizes.any()
    ]


def are_prices_but_for_zeros(values: Floats, header: str, unit: str | None) -> bool:
    """Tell whether the values would be taken for prices without a few zeros, which then stand for missing ones."""
    if not 0 < np.count_nonzero(values == 0) < _MOST_ZEROS * len(values):
        return False
    return bool(values.min() == 0) and guess_kind(values[values > 0], header, unit).kind == "prices"


def are_stray_negatives(values: Floats, header: str = "", unit: str | None = None, *, priced: bool = False) -> bool:
    """Tell whether the values are prices except for a few below zero, each far from its neighbors."""
    rows = np.flatnonzero(values < 0)
    if not 0 < len(rows) <= max(1, _MOST_NEGATIVE * len(values)) or len(values) < SHORT:
        return False
    rest = np.delete(values, rows)
    if rest.min() <= 0 or guess_kind(rest, header, unit, priced=priced).kind != "prices" or _starts_at_zero(rest):
        return False
    tried = slice(None, None, len(rows) // 200 + 1)
    leaps = leaps_from_neighbors(rest, (rows - np.arange(len(rows)))[tried], values[rows][tried])
    return bool(leaps) and min(leaps) > _LEAST_LEAP
