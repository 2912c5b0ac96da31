"""The row of controls: the source's own, then the dates and the method, each behind a button that shows its state."""

import streamlit as st

from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.settings import SEED
from ordlib.ui.views.analyze.dates import date_boxes, range_text
from ordlib.ui.views.analyze.entries import Entry, Loaded, example_entry
from ordlib.ui.views.analyze.fetching import figure_source, yahoo_source
from ordlib.ui.views.analyze.judged import choose_examples
from ordlib.ui.views.analyze.uploads import upload_source
from ordlib.ui.views.analyze.work import Options


def _example_source() -> Loaded:
    key = f"setting-{s.CHOSEN_EXAMPLES.key}"
    chosen = widgets.pills(s.CHOSEN_EXAMPLES, wrap=True, on_change=lambda: choose_examples(st.session_state[key]))
    entries = [example_entry(token) for token in chosen]
    return Loaded(entries, notice="" if entries else "**Choose an example,** or several to compare.")


def source_controls(source: str) -> Loaded:
    sources = {"examples": _example_source, "upload": upload_source, "yahoo": yahoo_source, "figure5": figure_source}
    return sources[source]()


def fit_controls(source: str, entries: list[Entry]) -> Options:
    method_setting = s.FIGURE_METHOD if source == "figure5" else s.METHOD
    # Each upload has a kind of its own.
    kind = "auto" if source == "upload" else state.current(s.KIND)
    dim, seed = state.current(s.FIT_DIM), state.current(SEED)

    dates = [range_text(state.current(s.START), state.current(s.END)), "no gaps" * state.current(s.SKIP_GAPS)]
    with st.popover(_label(dates, "All dates"), icon=":material/date_range:", key="dates"):
        start, end = date_boxes(entries)
        skip_gaps = widgets.toggle(s.SKIP_GAPS)

    changed = [
        "paper's method" * (state.current(method_setting) == "paper"),
        f"D = {dim}" * (dim != s.FIT_DIM.default),
        f"as {kind}" * (kind != s.KIND.default),
        f"seed {seed}" * (seed != SEED.default),
    ]
    with st.popover(_label(changed, "Method"), icon=":material/tune:", key="method"):
        method = widgets.segments(method_setting, width=300)
        widgets.slider(s.FIT_DIM, width=300)
        if source != "upload":
            widgets.select_box(s.KIND, width=300)
        widgets.number_box(SEED, width=300)
    return Options(None if kind == "auto" else kind, start, end, skip_gaps, dim, method, seed)


def _label(parts: list[str], plain: str) -> str:
    text = ", ".join(filter(None, parts)) or plain
    return text[0].upper() + text[1:]
