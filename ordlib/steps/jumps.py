"""Jumps that look like a split, a change of unit or a bad tick, and not like the series' own heavy tail."""

from typing import Literal, NamedTuple

import numpy as np

from ordlib.checks import Floats

_SPLITS = np.array([1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50])
_UNITS = np.array([10, 100, 1_000, 10_000, 1_000_000])
_MOST_TRIED = 1_000
_NEARBY = 50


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


def in_one_unit(values: Floats, jumps: dict[int, Jump], kind: str) -> tuple[Floats, list[int]]:
    """Convert the values to their last unit, and list the steps at which the unit changed.

    A real leap by a factor of ten leaves the size of the steps alone, but a new unit multiplies that too.
    """
    converted, changes = values.copy(), []
    for index, jump in jumps.items():
        factor = jump.ratio if values[min(index + 1, len(values) - 1)] > values[index] else 1 / jump.ratio
        before, after = (
            np.abs(np.diff(part)).sum() / max(len(part) - 1, 1)
            for part in (values[max(index - _NEARBY, 0) : index + 1], values[index + 1 : index + _NEARBY])
        )
        if jump.like == "unit" and (kind == "prices" or before * factor / 3 < after < before * factor * 3):
            converted[: index + 1] *= factor
            changes.append(index)
    return converted, changes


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
