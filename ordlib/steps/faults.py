"""Find the steps that were not measured: stuck, stale, clipped, interpolated and filled values, and resets.

Each rule has a guard for what only looks like the fault: a pump that stops, a gauge's dry days, a peg that breaks.
"""

import numpy as np
from numpy.typing import NDArray

from ordlib.checks import Flags, Floats
from ordlib.data.series import TimeSeries
from ordlib.steps.moves import grid_of, moves_of

# A series that stands still more often than this does so by nature.
MOSTLY_STILL = 0.7
# How seldom chance may make a stretch of this length anywhere in the record.
_CHANCE = 1e-3
_NEARBY = 20
# So many stretches or visits may be real events, such as a halt or the end of a peg.
_LONE = 2
# In typical steps: a leap to a value that is no measurement.
_LEAP = 4
# How far rounding to single precision can bend a line, relative to the values.
_SINGLE_PRECISION = 3e-7


def find_faults(series: TimeSeries, steps: Floats, usable: Flags) -> dict[str, Flags]:
    """Mark the steps that each kind of fault spoils. Only the `usable` ones, which cross no gap, are evidence."""
    moves = moves_of(series)
    if series.kind == "steps":
        found = {"filled": _is_the_mean(series.values) & (series.values != 0)}
    else:
        found = {"reset": _resets(series.values, moves), "filled": _filled_holes(series, moves)}
    usable = usable & ~np.any(list(found.values()), axis=0)
    if np.count_nonzero(moves[usable]) < _NEARBY or stands_still(moves[usable]):
        return found
    if series.kind != "steps":
        found["clipped"] = _clipped(series.values, moves)
        if found["clipped"].any():
            # Clipping only shortens a step, so a leap to the limit is real.
            found["clipped"] &= ~too_large_for_wait(steps, usable, np.ones(len(steps)))
        usable &= ~found["clipped"]
        ticks = np.zeros(len(moves))
        ticks[usable] = grid_of(series, usable)[0].ticks
        found["stuck"] = _stuck(series.values, steps, np.where(usable, np.abs(moves), np.inf), ticks)
        found["interpolated"] = _interpolated(series.values, moves)
        usable &= ~(found["stuck"] | found["interpolated"])
    if np.count_nonzero(usable) >= _NEARBY:
        found["stale"] = _stale(series, usable)
    return found


def stands_still(moves: Floats) -> bool:
    """Whether the zeros are real: those of rain, also in a running total, or of a rate that seldom changes."""
    still = moves == 0
    if still.mean() > MOSTLY_STILL:
        return True
    if not still.any() or moves.min() < 0 < moves.max():
        return False
    # A total whose reading was only late makes up for it with the next one.
    after = np.abs(moves[1:][still[:-1] & ~still[1:]])
    return len(after) <= _LONE or bool(np.quantile(after, 0.25) < 1.5 * np.median(np.abs(moves[~still])))


def too_large_for_wait(steps: Floats, usable: Flags, waits: Floats) -> Flags:
    """Mark the steps beyond five standard deviations of a step over so long a wait. Such a move was real."""
    sizes, pairs = np.abs(steps[usable]), np.abs(steps[1:] + steps[:-1])[usable[1:] & usable[:-1]]
    if not (sizes.any() and pairs.any()):
        return np.zeros(len(steps), dtype=bool)
    # A drift or a smooth curve grows faster than the root of the wait.
    power = np.clip(np.log2(np.quantile(pairs[pairs > 0], 0.75) / np.quantile(sizes[sizes > 0], 0.75)), 0.5, 1)
    return np.abs(steps) > 5 * 1.48 * np.median(sizes[sizes > 0]) * waits**power


