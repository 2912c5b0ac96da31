"""Analyses and all that follows from them. Those of examples serve every visitor, and the rest stay in the session."""

from dataclasses import asdict, dataclass, replace
from datetime import date

import streamlit as st

from ordlib.analysis import Analysis, analyze
from ordlib.ui.views.analyze.entries import Entry
from ordlib.ui.views.once import Once

# What a session keeps beside the analyses on screen.
_SPARE_ANALYSES = 24
_SPARE_VALUES = 500_000


@dataclass(frozen=True)
class Options:
    """The arguments of `analyze`."""

    kind: str | None
    start: date | None
    end: date | None
    skip_gaps: bool
    dim: int
    method: str
    seed: int


class Work(Once):
    """One series under one set of options. Nothing is computed until it is asked for."""

    def __init__(self, entry: Entry, options: Options) -> None:
        super().__init__()
        self.entry = entry
        # One date range serves several series, and some may have no dates.
        self._options = replace(options, start=None, end=None) if entry.series.times is None else options

    @property
    def analysis(self) -> Analysis:
        return self.get("analysis", lambda: analyze(self.entry.series, **asdict(self._options)))

    @property
    def verdict(self) -> str:
        """Runs the tests. Once it has, the analysis gives its notes and tests at no cost."""
        return self.get("verdict", lambda: self.analysis.verdict)


@st.cache_resource(max_entries=100, show_spinner=False, hash_funcs={Entry: lambda entry: entry.key, Options: repr})
def _public_work(entry: Entry, options: Options) -> Work:
    return Work(entry, options)


def _session_work() -> dict[tuple[str, Options], Work]:
    return st.session_state.setdefault("work", {})


def work_on(entry: Entry, options: Options) -> Work:
    """The kept work if there is any. New work on a visitor's series lasts only if it is passed to `keep`."""
    if entry.public:
        return _public_work(entry, options)
    return _session_work().get((entry.key, options)) or Work(entry, options)


def keep(shown: list[Work], entries: list[Entry], options: Options) -> None:
    """Keep the work on screen, and a bounded amount of the latest other work on these entries."""
    kept = {(work.entry.key, options): work for work in shown if not work.entry.public}
    present = {entry.key for entry in entries}
    spare = [(key, work) for key, work in _session_work().items() if key not in kept and work.entry.key in present]
    values = 0
    for key, work in spare[:_SPARE_ANALYSES]:
        values += len(work.entry.series.values)
        if values <= _SPARE_VALUES:
            kept[key] = work
    st.session_state["work"] = kept
