"""Steps in unbroken runs, and their sums over a longer horizon."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Flags, Floats, InputError

# With fewer steps end to end, q's interval covers the truth too seldom.
FEWEST_SPANS = 25


@dataclass(frozen=True, eq=False)
class Steps:
    """The steps that were kept, in time order.

    Attributes
    ----------
    values
        The corrected steps.
    jittered
        The same, each spread at random over its tick if rounding ties many.
    measured
        The steps in the data's own unit: less what the clock explains of their mean, and never rescaled.
    starts, ends
        Where each step starts and ends, in usual spacings. A run breaks where a step does not start at the last end.
    rows
        The position in the series of the value that ends each step.
    times
        The time of that value.
    suspect
        Marks the jumps that were kept, though they may be faults.
    tracks
        The track of each step.
    scale
        What each step was divided by, if the clock explains a part of the sizes.
    ticks
        The tick of each of the `values`, if they were jittered.
    coarseness
        The mean square of the share of ties, with which the bias of the jitter grows.
    centered
        Whether anything was subtracted from the `measured` steps.
    """

    values: Floats
    jittered: Floats
    measured: Floats
    starts: NDArray[np.int64]
    ends: NDArray[np.int64]
    rows: NDArray[np.intp]
    times: pd.DatetimeIndex | None
    suspect: Flags
    tracks: NDArray[np.intp] | None = None
    scale: Floats | None = None
    ticks: Floats | None = None
    coarseness: float = 0.0
    centered: bool = False

    def __len__(self) -> int:
        return len(self.values)

    @property
    def runs(self) -> NDArray[np.intp]:
        """The number of each step's run."""
        return np.append(0, (self.starts[1:] != self.ends[:-1]).cumsum())[: len(self)]

    @property
    def tied(self) -> float:
        """The share of the steps that rounding made equal to the middle one."""
        if self.ticks is None:
            return 0.0
        return float(np.mean(np.abs(self.values - np.quantile(self.values, 0.5, method="lower")) < self.ticks / 2))

    def take(self, chosen: NDArray[Any] | slice) -> "Steps":
        arrays: dict[str, Any] = {name: part[chosen] for name, part in vars(self).items() if np.ndim(part)}
        return replace(self, **arrays)

    def evened(self, center: Floats | None, scale: Floats) -> "Steps":
        """Subtract `center` and divide by `scale`. The result still lies around the median of the steps."""
        middle = float(np.median(self.jittered))
        values, jittered = (
            middle + (part - (middle if center is None else center)) / scale for part in (self.values, self.jittered)
        )
        before = 1.0 if self.scale is None else self.scale
        evened = replace(
            self,
            values=values,
            jittered=jittered,
            measured=self.measured if center is None else (self.values - center) * before,
            centered=self.centered or center is not None,
            scale=before * scale,
            ticks=None if self.ticks is None else self.ticks / scale,
        )
        # A rhythm spreads the steps over many ticks, and so hides how coarse those are beside the noise.
        return evened if center is None else replace(evened, coarseness=max(self.coarseness, evened.tied**2))


def over_horizon(single: Steps, horizon: int) -> Steps:
    """Give every step that spans `horizon` usual spacings inside one run. Neighbors overlap."""
    if horizon == 1:
        return single
    first, last = _windows(single, horizon)
    if len(first) <= (FEWEST_SPANS - 1) * horizon:
        raise InputError(_too_long(horizon, len(single)))
    ending = single.take(last)
    values = _sums(single.values, first, last)
    # A long step lies on the same grid as a short one, so it is spread over one tick and not over many.
    jittered = values + (ending.jittered - ending.values)
    # The share of ties falls as the steps grow.
    growth = max(_quartile_range(jittered) / _quartile_range(single.jittered), 1) if single.coarseness else 1
    suspects = np.append(0, single.suspect.cumsum())
    return replace(
        ending,
        values=values,
        jittered=jittered,
        measured=values if single.scale is None else _sums(single.measured, first, last),
        starts=single.starts[first],
        suspect=suspects[last + 1] > suspects[first],
        scale=None if single.scale is None else np.sqrt(_sums(single.scale**2, first, last) / horizon),
        coarseness=single.coarseness / growth**2,
    )


def _too_long(horizon: int, count: int) -> str:
    start = f"A horizon of {horizon:,} is too long: it must fit into the record {FEWEST_SPANS} times"
    if horizon <= count // FEWEST_SPANS:
        return f"{start}, and the gaps in the record leave too few steps of that span. Choose a shorter one."
    return f"{start}, and there are {count:,} steps. Choose at most {max(count // FEWEST_SPANS, 1):,}."


def _windows(single: Steps, horizon: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Find the first and last step of each stretch that spans the horizon exactly, with no step missing from it."""
    if horizon > len(single):
        return np.arange(0), np.arange(0)
    runs = single.runs
    last = single.ends.searchsorted(single.starts + horizon).clip(max=len(single) - 1)
    whole = (single.ends[last] == single.starts + horizon) & (runs[last] == runs)
    return np.flatnonzero(whole), last[whole]


def _sums(values: Floats, first: NDArray[np.intp], last: NDArray[np.intp]) -> Floats:
    """Add up sums of 1, 2, 4… values inside each window: in a global cumsum one huge step rounds later ones away."""
    lengths, place, total = last - first + 1, first.copy(), np.zeros(len(first))
    for width in 2 ** np.arange(int(lengths.max()).bit_length()):
        needed = lengths & width > 0
        total[needed] += values[place[needed]]
        place[needed] += width
        values = values[:-width] + values[width:]
    return total


def _quartile_range(steps: Floats) -> float:
    return float(np.ptp(np.quantile(steps, [0.25, 0.75]))) or 1.0
