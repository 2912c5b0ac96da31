"""The Analyze page's panel: the source's own controls, then the options of the fit."""

from dataclasses import replace

import streamlit as st

from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.settings import SEED
from ordlib.ui.views.analyze.entries import Entry, Loaded, example_entry
from ordlib.ui.views.analyze.fetching import figure_source, yahoo_source
from ordlib.ui.views.analyze.uploads import upload_source
from ordlib.ui.views.analyze.work import Options


def _example_source() -> Loaded:
    entries = [example_entry(token) for token in widgets.pills(s.CHOSEN_EXAMPLES)]
    return Loaded(entries, notice="" if entries else "**Choose an example,** or several to compare.")


def source_controls(source: str) -> Loaded:
    sources = {"examples": _example_source, "upload": upload_source, "yahoo": yahoo_source, "figure5": figure_source}
    return sources[source]()


def series_control(entries: list[Entry]) -> Entry | None:
    """The series that the verdict and the tabs speak of."""
    if len(entries) < 2:
        return next(iter(entries), None)
    names = {str(number): entry.series.name for number, entry in enumerate(entries, 1)}
    return entries[int(widgets.select_box(replace(s.SERIES, options=names))) - 1]


def fit_controls(source: str, entries: list[Entry]) -> Options:
    method = widgets.segments(s.FIGURE_METHOD if source == "figure5" else s.METHOD, width="stretch")
    dim = widgets.slider(s.FIT_DIM)
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute", gap="xsmall"):
        skip_gaps = widgets.toggle(s.SKIP_GAPS)
        # Lit while a date range is set, which would otherwise be out of sight.
        cut = state.current(s.START) or state.current(s.END)
        with st.popover("Dates, more", icon=":material/tune:", type="primary" if cut else "secondary", key="more"):
            undated = all(entry.series.times is None for entry in entries)
            start, end = (widgets.date_box(bound, disabled=undated, width=260) for bound in (s.START, s.END))
            # Only an upload's kind is a guess, so there the box is in plain view, beside that of the column.
            kind = state.current(s.KIND) if source == "upload" else widgets.select_box(s.KIND)
            seed = widgets.number_box(SEED)
    return Options(None if kind == "auto" else kind, start, end, skip_gaps, dim, method, seed)
