"""Analyze the series on the page, and cache the results. Those of the examples are shared by all visitors."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from streamlit.delta_generator import DeltaGenerator

from ordlib import progress
from ordlib.analysis import Analysis, analyze
from ordlib.checks import InputError
from ordlib.ui import analyze_settings as s
from ordlib.ui import jobs, state
from ordlib.ui.views.analyze.entries import Entry
from ordlib.ui.views.analyze.link_arguments import arguments_for
from ordlib.ui.views.analyze.series_settings import own

Result = TypeVar("Result")


class Analyzer:
    """One series with its current settings. Each result is computed on first use, and cached under `key`."""

    def __init__(self, entry: Entry) -> None:
        self.entry, self.name = entry, entry.series.name
        self.options, self.refused_settings = arguments_for(entry)
        unit = state.current(own(s.UNIT, entry.id)).strip()
        self.series = replace(entry.series, unit=unit) if unit else entry.series
        self.key = (entry.key, self.options, unit)

    def analysis(self) -> Analysis:
        """Return the analysis. Its fit is ready, but its tests are slow: read those inside `cached`."""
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

    def cached(self, label: str, compute: Callable[[Analysis], Result], **options: Any) -> Result:
        """Return `compute(analysis)`. The other arguments are those of `cached_for`."""
        return cached_for([self], label, lambda: compute(self.analysis()), **options)

    def is_cached(self, label: str) -> bool:
        return jobs.done((label, None, self.key), public=self.entry.public)


def each_analyzed(analyzers: Sequence[Analyzer]) -> dict[str, Analysis | InputError]:
    """Map each series' name to its analysis, or to the error that refused it."""

    def outcome(analyzer: Analyzer) -> Analysis | InputError:
        try:
            # A job for each of many series would push all else out of the visitor's cache.
            kept = jobs.done(("analysis", analyzer.key), public=analyzer.entry.public)
            return analyzer.analysis() if kept else analyze(analyzer.series, **analyzer.options)
        except InputError as error:
            return InputError(str(error))

    return cached_for(
        analyzers,
        "Fitting each series",
        lambda: {analyzer.name: outcome(analyzer) for analyzer in progress.tracked(analyzers)},
    )


def cached_for(
    analyzers: Sequence[Analyzer],
    label: str,
    compute: Callable[[], Result],
    *,
    variant: Hashable = None,
    slot: DeltaGenerator | None = None,
) -> Result:
    """Compute a result of these series once, under a progress bar that says `label`.

    `label` and `variant` are the cache key, so they must tell this result from any other of the same series.
    """
    key = (label, variant, *(analyzer.key for analyzer in analyzers))
    return jobs.run(key, compute, label=label, public=all(analyzer.entry.public for analyzer in analyzers), slot=slot)
