"""The result of `analyze`: the corrected steps and their fit at once, and everything slower on first use."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.analysis.claims import Claims
from ordlib.analysis.cycles import Cycle, cycle_of
from ordlib.analysis.settings import Settings
from ordlib.analysis.step_tests import StepTests
from ordlib.checks import Floats
from ordlib.data.series import TimeSeries
from ordlib.inference.asymmetry import AsymmetryTest
from ordlib.inference.crosschecks import CrossChecks
from ordlib.inference.fit import QFit
from ordlib.inference.law_comparison import LawComparison
from ordlib.inference.memory import MemoryTest
from ordlib.inference.shape import ShapeTest
from ordlib.inference.tail import TailFit
from ordlib.lazy import lazy
from ordlib.notes import Note
from ordlib.printing import describe
from ordlib.steps.clock import moments_of
from ordlib.steps.correcting import Prepared, notes_on_undone, prepare

# `largest` lists one step in a hundred, within these bounds.
_FEWEST_LISTED, _MOST_LISTED = 10, 100


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    """The result of `analyze`. It prints, and shows in a notebook, as its verdict.

    The attributes from `q` on are computed on first use. A test is None if the steps are too few or all equal.

    Attributes
    ----------
    series : TimeSeries
        The series within the date range. No correction changes it.
    settings : mapping
        The arguments that give this result again, as ``analyze(series, **settings)``.
    steps : ndarray
        The corrected steps, to which q was fitted.
    step_times : DatetimeIndex or None
        The time at which each ends.
    horizon : int
        How many rows a step spans.
    corrections : DataFrame
        The `cause` of each correction, and the number of `steps` that it changed.
    fit : QFit
        The PJSD curve and its minimum, also where the answer gives no q.
    q : float or None
        The q that the answer gives.
    interval : tuple of float, or None
        Its 95% interval.
    heavy_tails : {"yes", "maybe", "no", "unknown"}
        Whether large steps are more common than a bell curve allows.
    sizes : DataFrame
        For `one_in` 20, 100 and 1,000 steps, as far as the length allows: the signed `fall` and `rise` that so many
        reached, and the `size`, which is the distance from the median on either side. Their 95% intervals end in
        `low` and `high`. `bell_side` and `bell` are the distances for a bell curve with the same median size. They
        are NaN where ties hide that size. The steps are less a timetable's mean, and never rescaled. Log returns are
        fractions.
    largest : DataFrame
        The largest steps as recorded, largest first: the `time` or `row`, the `step`, and why it was `left_out`, or
        None. The index is the position in `series` of the value that ends the step.
    left_out : DataFrame
        Every step that was left out, in the same form and in time order.
    recorded : Analysis
        The analysis with no correction.
    cycle : Cycle or None
        The timetable that was removed, or one that was found and left in.
    laws, tail, memory, shape, asymmetry, cross_checks
        The results of `compare_laws`, `fit_tail`, `memory_test`, `shape_test` and `asymmetry_test`, and q by other
        estimators.
    verdict : str
        The answer in plain words.
    caveat : str or None
        What must be read with q wherever it is shown.
    notes : tuple of Note
        All that was noticed, from the reading of the file on.

    Examples
    --------
    >>> import ordlib
    >>> from ordlib.data.examples import load_example
    >>> analysis = ordlib.analyze(load_example("sp500"))
    >>> analysis.heavy_tails, round(analysis.q, 2)
    ('yes', 1.69)
    >>> str(analysis.largest["time"].iloc[0].date())
    '2008-10-13'
    """

    series: TimeSeries
    settings: Settings
    prepared: Prepared
    fit: QFit

    @classmethod
    def of(cls, series: TimeSeries, settings: Settings) -> "Analysis":
        prepared = prepare(series, settings.corrections, settings.seed)
        return cls(series, settings, prepared, settings.fit(prepared.steps))

    @lazy
    def tests(self) -> StepTests:
        return StepTests(self.prepared, self.fit, self.settings.seed)

    @lazy
    def claims(self) -> Claims:
        return Claims(self.tests, (*self.series.notes, *self.prepared.notes))

    @property
    def steps(self) -> Floats:
        return self.settings.seen(self.prepared.steps)

    @property
    def step_times(self) -> pd.DatetimeIndex | None:
        return self.prepared.steps.times

    @property
    def horizon(self) -> int:
        return self.prepared.quantity.horizon

    @property
    def corrections(self) -> pd.DataFrame:
        return pd.DataFrame(list(self.prepared.counts.items()), columns=["cause", "steps"]).astype({"steps": int})

    @property
    def q(self) -> float | None:
        return self.claims.q

    @property
    def interval(self) -> tuple[float, float] | None:
        return None if self.q is None else self.fit.interval

    @property
    def shown_fit(self) -> QFit:
        """The fit, without its q and interval where they say nothing."""
        return replace(self.fit, q=None, interval=None) if self.claims.void else self.fit

    @property
    def heavy_tails(self) -> str:
        return self.claims.heavy_tails

    @property
    def sizes(self) -> pd.DataFrame:
        return self.tests.sizes.copy()

    @property
    def largest(self) -> pd.DataFrame:
        sizes = self.prepared.record.sizes
        count = min(max(len(sizes) // 100, _FEWEST_LISTED), _MOST_LISTED, len(sizes))
        chosen = np.sort(np.argpartition(-sizes, count - 1)[:count])
        return self._table_of(chosen[np.argsort(-sizes[chosen], kind="stable")])

    @property
    def left_out(self) -> pd.DataFrame:
        return self._table_of(np.flatnonzero(self.prepared.record.causes.codes >= 0))

    @property
    def recorded(self) -> "Analysis":
        return self._uncorrected if self.prepared.counts.keys() - {"closed"} else self

    @lazy
    def cycle(self) -> Cycle | None:
        return cycle_of(self.prepared, self.shown_fit, self.settings)

    @property
    def laws(self) -> LawComparison | None:
        return self.tests.laws

    @property
    def tail(self) -> TailFit | None:
        return self.tests.tail

    @property
    def memory(self) -> MemoryTest | None:
        return self.tests.memory

    @property
    def shape(self) -> ShapeTest | None:
        return self.tests.shape

    @property
    def asymmetry(self) -> AsymmetryTest | None:
        return self.tests.asymmetry

    @property
    def cross_checks(self) -> CrossChecks | None:
        return self.tests.cross_checks

    @lazy
    def notes(self) -> tuple[Note, ...]:
        undone = notes_on_undone(self.series, self.prepared, self.settings.seed)
        return (*self.claims.notes, *undone, *filter(None, [self.claims.misfit]))

    @property
    def caveat(self) -> str | None:
        return describe(self, "caveat") or None

    @property
    def verdict(self) -> str:
        return describe(self, "verdict")

    def __str__(self) -> str:
        return describe(self)

    def __repr__(self) -> str:
        return f"<Analysis of {self.series.name!r}: {self.shown_fit if self.q is not None else 'no q'}>"

    def _repr_html_(self) -> str:
        return describe(self, "html")

    @lazy
    def _uncorrected(self) -> "Analysis":
        horizon = 1 if self.settings.horizon == "auto" else self.settings.horizon
        settings = replace(self.settings, skip_gaps=False, skip_faults=False, cycle=None, horizon=horizon)
        return Analysis.of(self.series, settings)

    def _table_of(self, chosen: NDArray[np.intp]) -> pd.DataFrame:
        record = self.prepared.record
        rows, causes = record.rows[chosen], record.causes[chosen]
        name, moments = moments_of(self.series, rows)
        left_out = pd.Series(np.where(causes.codes < 0, None, causes.astype(object)), rows, dtype=object)
        return pd.DataFrame({name: moments, "step": record.steps[chosen], "left_out": left_out}, rows)
