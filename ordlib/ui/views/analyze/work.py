"""An analysis and all that follows from it, as jobs. Those of the examples serve every visitor."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import TypeVar

from streamlit.delta_generator import DeltaGenerator

from ordlib import progress
from ordlib.analysis import Analysis, analyze
from ordlib.checks import InputError
from ordlib.ui import analyze_settings as s
from ordlib.ui import jobs, state
from ordlib.ui.views.analyze.arguments import arguments_for
from ordlib.ui.views.analyze.entries import Entry
from ordlib.ui.views.analyze.ownership import own

Result = TypeVar("Result")


class Work:
    """One series under the settings that the link holds for it now. Nothing is computed until it is asked for."""

    def __init__(self, entry: Entry) -> None:
        self.entry, self.name = entry, entry.series.name
        self.options, self.unused_settings = arguments_for(entry)
        unit = state.current(own(s.UNIT, entry.id)).strip()
        self.series = replace(entry.series, unit=unit) if unit else entry.series
        self.key = (entry.key, self.options, unit)

    def analysis(self) -> Analysis:
        """Read only its fit on the page's own thread. The lazy parts are slow, and belong in `answer`."""
        return jobs.run(
            ("analysis", self.key),
            lambda: analyze(self.series, **self.options),
            label="Fitting q",
            public=self.entry.public,
        )

    def refusal(self) -> str:
        """Why the series cannot be analyzed, or "" if it can."""
        try:
            self.analysis()
        except InputError as error:
            return str(error)
        return ""

    def has_curve(self) -> bool:
        return not self.refusal() and bool(self.analysis().fit.grid.size)

    def answer(self, label: str, compute: Callable[[Analysis], Result], slot: DeltaGenerator | None = None) -> Result:
        """A slower result. `label` names it, and its progress bar."""
        return together([self], label, lambda: compute(self.analysis()), slot=slot)

    def has_answered(self, label: str) -> bool:
        """Whether `answer` would return at once."""
        return jobs.done((label, None, self.key), public=self.entry.public)


def each_analyzed(works: Sequence[Work]) -> dict[str, Analysis | InputError]:
    """By name: each series' analysis, or why there is none."""

    def outcome(work: Work) -> Analysis | InputError:
        try:
            # A job for each of many series would push all else out of the visitor's cache.
            kept = jobs.done(("analysis", work.key), public=work.entry.public)
            return work.analysis() if kept else analyze(work.series, **work.options)
        except InputError as error:
            return InputError(str(error))

    return together(
        works, "Fitting each series", lambda: {work.name: outcome(work) for work in progress.tracked(works)}
    )


def together(
    works: Sequence[Work],
    label: str,
    compute: Callable[[], Result],
    *,
    variant: Hashable = None,
    slot: DeltaGenerator | None = None,
) -> Result:
    """A result of several series. `label` and `variant` must tell it from any other result of the same ones."""
    key = (label, variant, *(work.key for work in works))
    return jobs.run(key, compute, label=label, public=all(work.entry.public for work in works), slot=slot)
