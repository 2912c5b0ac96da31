"""Jumps that look like a split, a change of unit or a bad tick, and not like the series' own heavy tail."""

from typing import Literal, NamedTuple

import numpy as np

from ordlib.checks import Floats
from ordlib.data.series import TimeSeries

_SPLITS = np.array([1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50])
_UNITS = np.array([10, 100, 1_000, 10_000, 1_000_000])
_MOST_TRIED = 1_000
_NEARBY = 50
# So many steps on each side tell whether their size has doubled.
_COMPARED = 200
_MOST_CHANGES = 10


class _Conversion(NamedTuple):
    source: str
    target: str
    factor: float
    offset: float = 0

    def __call__(self, values: Floats) -> Floats:
        return values * self.factor + self.offset

    @property
    def inverse(self) -> "_Conversion":
        return _Conversion(self.target, self.source, 1 / self.factor, -self.offset / self.factor)


_CUSTOMARY = (
    _Conversion("°C", "°F", 1.8, 32),
    _Conversion("lb", "kg", 0.45359237),
    _Conversion("ft", "m", 0.3048),
    _Conversion("in", "cm", 2.54),
    _Conversion("in", "mm", 25.4),
    _Conversion("psi", "bar", 0.0689476),
    _Conversion("inHg", "hPa", 33.8639),
)


class Jump(NamedTuple):
    """A spike goes away and straight back. A new unit or a split multiplies by `ratio`. A stray is just too large,
    and so is one that was kept after a gap or a standstill.
    """

    like: Literal["spike", "unit", "split", "stray", "gap", "standstill"]
    ratio: float = 1


def find_jumps(steps: Floats, values: Floats, kind: str) -> dict[int, Jump]:
    """What each suspect step looks like, by its index. Prices and levels go from values[i] to values[i + 1] in it."""
    sizes = np.abs(steps - np.median(steps))
    if np.count_nonzero(sizes) < 20:
        return {}
    large = np.flatnonzero(sizes > 8 * np.median(sizes[sizes > 0]))
    large = np.sort(large[np.argsort(-sizes[large])[:_MOST_TRIED]])
    suspects: dict[int, Jump] = {}
    returns = set()
    for index in map(int, large):
        around = sizes[max(index - _NEARBY, 0) : index + _NEARBY]
        usual = float(np.median(around[around > 0]))
        if kind == "steps" or index in returns or sizes[index] < 8 * usual:
            continue
        after = steps[index + 1] if index + 1 < len(steps) else np.inf
        if sizes[index] > 15 * usual and abs(steps[index] + after) < max(5 * usual, sizes[index] / 10):
            suspects[index] = Jump("spike")
            returns.add(index + 1)
        elif jump := _by_ratio(float(values[index]), float(values[index + 1]), kind, usual):
            suspects[index] = jump

    # Where other steps are nearly as large, chance alone makes some of them look like these.
    others = sizes[[index for index in large if index not in suspects and index not in returns]]
    found = {}
    for index, jump in suspects.items():
        rivals = np.count_nonzero(others > sizes[index] / 2)
        if rivals <= (np.sqrt(len(steps)) / 12 if jump.like == "spike" else 1):
            found[index] = jump
    for index in large[sizes[large] > _beyond_the_tail(sizes)]:
        if index not in returns:
            found.setdefault(int(index), Jump("stray"))
    return dict(sorted(found.items()))


def in_one_unit(series: TimeSeries, steps: Floats, jumps: dict[int, Jump]) -> tuple[Floats, list[int]]:
    """Convert the values to their last unit, or to the one that the series names. Also list where the unit changed."""
    converted, changes, last = series.values.copy(), [], None
    # Among heavy-tailed steps, a leap from °C to °F need not stand out as a jump.
    largest = np.argpartition(-np.abs(steps), _MOST_CHANGES)[:_MOST_CHANGES].tolist() if series.kind == "levels" else []
    for index in sorted({*largest, *(index for index, jump in jumps.items() if jump.like == "unit")}):
        if conversion := _conversion_at(series, index, jumps.get(index)):
            converted[: index + 1], last = conversion(converted[: index + 1]), conversion
            changes.append(index)
    return last.inverse(converted) if last and last.source == series.unit else converted, changes


def _conversion_at(series: TimeSeries, index: int, jump: Jump | None) -> _Conversion | None:
    """Find the change of unit that explains a step.

    A real leap by the same factor leaves the size of the steps alone, but a new unit multiplies that too.
    """
    before, after = series.values[max(index - _COMPARED, 0) : index + 1], series.values[index + 1 :][:_COMPARED]
    # A high quantile, which neither a standstill nor another jump nearby moves.
    moves = [np.abs(np.diff(part)) for part in (before, after)]
    old, new = (np.quantile(part[part > 0], 0.8) if part.any() else 0.0 for part in moves)
    if jump and jump.like == "unit":
        factor = jump.ratio if after[0] > before[-1] else 1 / jump.ratio
        if series.kind == "prices" or old * factor / 3 < new < old * factor * 3:
            return _Conversion("", "", factor)
    # A flood multiplies a river's flow and its steps too, but the values sink back among the earlier ones.
    lower, upper = sorted((np.quantile(part, [0.1, 0.9]) for part in (before, after)), key=sum)
    lasting = min(len(before), len(after)) >= _NEARBY and upper[0] - lower[1] > 8 * min(old, new)
    if not (lasting and old and new and abs(after[0] - before[-1]) > 12 * max(old, new)):
        return None

    def misfit(conversion: _Conversion) -> float:
        """Under 1 if the leap becomes an ordinary step, and the steps grew by about the factor."""
        left = abs(conversion(before[-1]) - after[0]) / (3 * new)
        return float(max(left, abs(np.log(new / old / conversion.factor)) / np.log(1.5)))

    known = [each for each in _CUSTOMARY if series.unit in (None, each.source, each.target)]
    best = min((*known, *(each.inverse for each in known)), key=misfit, default=None)
    return best if best and misfit(best) < 1 else None


def _by_ratio(before: float, after: float, kind: str, usual: float) -> Jump | None:
    if min(before, after) <= 0:
        return None
    move = abs(np.log(after) - np.log(before))
    # The day's own return comes on top of the split.
    slack = min(5 * usual, 0.08) if kind == "prices" else 0.05
    unit, split = (ratios[np.abs(np.log(ratios) - move).argmin()] for ratios in (_UNITS, _SPLITS))
    if abs(np.log(unit) - move) < slack and (kind == "levels" or unit > 10):
        return Jump("unit", float(unit))
    if kind == "prices" and abs(np.log(split) - move) < slack:
        # A wild market can really lose a third.
        doubtful = split == 1.5 and not (after < before and move > 25 * usual)
        return None if doubtful else Jump("split", float(1 / split if after < before else split))
    return None


def _beyond_the_tail(sizes: Floats) -> float:
    """The size that one series in 500 would reach if its tail went on as a power law."""
    share = max(0.01, 10 / len(sizes))
    if share > 0.05:
        return np.inf
    inner, outer = np.quantile(sizes, [1 - 10 * share, 1 - share])
    if inner == 0:
        return np.inf
    with np.errstate(over="ignore"):
        return float(outer * max(outer / inner, 1.5) ** np.log10(500 * share * len(sizes)))
