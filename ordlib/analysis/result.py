"""The result of `analyze`: the fit at once, and everything slower on first use."""

import html
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import pandas as pd

from ordlib.analysis.fitting import notes_on_kind, notes_on_ties
from ordlib.analysis.settings import Settings
from ordlib.analysis.verdict import verdict_of
from ordlib.checks import Floats
from ordlib.data.series import TimeSeries
from ordlib.data.steps import Steps
from ordlib.inference.asymmetry import AsymmetryTest, asymmetry_test
from ordlib.inference.crosschecks import CrossChecks, cross_checks
from ordlib.inference.fit import QFit
from ordlib.inference.preparation import why_unusable
from ordlib.inference.shape import ShapeTest, shape_test
from ordlib.notes import Note, answers

Part = TypeVar("Part")

# One clean series in ten fails one of two tests at the 5% level. So the verdict tells of that, and a note needs 1%.
_CLEAR_FAILURE = 0.01


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    """The result of `analyze`. Printing it shows the verdict and the notes.

    Attributes:
        series: The series within the date range, of the kind that was used.
        steps: The steps that were fitted.
        fit: q, its interval and the PJSD curve.
        settings: The arguments that give this result again.
        prepared: The steps with all that was found while making them. Not public.
    """

    series: TimeSeries
    steps: Floats
    fit: QFit
    settings: Settings
    prepared: Steps
    _parts: dict[str, Any] = field(default_factory=dict, init=False)

    @property
    def step_times(self) -> pd.DatetimeIndex | None:
        """The time at which each step ends."""
        return self.prepared.times

    @property
    def spread_steps(self) -> Floats:
        """The steps that the tests and cross-checks see: spread over their tick even for the paper's method."""
        return self.prepared.spread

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
    def data_notes(self) -> tuple[Note, ...]:
        """The notes on the data, from the reading of the file to the ties of the steps. Runs no test."""
        if "refits" not in self._parts:
            kind = notes_on_kind(self.series, self.fit, self.settings)
            self._parts.setdefault("refits", (kind, notes_on_ties(self.prepared, self.steps, self.settings)))
        kind, ties = self._parts["refits"]
        return (*self.series.notes, *kind, *self.prepared.notes, *ties)

    @property
    def notes(self) -> tuple[Note, ...]:
        """Everything the user should know, from the reading of the file to the tests, which this runs."""
        found = list(self.data_notes)
        if self.asymmetry and self.asymmetry.p_value <= _CLEAR_FAILURE:
            found.append(answers.skew(self.asymmetry.direction, self.asymmetry.p_value))
        if self.shape and self.shape.p_value <= _CLEAR_FAILURE:
            found.append(answers.shape())
        return tuple(found)

    @property
    def verdict(self) -> str:
        """q, any fault in the data, and a line for each question. Runs the tests."""
        return str(verdict_of(self))

    def __str__(self) -> str:
        return "\n".join([self.verdict, *(f"- {note.text}" for note in self.notes)])

    def __repr__(self) -> str:
        return f"<Analysis of {self.series.name!r}: {self.fit}>"

    def _repr_html_(self) -> str:
        """For notebooks. The class keeps MathJax from reading a name with dollar signs as a formula."""
        verdict, escape = verdict_of(self), html.escape
        lines = "".join(f"<br><b>{line.label}.</b> {escape(line.text)}" for line in verdict.lines)
        notes = "".join(f"<li>{escape(note.text)}</li>" for note in self.notes)
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><b><bdi>{escape(self.series.name)}</bdi> · '
            f"{escape(verdict.headline)}</b>{lines}</p>{notes and f'<ul>{notes}</ul>'}</div>"
        )

    def _of_steps(self, name: str, compute: Callable[[Floats], Part]) -> Part | None:
        # No lock, so that an Analysis can be pickled. Threads that race compute equal parts, and the first one stays.
        if name not in self._parts:
            self._parts.setdefault(name, None if why_unusable(self.spread_steps) else compute(self.spread_steps))
        return self._parts[name]


def doubt_of(analysis: Analysis) -> str:
    """The verdict's strongest reason for doubt, on its own. Runs the tests."""
    verdict = verdict_of(analysis)
    return verdict.fault or verdict.law or ""


def coarseness_of(analysis: Analysis) -> float:
    """What any further fit of the spread steps needs to widen its interval."""
    return analysis.prepared.coarseness
