"""An analysis and all that follows from it, as jobs. Those of the examples serve every visitor."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import TypeVar

from streamlit.delta_generator import DeltaGenerator

from ordlib import progress
from ordlib.analysis import Analysis, analyze
from ordlib.analysis.settings import Settings
from ordlib.checks import InputError
from ordlib.ui import jobs
from ordlib.ui.views.analyze.entries import Entry

Result = TypeVar("Result")


class Work:
    """One series under one set of options. Nothing is computed until it is asked for."""

    def __init__(self, entry: Entry, options: Settings) -> None:
        self.entry, self.name = entry, entry.series.name
        # One date range serves several series, and some may have no dates.
        self.ignores_dates = entry.series.times is None and bool(options.start or options.end)
        own = replace(options, start=None, end=None) if self.ignores_dates else options
        self.options = replace(own, kind=entry.kind or options.kind)
        self.key = (entry.key, self.options)

    def analysis(self) -> Analysis:
        """Read only its fit on the page's own thread. The lazy parts are slow, and belong in `answer`."""
        return jobs.run(
            ("analysis", self.key),
            lambda: analyze(self.entry.series, **self.options),
            label="Fitting q",
            public=self.entry.public,
        )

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
            return work.analysis() if kept else analyze(work.entry.series, **work.options)
        except InputError as error:
            return InputError(str(error))

    return together(
        works, "Fitting each series", lambda: {work.name: outcome(work) for work in progress.tracked(works)}
    )


def foremost(works: Sequence[Work], judged: Work) -> list[Work]:
    """In the order of their claim to a curve: the judged series, then one from each file in turn."""
    seen: Counter[str] = Counter()
    rounds = {}
    for work in sorted(works, key=lambda work: work.key != judged.key):
        rounds[work] = seen[work.entry.file]
        seen[work.entry.file] += 1
    return sorted(rounds, key=rounds.__getitem__)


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