def stretches_of(marked: Flags) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Give where each stretch of marks starts, and the place after its end."""
    edges = np.flatnonzero(np.diff(marked, prepend=False, append=False))
    return edges[::2], edges[1::2]


def marks_of(starts: NDArray[np.intp], stops: NDArray[np.intp], count: int) -> Flags:
    return np.cumsum(np.bincount(starts, minlength=count + 1) - np.bincount(stops, minlength=count + 1))[:count] > 0


def _too_long(same: Flags, nearly: Flags, most: float = 1.0) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Find the stretches of `same` that chance cannot explain. Where many neighbors are `nearly` so, it can.

    `most` bounds the chance of a repeat from above, where the stretches are too many to tell it by.
    """
    starts, stops = stretches_of(same)
    before, after = np.maximum(starts - _NEARBY, 0), np.minimum(stops + _NEARBY, len(same))
    near, others = (
        sums[starts] - sums[before] + sums[after] - sums[stops]
        for sums in (np.append(0, nearly.cumsum()), np.append(0, (~same).cumsum()))
    )
    # A move is followed by a repeat about as often as a working sensor repeats, however long the outages are.
    chance = np.maximum((near - 1) / np.maximum(others, 1), min(len(starts) / max(int(np.sum(~same)), 1), most))
    long = (stops - starts) * np.log(np.minimum(chance, 1)) < np.log(_CHANCE / len(same))
    return starts[long], stops[long]


def _stuck(values: Floats, steps: Floats, sizes: Floats, ticks: Floats) -> Flags:
    """Mark the long stretches of one value, and the step with which each catches up."""
    still = sizes == 0
    starts, stops = _too_long(still, ~still & (sizes < 1.5 * np.maximum(ticks, sizes[~still].min())))
    stuck = marks_of(starts, stops, len(steps))
    if len(starts) > _LONE:
        waits = np.ones(len(steps) + 1)
        waits[stops] += stops - starts
        # A stop at zero is real, and so is the step that ends it.
        ends = stops[(stops < len(steps)) & (values[starts] != 0)]
        stuck[ends] = ~too_large_for_wait(steps, ~stuck, waits[:-1])[ends]
    return stuck


