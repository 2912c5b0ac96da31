"""The result of `analyze`: the fit at once, and everything slower on first use."""

import html
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar

import pandas as pd

from ordlib.analysis.answers import CLEAR_FAILURE, CORRELATED, Refit
from ordlib.analysis.fitting import notes_on_kind, notes_on_ties
from ordlib.analysis.settings import Settings
from ordlib.analysis.verdict import verdict_of
from ordlib.checks import Floats
from ordlib.data.series import TimeSeries
from ordlib.data.steps import Steps
from ordlib.inference.asymmetry import AsymmetryTest, asymmetry_test
from ordlib.inference.crosschecks import CrossChecks, cross_checks
from ordlib.inference.fit import QFit
from ordlib.inference.law_comparison import LawComparison, compare_quietly
from ordlib.inference.memory import MemoryTest, memory_test
from ordlib.inference.preparation import why_unusable
from ordlib.inference.reach import VolatilityShare, volatility_share
from ordlib.inference.shape import ShapeTest, shape_of
from ordlib.inference.tail import TailFit, fit_side, fit_tail
from ordlib.report import answer_notes as answers
from ordlib.report.note import Note
from ordlib.report.vocabulary import Vocabulary, vocabulary

Part = TypeVar("Part")

# Nearly all returns cluster, so that earns a note only where the series is this short as well.
_VERY_SHORT = 500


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
    def words(self) -> Vocabulary:
        """Not public. What to call this series' steps."""
        return vocabulary(self.series.kind, money=self.series.kind == "prices")

    @property
    def spread_steps(self) -> Floats:
        """The steps that the tests and cross-checks see: spread over their tick even for the paper's method."""
        return self.prepared.spread

    @property
    def laws(self) -> LawComparison | None:
        """Which law fits. None, as for the other tests, if the steps are too few or all equal."""
        coarseness, seed = self.prepared.coarseness, self.settings.seed
        return self._of_steps("laws", lambda steps: compare_quietly(steps, coarseness=coarseness, seed=seed))

    @property
    def tail(self) -> TailFit | None:
        """How fast the largest steps fall off."""
        return self._of_steps("tail", fit_tail)

    @property
    def memory(self) -> MemoryTest | None:
        """Whether the order of the steps is random."""
        raw, tick, seed = self.prepared.values, self.prepared.widths, self.settings.seed
        return self._of_steps("memory", lambda _: memory_test(raw, seed=seed, tick=tick))

    @property
    def shape(self) -> ShapeTest | None:
        """Whether any q-Gaussian fits."""
        laws = self.laws
        return None if laws is None else self._of_steps("shape", lambda _: shape_of(laws))

    @property
    def asymmetry(self) -> AsymmetryTest | None:
        return self._of_steps("asymmetry", lambda steps: asymmetry_test(steps, seed=self.settings.seed))

    @property
    def cross_checks(self) -> CrossChecks | None:
        return self._of_steps("cross_checks", cross_checks)

    @property
    def tail_without_suspects(self) -> Refit | None:
        """Not public. None if no step looks like a fault or spans a gap, or too few others remain."""
        jumps, gaps = self.prepared.jumps, self.prepared.gaps & ~self.prepared.jumps

        def refit(steps: Floats) -> Refit | None:
            rest = steps[~(jumps | gaps)]
            return None if why_unusable(rest) else Refit(fit_side(rest), int(jumps.sum()), int(gaps.sum()))

        return self._of_steps("refit", refit) if jumps.any() or gaps.any() else None

    @property
    def volatility(self) -> VolatilityShare | None:
        """Not public. How much of the heavy tail is changing volatility."""
        share = partial(volatility_share, coarseness=self.prepared.coarseness, seed=self.settings.seed, fit=self.fit)
        return self._of_steps("volatility", share)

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
        laws, asymmetry, memory = self.laws, self.asymmetry, self.memory
        if asymmetry and asymmetry.p_value <= CLEAR_FAILURE:
            found.append(answers.skew(asymmetry.direction, asymmetry.p_value))
        if laws and laws.miss and laws.fits["qgaussian"].p_value <= CLEAR_FAILURE:
            found.append(answers.shape(laws.miss))
        if memory and abs(memory.rank_correlation) >= CORRELATED and (memory.persists or memory.reverses):
            found.append(answers.correlated(memory.rank_correlation))
        if memory and memory.clusters and self.fit.interval and len(self.steps) <= _VERY_SHORT:
            found.append(answers.short_and_clustered(len(self.steps)))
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
