"""The result of `analyze`: the fit at once, and everything slower on first use."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import pandas as pd

from ordlib.analysis import findings
from ordlib.analysis.verdict import strongest_doubt, verdict
from ordlib.analysis.widening import allow_for_tick
from ordlib.checks import Floats
from ordlib.data.prepared import Finding, Steps
from ordlib.data.series import Note, TimeSeries
from ordlib.inference.asymmetry import AsymmetryTest, asymmetry_test
from ordlib.inference.crosschecks import CrossChecks, cross_checks
from ordlib.inference.fit import QFit, fit_quietly
from ordlib.inference.preparation import why_unusable
from ordlib.inference.shape import ShapeTest, shape_test

Part = TypeVar("Part")


@dataclass(frozen=True)
class Settings:
    """The arguments of `analyze` that give the same result again."""

    kind: str | None
    start: str | None
    end: str | None
    skip_gaps: bool
    dim: int
    method: str
    seed: int


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    """The result of `analyze`. Printing it shows the verdict and the notes.

    Attributes:
        series: The series within the date range, of the kind that was used.
        steps: The steps that were fitted.
        fit: q, its interval and the PJSD curve.
        settings: The arguments that give this result again.
    """

    series: TimeSeries
    steps: Floats
    fit: QFit
    settings: Settings
    _prepared: Steps
    _parts: dict[str, Any] = field(default_factory=dict, init=False)

    @property
    def step_times(self) -> pd.DatetimeIndex | None:
        """The time at which each step ends."""
        return self._prepared.times

    @property
    def spread_steps(self) -> Floats:
        """The steps that the tests and cross-checks see: spread over their tick even for the paper's method."""
        return self._prepared.spread

    @property
    def shape(self) -> ShapeTest | None:
        """Whether any q-Gaussian fits. None, as for the next two, if the steps are too few or all equal."""
        return self._of_steps("shape", lambda steps: shape_test(steps, seed=self.settings.seed))

    @property
    def asymmetry(self) -> AsymmetryTest | None:
        return self._of_steps("asymmetry", lambda steps: asymmetry_test(steps, seed=self.settings.seed))

    @property
    def cross_checks(self) -> CrossChecks | None:
        return self._of_steps("cross_checks", cross_checks)

    @property
    def notes(self) -> tuple[Note, ...]:
        """Everything the user should know, from the reading of the file to the tests, which this runs."""
        return self.series.notes + tuple(Note(found.code, found.text) for found in self._findings if found.text)

    @property
    def verdict(self) -> str:
        """q, what it means, and the strongest reason for doubt. Runs the tests."""
        return verdict(self.fit, self.series.notes, self._findings)

    def __str__(self) -> str:
        return "\n".join([self.verdict, *(f"- {note.text}" for note in self.notes)])

    def __repr__(self) -> str:
        return f"<Analysis of {self.series.name!r}: {self.fit}>"

    @property
    def _findings(self) -> list[Finding]:
        return self._prepared.findings + (self._of_steps("findings", self._judge) or [])

    def _judge(self, steps: Floats) -> list[Finding]:
        found = []
        if (stale := self._prepared.stale) is not None:
            without = fit_quietly(self.steps[~stale], self.fit.dim, method=self.fit.method, seed=self.settings.seed)
            found = findings.of_stale(self._prepared.values, stale, allow_for_tick(without, self._prepared.coarseness))
        elif all(finding.code != "no_zeros" for finding in self._prepared.findings):
            found = findings.of_ties(steps)
        return found + findings.of_tests(self.shape, self.asymmetry) + findings.of_clustering(steps, self.fit)

    def _of_steps(self, name: str, compute: Callable[[Floats], Part]) -> Part | None:
        # No lock, so that an Analysis can be pickled. Threads that race compute equal parts, and the first one stays.
        if name not in self._parts:
            self._parts.setdefault(name, None if why_unusable(self.spread_steps) else compute(self.spread_steps))
        return self._parts[name]


def doubt_of(analysis: Analysis) -> str:
    """The verdict's strongest reason for doubt, on its own. Runs the tests."""
    return strongest_doubt(analysis.fit, analysis.series.notes, analysis._findings)[1]


def coarseness_of(analysis: Analysis) -> float:
    """What `allow_for_tick` needs for any further fit of the spread steps."""
    return analysis._prepared.coarseness