def _interpolated(values: Floats, moves: Floats) -> Flags:
    """Mark the long stretches of equal steps, which may differ by the last digit that was saved."""
    bends = np.abs(np.diff(moves))
    dust = 1e-13 * np.abs(values).max()
    real = bends[bends > dust]
    if len(real) < (1 - MOSTLY_STILL) * len(moves):
        return np.zeros(len(moves), dtype=bool)
    # Small bends come from the last digit, or from single precision, only if they recur.
    digit = max(1.5 * real.min(), min(_SINGLE_PRECISION * np.abs(values).max(), 0.01 * np.median(real)))
    slack = digit if np.sum(real < digit) > 2 * _LONE else dust
    straight = bends <= slack
    # Steps that lie far apart show how often two are equal by chance.
    apart = np.sum(np.abs(moves - np.roll(moves, len(moves) // 3)) <= slack)
    starts, stops = _too_long(straight, ~straight & (bends <= 3 * slack), (3 * apart + 1) / len(moves))
    first, last, middle = values[starts], values[stops + 1], (starts + stops + 1) // 2
    # A river's recession bends by less than the last digit at each step, but not over its whole length.
    off_line = np.abs(first + (last - first) * (middle - starts) / (stops + 1 - starts) - values[middle])
    drawn = (first != last) & (off_line <= max(slack / 1.5, 10 * dust))
    if np.sum(drawn) <= _LONE:
        # A smooth curve is straight for a moment wherever it turns from bending one way to the other.
        drawn &= stops - starts > 2 * _LONE
    return marks_of(starts[drawn], stops[drawn] + 1, len(moves))


def _stale(series: TimeSeries, usable: Flags) -> Flags:
    """Mark the repeats that no rounding explains, and the step after each repeat, which catches up."""
    moves, grid, repeats = moves_of(series), grid_of(series, usable)[0], np.zeros_like(usable)
    too_many = grid.center == 0 and grid.stale and grid.fine
    # In a total, `stands_still` has shown that the next reading makes up for a repeat.
    total = series.kind != "steps" and not moves[usable].min() < 0 < moves[usable].max()
    repeats[usable] = grid.tied if too_many else total & (moves[usable] == 0)
    if series.kind != "steps":
        # A value that rests at zero, as a count may, has not been repeated.
        repeats &= series.values[1:] != 0
    stale = np.append(False, repeats[:-1]) & ~repeats
    if not too_many:
        return stale | repeats
    # As many zeros stay as the tick explains among the steps that stay.
    rest = usable & ~stale
    stale[rest] = grid_of(series, rest)[0].surplus & repeats[rest]
    return stale


def _clipped(values: Floats, moves: Floats) -> Flags:
    """Mark the steps to and from an extreme on which the values pile up. A floor of zero is natural."""
    at_limit = np.zeros(len(values), dtype=bool)
    for limit in {values.min(), values.max()} - {0}:
        there = values == limit
        # A tank that is filled to the brim touches its limit too, but does not dwell there.
        if 2 * _LONE < np.count_nonzero(there[1:] & ~there[:-1]) < there.sum() / 1.3:
            distances = np.abs(values[~there] - limit)
            # Far more values lie on the limit than within a typical step of it, per distinct value.
            _, counts = np.unique(distances[distances < 3 * np.median(np.abs(moves[moves != 0]))], return_counts=True)
            at_limit |= there & (len(counts) >= 2 and there.sum() > 3 * counts.max() + 10)
    return at_limit[1:] | at_limit[:-1]


def _is_the_mean(values: Floats) -> Flags:
    """Mark a value that recurs and equals the mean of the series, as it does if holes were filled with that."""
    distances = np.abs(values / len(values) - np.sum(values / len(values)) / len(values))
    there = values == values[distances.argmin()]
    others = distances[~there]
    alone = len(others) and np.partition(others, len(others) // 100)[len(others) // 100] > 2 * distances.min()
    if not alone or there.sum() <= 10:
        return np.zeros_like(there)
    # On a grid, the value nearest to the mean recurs too, but no more often than others near it.
    near = values[~there][others <= np.quantile(others, 0.2)]
    return there & (there.sum() > 10 + 3 * np.unique(near, return_counts=True)[1].max())


def _filled_holes(series: TimeSeries, moves: Floats) -> Flags:
    """Mark the steps to and from one exact value that recurs, and that the series leaps to for one row at a time."""
    values = series.values
    sizes, holes = np.abs(moves), _is_the_mean(values)
    if holes.any() and len(stretches_of(holes)[0]) > 2 * _LONE:
        return holes[1:] | holes[:-1]
    typical = np.median(sizes[sizes > 0]) if sizes.any() else np.inf
    reached, counts = np.unique(values[1:][sizes > _LEAP * typical], return_counts=True)
    holes = values == (reached[counts.argmax()] if len(counts) else np.nan)
    starts, stops = stretches_of(holes[3:-1])
    # A round highest value may be a real ceiling, such as a timeout or 100%.
    ceiling = holes[values.argmax()] and float(f"{values.max():.0e}") == values.max()
    # Weather stations write a calm as the direction 0. It can last, and is never more than half a turn away.
    calms = series.kind == "angles" and not values[holes].any()
    if len(starts) > 2 * _LONE and not ceiling and (calms or np.median(stops - starts) == 1):
        # In a wild spell every value is reached by a leap, so the step before the leap must be ordinary.
        leaps = np.median(np.minimum(sizes[starts + 2], sizes[stops + 2]))
        if leaps > (_LEAP / 2 if calms else _LEAP) * max(typical, np.median(sizes[starts + 1])):
            return holes[1:] | holes[:-1]
    return np.zeros(len(moves), dtype=bool)


def _resets(values: Floats, moves: Floats) -> Flags:
    """Mark the falls of a running total, which only ever falls to start again."""
    falls = moves < 0
    restarts = falls & (values[1:] <= values[:-1] / 2)
    is_total = values.min() >= 0 and 0.9 * falls.sum() <= restarts.sum() < np.count_nonzero(moves > 0) / 2
    return restarts & is_total
