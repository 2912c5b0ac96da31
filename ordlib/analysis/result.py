"""The result of `analyze`: the fit at once, and everything slower on first use."""

import html
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from math import nan
from typing import Any, TypeVar

import pandas as pd

from ordlib.analysis.claims import Refit, verdict_of
from ordlib.analysis.cycles import Cycle, find_cycle
from ordlib.analysis.fitting import notes_on_kind, notes_on_ties
from ordlib.analysis.horizons import without_overlap
from ordlib.analysis.settings import Settings
from ordlib.checks import Floats
from ordlib.data.kinds import zeros_at_the_end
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
from ordlib.inference.sizes import only_side, rare_sizes
from ordlib.inference.tail import TailFit, fit_side, fit_tail
from ordlib.notes import Note, Severity, strongest
from ordlib.printing import describe
from ordlib.report import answer_notes, step_notes
from ordlib.report.vocabulary import Vocabulary
from ordlib.report.wording import is_firm

Part = TypeVar("Part")

# Most real series cluster, so that earns a note only where the series is this short as well.
_VERY_SHORT = 500
# From this share on, zeros are the first thing to say about values with one side.
_MANY_ZEROS = 0.2


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    """The result of `analyze`. Printing it shows the verdict and the notes.

    Attributes:
        series: The series within the date range, of the kind that was used.
        steps: The steps that were fitted.
        fit: q, its interval and the PJSD curve.
        settings: The arguments that give this result again.
        single: The steps from one row to the next, with all that was found while making them. Not public.
        spanning: Those over the horizon. Not public.
        prepared: Those with the cycle removed as well. Not public.
    """

    series: TimeSeries
    steps: Floats
    fit: QFit
    settings: Settings
    single: Steps
    spanning: Steps
    prepared: Steps
    _parts: dict[str, Any] = field(default_factory=dict, init=False)

    @property
    def step_times(self) -> pd.DatetimeIndex | None:
        """The time at which each step ends."""
        return self.prepared.times

    @property
    def words(self) -> Vocabulary:
        """Not public. What to call this series' steps."""
        words, horizon = self.single.words, self.settings.horizon
        return words if horizon == 1 else replace(words, step=f"{horizon:,}-{words.step} span")

    @property
    def separate(self) -> Steps:
        """Not public. The steps that the tests see, which do not overlap."""
        return without_overlap(self.prepared, self.settings.horizon)

    @property
    def measured_steps(self) -> Floats:
        """Not public. The steps in the data's own units, whose sizes are told."""
        return self.spanning.values if self.hides_the_shape else self.spanning.spread

    @property
    def reaches(self) -> str | None:
        """Not public. "gains" or "losses", if the values themselves are studied and reach out to that side only."""
        if self.series.kind != "steps":
            return None
        return self._tested("reaches", lambda _: only_side(self.spanning.values))

    @property
    def real_zeros(self) -> float:
        """Not public. The share of zeros among values with one side, if it is large, and otherwise 0."""
        share = zeros_at_the_end(self.spanning.values) if self.reaches else 0.0
        return share if share >= _MANY_ZEROS else 0.0

    @property
    def hides_the_shape(self) -> bool:
        """Not public. Whether ties, or their absence, decide the ordinary steps, so that no bell curve matches them."""
        void = [note for note in self.data_notes if note.severity is Severity.VOID and note.code != "one_sided"]
        return bool(void or self.real_zeros or self.fit.cause in ("equal", "ties"))

    @property
    def sizes(self) -> pd.DataFrame:
        """The `size` that `one_in` 20, 100 and 1,000 steps passed, as far as the length allows.

        A size is a distance from the median step, in the data's own units. `low` and `high` are its 95% interval.
        `bell` is that of a bell curve with the same typical size, or NaN where ties hide the typical size.
        """
        table = self._kept("sizes", lambda: rare_sizes(self.measured_steps, len(self.separate.values)))
        return table.assign(bell=nan) if self.hides_the_shape else table.copy()

    @property
    def laws(self) -> LawComparison | None:
        """Which law fits. None, as for the other tests, if the steps are too few or all equal."""
        seed = self.settings.seed
        return self._tested("laws", lambda steps: compare_quietly(steps.spread, coarseness=steps.coarseness, seed=seed))

    @property
    def tail(self) -> TailFit | None:
        """How fast the largest steps fall off."""
        return self._tested("tail", lambda steps: fit_tail(steps.values, tick=steps.widths))

    @property
    def memory(self) -> MemoryTest | None:
        """Whether the order of the steps is random."""
        seed = self.settings.seed
        return self._tested("memory", lambda steps: memory_test(steps.values, seed=seed, tick=steps.widths))

    @property
    def shape(self) -> ShapeTest | None:
        """Whether any q-Gaussian fits."""
        laws = self.laws
        return None if laws is None else self._kept("shape", lambda: shape_of(laws))

    @property
    def asymmetry(self) -> AsymmetryTest | None:
        return self._tested("asymmetry", lambda steps: asymmetry_test(steps.spread, seed=self.settings.seed))

    @property
    def cross_checks(self) -> CrossChecks | None:
        return self._tested("cross_checks", lambda steps: cross_checks(steps.spread))

    @property
    def cycle(self) -> Cycle | None:
        """The cycle that the steps or their sizes follow, or the one that was removed."""
        given = self.settings
        return self._kept(
            "cycle",
            lambda: find_cycle(
                self.single, self.fit, self.words, horizon=given.horizon, removed=given.cycle, seed=given.seed
            ),
        )

    @property
    def tail_without_suspects(self) -> Refit | None:
        """Not public. None if no step looks like a fault or spans a gap, or too few others remain."""

        def refit(steps: Steps) -> Refit | None:
            kept = ~(steps.jumps | steps.gaps)
            if kept.all() or why_unusable(steps.values[kept]):
                return None
            tail = fit_side(steps.values[kept], tick=None if steps.widths is None else steps.widths[kept])
            return Refit(tail, int(steps.jumps.sum()), int((steps.gaps & ~steps.jumps).sum()))

        return self._tested("refit", refit)

    @property
    def volatility(self) -> VolatilityShare | None:
        """Not public. How much of the heavy tail is changing volatility."""
        seed, fit = self.settings.seed, self.fit
        return self._tested(
            "volatility", lambda steps: volatility_share(steps.spread, coarseness=steps.coarseness, seed=seed, fit=fit)
        )

    @property
    def data_notes(self) -> tuple[Note, ...]:
        """Not public. The notes on the data, from the reading of the file to the ties of the steps. Runs no test."""
        return self._kept("data_notes", lambda: (*self.series.notes, *self._notes_on_steps()))

    def _notes_on_steps(self) -> list[Note]:
        sides = [step_notes.one_sided(self.real_zeros)] if self.reaches else []
        if self.real_zeros:
            # These ties come from no rounding and no fault.
            return [*sides, *(note for note in self.prepared.notes if note.code != "ticks")]
        ties = notes_on_ties(self.prepared, self.steps, self.fit, self.settings)
        return [*sides, *notes_on_kind(self.series, self.fit, self.settings), *self.prepared.notes, *ties]

    @property
    def notes(self) -> tuple[Note, ...]:
        """Everything the user should know, from the reading of the file to the tests, which this runs."""
        found = list(self.data_notes)
        laws, asymmetry, memory, cycle = self.laws, self.asymmetry, self.memory, self.cycle
        if asymmetry and is_firm(asymmetry.p_value):
            found.append(answer_notes.skew(asymmetry, self.words))
        if laws and is_firm(laws.q_gaussian.p_value):
            faulty = any(note.severity >= Severity.FAULT for note in found)
            found.append(answer_notes.shape(laws, self.words, explained=faulty))
        left_in = cycle if cycle and cycle.matters and not cycle.removed else None
        if left_in:
            found.append(answer_notes.cycle(left_in))
        habit = memory and (memory.persists or memory.reverses) and not (left_in and left_in.explains_memory)
        if memory and habit and abs(memory.rank_correlation) >= answer_notes.CORRELATED:
            found.append(answer_notes.correlated(memory.rank_correlation))
        if memory and memory.clusters and self.fit.interval and len(self.steps) <= _VERY_SHORT:
            found.append(answer_notes.short_and_clustered(len(self.steps)))
        return tuple(found)

    @property
    def caveat(self) -> str | None:
        """Not public. What must be read with q wherever it is shown. Runs the tests."""
        note = strongest(self.notes)
        return describe(note, "brief") if note else None

    @property
    def shown_fit(self) -> QFit:
        """Not public. Without its q and interval, where the caveat is that they say nothing. Runs the tests."""
        void = any(note.severity is Severity.VOID for note in self.notes)
        return replace(self.fit, q=None, interval=None) if void else self.fit

    @property
    def verdict(self) -> str:
        """What it means, the size of a rare step, q, and a line for each question that has one. Runs the tests."""
        return str(verdict_of(self))

    def __str__(self) -> str:
        verdict = verdict_of(self)
        return "\n".join([str(verdict), *(f"- {note.text}" for note in verdict.notes)])

    def __repr__(self) -> str:
        return f"<Analysis of {self.series.name!r}: {self.fit}>"

    def _repr_html_(self) -> str:
        """For notebooks. The class keeps MathJax from reading a name with dollar signs as a formula."""
        verdict, escape = verdict_of(self), html.escape
        lines = "".join(f"<br><b>{label and f'{label}. '}</b>{escape(text)}" for _, label, text in verdict.lines)
        notes = "".join(f"<li>{escape(note.text)}</li>" for note in verdict.notes)
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><b><bdi>{escape(self.series.name)}</bdi> · '
            f"{escape(verdict.headline)}</b>{lines}</p>{notes and f'<ul>{notes}</ul>'}</div>"
        )

    def _tested(self, name: str, test: Callable[[Steps], Part]) -> Part | None:
        return self._kept(name, lambda: None if why_unusable(self.separate.spread) else test(self.separate))

    def _kept(self, name: str, compute: Callable[[], Part]) -> Part:
        # No lock, so that an Analysis can be pickled. Threads that race compute equal parts, and the first one stays.
        if name not in self._parts:
            self._parts.setdefault(name, compute())
        return self._parts[name]
