"""The tests of a series' corrected steps. Each runs on first use."""

from dataclasses import dataclass
from math import nan

import pandas as pd

from ordlib.inference.asymmetry import AsymmetryTest, asymmetry_test
from ordlib.inference.crosschecks import CrossChecks, cross_checks
from ordlib.inference.crowding import Crowding, find_crowding
from ordlib.inference.fit import QFit
from ordlib.inference.law_comparison import LawComparison, compare_quietly
from ordlib.inference.memory import MemoryTest, has_testable_order, memory_test
from ordlib.inference.preparation import why_unusable
from ordlib.inference.reach import VolatilityShare, volatility_share
from ordlib.inference.shape import ShapeTest, shape_of
from ordlib.inference.sizes import rare_sizes
from ordlib.inference.tail import TailFit, fit_tail
from ordlib.lazy import lazy
from ordlib.steps.correcting import Prepared
from ordlib.steps.runs import Steps


@dataclass(frozen=True, eq=False)
class StepTests:
    """A test is None if the steps are too few or all equal."""

    prepared: Prepared
    fit: QFit
    seed: int

    @lazy
    def steps(self) -> Steps | None:
        """The steps that the tests see, which do not overlap."""
        steps = self.prepared.independent
        return None if why_unusable(steps.jittered) else steps

    @property
    def shape_is_hidden(self) -> bool:
        """Whether ties decide the ordinary steps, so that no bell curve can be matched to them."""
        return self.prepared.hidden or self.fit.cause in ("equal", "ties")

    @lazy
    def sizes(self) -> pd.DataFrame:
        steps = self.prepared.steps
        jitter = (steps.jittered - steps.values) * (1 if steps.scale is None else steps.scale)
        table = rare_sizes(
            steps.measured, len(self.prepared.independent), steps.scale, jittered=steps.measured + jitter
        )
        return table.assign(bell=nan, bell_side=nan) if self.shape_is_hidden else table

    @lazy
    def laws(self) -> LawComparison | None:
        steps = self.steps
        return compare_quietly(steps.jittered, coarseness=steps.coarseness, seed=self.seed) if steps else None

    @lazy
    def shape(self) -> ShapeTest | None:
        return shape_of(self.laws) if self.laws else None

    @lazy
    def tail(self) -> TailFit | None:
        """Fitted without the few jumps that may be faults, since one of those can set the exponent."""
        steps = self.steps
        if steps and self.prepared.few_jumps and not why_unusable(steps.jittered[~steps.suspect]):
            steps = steps.take(~steps.suspect)
        return fit_tail(steps.values, tick=steps.ticks) if steps else None

    @lazy
    def memory(self) -> MemoryTest | None:
        """None also where the runs are too short to have an order."""
        if (steps := self.steps) is None or not has_testable_order(steps.runs):
            return None
        return memory_test(steps.values, seed=self.seed, tick=steps.ticks, runs=steps.runs)

    @lazy
    def asymmetry(self) -> AsymmetryTest | None:
        return asymmetry_test(self.steps.jittered, seed=self.seed, runs=self.steps.runs) if self.steps else None

    @lazy
    def cross_checks(self) -> CrossChecks | None:
        return cross_checks(self.steps.jittered) if self.steps else None

    @lazy
    def volatility(self) -> VolatilityShare | None:
        """How much of the heavy tail comes from calm and wild times, or from tracks of different sizes."""
        if (steps := self.steps) is None:
            return None
        return volatility_share(
            steps.jittered,
            coarseness=steps.coarseness,
            seed=self.seed,
            fit=self.fit,
            runs=steps.runs,
            tracks=steps.tracks,
        )

    @lazy
    def crowding(self) -> Crowding | None:
        """When the largest steps came. Tracks have no common time."""
        return find_crowding(self.steps.values) if self.steps and self.steps.tracks is None else None
