"""The result as files, and as the Python that gives it again."""

from collections.abc import Callable

import streamlit as st

from ordlib.analysis import export
from ordlib.analysis.report import free_name
from ordlib.ui.views.analyze.entries import Entry
from ordlib.ui.views.analyze.work import Work


def _button(label: str, entry: Entry, ending: str, content: Callable[[], str], *, place: str = "tab") -> None:
    """`content` is called on a click, so an unused button costs nothing."""
    mime = "application/json" if ending.endswith(".json") else "text/csv"
    name = f"{free_name('', entry.series.name, set())}-{ending}"
    key = f"download-{place}-{ending}"
    st.download_button(label, content, name, mime, key=key, on_click="ignore", icon=":material/download:")


def fetched_download(entry: Entry) -> None:
    label = "Save this series: Yahoo's bars expire"
    _button(label, entry, "series.csv", lambda: export.series_csv(entry.series), place="panel")


def downloads_tab(work: Work) -> None:
    entry, analysis = work.entry, work.analysis
    with st.container(horizontal=True):
        if analysis.fit.grid.size:
            _button("Curve (CSV)", entry, "curve.csv", lambda: export.to_csv(export.curve_table(analysis)))
            _button("Pattern table (CSV)", entry, "patterns.csv", lambda: export.to_csv(export.pattern_table(analysis)))
        _button("Whole result (JSON)", entry, "result.json", lambda: export.result_json(analysis))
        _button("The series (CSV)", entry, "series.csv", lambda: export.series_csv(entry.series))
    st.markdown("These lines of Python give the same numbers:")
    st.code(export.python_lines(analysis, entry.code), wrap_lines=True)
