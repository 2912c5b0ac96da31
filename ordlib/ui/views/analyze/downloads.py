"""The result as files: its numbers, what a paper needs, and the Python that gives it again."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from ordlib import publish
from ordlib.analysis import Analysis, export
from ordlib.charts.pjsd_curves import MOST_CURVES
from ordlib.publish.figure import is_printable
from ordlib.report.names import one_line
from ordlib.report.wording import first_few
from ordlib.ui import jobs
from ordlib.ui.show import show_note
from ordlib.ui.views.analyze import files
from ordlib.ui.views.analyze.compare import asked_for_all
from ordlib.ui.views.analyze.entries import Entry, download_stem
from ordlib.ui.views.analyze.work import Work, each_analyzed, foremost

_LONGEST_NAME = 60
_TYPES = {"csv": "text/csv", "json": "application/json", "pdf": "application/pdf"}


def _button(label: str, name: str, content: Callable[[], str | bytes], help: str | None = None) -> None:
    """`content` is called on a click, so an unused button costs nothing."""

    def made() -> str | bytes:
        with jobs.working(None):
            return content()

    mime, icon = _TYPES.get(name.rpartition(".")[2], "text/plain"), ":material/download:"
    st.download_button(label, made, name, mime, f"download-{label}", help, on_click="ignore", icon=icon)


def fetched_download(entry: Entry, entries: list[Entry]) -> None:
    name = f"{download_stem(entry, entries)}-bars.csv"
    _button(
        "Save this series",
        name,
        lambda: export.series_csv(entry.series),
        "Yahoo's bars expire, so keep a copy. It has all dates.",
    )


def downloads_tab(works: list[Work], work: Work) -> None:
    analysis, stem = work.analysis(), download_stem(work.entry, [each.entry for each in works])

    st.subheader("The numbers", anchor=False)
    with st.container(horizontal=True, gap="xsmall"):
        if analysis.fit.grid.size:
            _button("Curve (CSV)", f"{stem}-curve.csv", lambda: export.to_csv(export.curve_table(analysis)))
            _button("Patterns (CSV)", f"{stem}-patterns.csv", lambda: export.to_csv(export.pattern_table(analysis)))
        _button("Whole result (JSON)", f"{stem}-result.json", lambda: export.result_json(analysis))
        cut = " within the dates" if work.options.start or work.options.end else ""
        _button(f"The series{cut} (CSV)", f"{stem}-series.csv", lambda: export.series_csv(analysis.series))
        _pasted(work.entry)
    st.markdown("These lines of Python give the same numbers:")
    st.code(export.python_lines(analysis, work.entry.code), wrap_lines=True)

    st.subheader("For a paper", anchor=False)
    names = _names([each.entry for each in foremost(works, work)[:MOST_CURVES]])
    with st.container(horizontal=True, gap="xsmall"):
        if asked_for_all(works):
            _figure_and_table(works, names, stem if len(works) == 1 else "all-series")
        _button("References (BibTeX)", "references.bib", publish.bibtex)
        with jobs.working("Writing the methods"):
            methods = publish.methods_paragraph(analysis, name=names[work.name])
        _button("Methods (text)", f"{stem}-methods.txt", lambda: methods)
    st.markdown("A methods paragraph, with the settings of this analysis:")
    st.code(methods, language=None, wrap_lines=True)


def _pasted(entry: Entry) -> None:
    """The script reads pasted numbers from a file, which the user does not have yet."""
    for file in files.kept():
        if file.id == entry.file and file.name == files.PASTED:
            _button("What you pasted, for the script", file.name, partial(bytes, file.data))


def _names(entries: list[Entry]) -> dict[str, str]:
    """What the paper calls each series of its figure. That stays in the session, since no link holds a user's names."""
    names = {}
    with st.container(horizontal=True, gap="xsmall"):
        for entry in entries:
            own = entry.series.name
            look: dict[str, Any] = {"max_chars": _LONGEST_NAME, "width": 190, "autocomplete": "off"}
            typed = st.text_input("Name in print", own, key=f"name-{entry.key}", persist_state="session", **look)
            names[own] = one_line(typed).strip() or own
    if lacking := [name for name in names.values() if not is_printable(name)]:
        show_note(f"The figure's fonts lack letters of {first_few(lacking)}. Type another name, or it gets a number.")
    return names


def _figure_and_table(works: list[Work], names: dict[str, str], stem: str) -> None:
    """The figure has the series of `names`, and the table has all."""
    analyses = {name: found for name, found in each_analyzed(works).items() if isinstance(found, Analysis)}
    drawn = {name: found for name, found in analyses.items() if name in names and found.fit.grid.size}

    def published(write: Callable[..., str | bytes], chosen: dict[str, Analysis]) -> str | bytes:
        return write(*chosen.values(), names=[names.get(name, name) for name in chosen])

    if drawn:
        _button("Figure for print (PDF)", f"{stem}-figure.pdf", partial(published, publish.print_figure, drawn))
    _button("Table (LaTeX)", f"{stem}-table.tex", partial(published, publish.latex_table, analyses))
