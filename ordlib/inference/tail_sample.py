"""The largest tenth of the steps on one side, made ready for the likelihood."""

from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ordlib.checks import Floats
from ordlib.inference.estimators import quantile_ratio_q
from ordlib.inference.interval import BLOCKS
from ordlib.inference.preparation import given_ticks, standardized, usable_steps
from ordlib.inference.tail_likelihood import TailLikelihood
from ordlib.laws import QGaussian

Side: TypeAlias = Literal["both", "gains", "losses"]

# With fewer sizes in the tail, the check against an exponential one has almost no power.
FEWEST = 20
# Sizes on a coarse grid, or clipped at a limit, have no shape to fit.
_FEWEST_GAPS = 4
# Sizes this close are equal but for rounding error.
_ROUNDING = 1e-9


class TailSample(NamedTuple):
    """`ordered` has all sizes of the side, `tail` those beyond the threshold, and `blocks` their stretches of time.

    Ties at the threshold leave fewer in the tail than were `wanted`.
    """

    side: Side
    ordered: Floats
    wanted: int
    threshold: float
    tail: Floats
    blocks: NDArray[np.intp]
    one_sided: bool
    likelihood: TailLikelihood | None

    def by_block(self, scores: Floats) -> Floats:
        return np.bincount(self.blocks, scores, BLOCKS).astype(np.float64)


class TailSteps:
    """Standardized steps, with their rounding undone."""

    def __init__(self, steps: ArrayLike, tick: ArrayLike | None) -> None:
        values = usable_steps(steps)
        self._rounded = standardized(values)
        if tick is None:
            ticks = np.full(len(values), _found_tick(self._rounded))
        else:
            ticks = given_ticks(tick, len(values)) / np.ptp(values / 2) * np.ptp(self._rounded / 2)
        self._centered = standardized(_unrounded(self._rounded, ticks)) if ticks.any() else self._rounded

    def largest_tenth(self, side: Side) -> TailSample:
        """Where all of the largest tenth of the steps lie on one side, that side gets them all: a fifth of its own."""
        centered, sizes = self._centered, np.abs(self._centered)
        largest = centered[sizes > np.quantile(sizes, 0.9)]
        lone = "gains" if (largest > 0).all() else "losses" if (largest < 0).all() else None
        if side != "both":
            sizes = centered if side == "gains" else -centered
        ordered = np.sort(sizes if side == "both" else sizes[sizes > 0])
        wanted = len(ordered) // (5 if side == lone else 10)
        threshold = float(ordered[-wanted - 1 :][:2].mean()) if wanted else np.inf
        places = np.flatnonzero(sizes > threshold)
        places = places[sizes[places].argsort()]
        tail, blocks = sizes[places], places * BLOCKS // len(sizes)
        recorded = np.sort(np.abs(self._rounded[places]))
        # Where nine tenths of the steps equal the median, the rest is the whole law and no tail.
        shaped = len(tail) >= FEWEST and min(threshold, recorded[0]) > 0 and len(_gaps(recorded)) >= _FEWEST_GAPS
        one_sided = lone is not None and side in (lone, "both")
        likelihood = TailLikelihood(tail / threshold, one_sided=one_sided) if shaped else None
        return TailSample(side, ordered, wanted, threshold, tail, blocks, one_sided, likelihood)


def _gaps(ordered: Floats) -> Floats:
    """Between rising sizes that differ."""
    gaps = np.diff(ordered)
    return gaps[gaps > _ROUNDING * ordered[1:]]


def _found_tick(centered: Floats) -> float:
    """The least gap among the largest tenth of the sizes if most of them are tied, and otherwise 0."""
    largest = np.sort(np.abs(centered))[-(len(centered) // 10) :]
    gaps = _gaps(largest[largest > 0])
    return float(gaps.min()) if 0 < len(gaps) < np.count_nonzero(largest) / 2 else 0.0


def _unrounded(centered: Floats, ticks: Floats) -> Floats:
    """Each step moved to a random place within its tick, the large ones as a rough fit of the law thins out there.

    In steps with exponent 3.5 that were rounded to whole numbers, an even spread would read about 3.2.
    """
    # A stream that no sample is likely to have been simulated from.
    shares = np.random.default_rng([0, 7]).random(len(centered))
    spread = centered + ticks * (shares - 0.5)
    center = np.median(spread)
    spread -= center
    law = QGaussian(max(quantile_ratio_q(spread) or 1, 1))
    unit = np.median(np.abs(spread)) / law.ppf(0.75)
    sizes = np.abs(centered - center)
    large = sizes + ticks / 2 > np.quantile(np.abs(spread), 0.75)
    # On the negative side, where rare shares keep their digits.
    ends = [(half * ticks[large] - sizes[large]) / unit for half in (-0.5, 0.5)]
    outer, inner = map(law.cdf, ends)
    drawn = np.clip(law.ppf(outer + shares[large] * (inner - outer)), *ends)
    spread[large] = drawn * np.where(centered[large] < center, unit, -unit)
    return spread
