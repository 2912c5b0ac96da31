"""The result as files: its numbers, what a paper needs, and the Python that gives it again."""

import contextlib
from collections.abc import Callable
from functools import partial

import streamlit as st

from ordlib import publish
from ordlib.analysis import export
from ordlib.charts.pjsd_curves import MOST_CURVES
from ordlib.checks import InputError
from ordlib.ui.views.analyze import files
from ordlib.ui.views.analyze.compare import all_tested
from ordlib.ui.views.analyze.entries import Entry, download_stem
from ordlib.ui.views.analyze.work import Work, foremost, together

_TYPES = {"csv": "text/csv", "json": "application/json", "pdf": "application/pdf"}


def _button(label: str, name: str, content: Callable[[], str | bytes], help: str | None = None) -> None:
    """`content` is called on a click, so an unused button costs nothing."""
    mime, icon = _TYPES.get(name.rpartition(".")[2], "text/plain"), ":material/download:"
    st.download_button(label, content, name, mime, f"download-{label}", help, on_click="ignore", icon=icon)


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

    def result() -> str:
        return together([work], "Writing the result", lambda: export.result_json(analysis))

    st.subheader("The numbers", anchor=False)
    with st.container(horizontal=True, gap="xsmall"):
        if analysis.fit.grid.size:
            _button("Curve (CSV)", f"{stem}-curve.csv", lambda: export.to_csv(export.curve_table(analysis)))
            _button("Patterns (CSV)", f"{stem}-patterns.csv", lambda: export.to_csv(export.pattern_table(analysis)))
        _button("Whole result (JSON)", f"{stem}-result.json", result)
        cut = " within the dates" if work.options.start or work.options.end else ""
        _button(f"The series{cut} (CSV)", f"{stem}-series.csv", lambda: export.series_csv(analysis.series))
        _pasted(work.entry)
    st.markdown("These lines of Python give the same numbers:")
    st.code(export.python_lines(analysis, work.entry.code), wrap_lines=True)

    st.subheader("For a paper", anchor=False)
    with st.container(horizontal=True, gap="xsmall"):
        if all_tested(works):
            _figure_and_table(works, work, stem if len(works) == 1 else "all-series")
        _button("References (BibTeX)", "references.bib", publish.bibtex)
        methods = work.answer("Writing the methods", publish.methods_paragraph)
        _button("Methods (text)", f"{stem}-methods.txt", lambda: methods)
    st.markdown("A methods paragraph, with the settings of this analysis:")
    st.code(methods, language=None, wrap_lines=True)


def _pasted(entry: Entry) -> None:
    """The script reads pasted numbers from a file, which the user does not have yet."""
    for file in files.kept():
        if file.id == entry.file and file.name == files.PASTED:
            _button("What you pasted, for the script", file.name, partial(bytes, file.data))


def _figure_and_table(works: list[Work], judged: Work, stem: str) -> None:
    by_name = {}
    for work in works:
        with contextlib.suppress(InputError):
            by_name[work.name] = work.analysis()
    analyses = list(by_name.values())
    # The figure has the curves that the page has.
    curves = [name for name, analysis in by_name.items() if analysis.fit.grid.size]
    chosen = [work.name for work in foremost(works, judged) if work.name in curves][:MOST_CURVES]
    drawn = [by_name[name] for name in curves if name in chosen]

    def figure() -> bytes:
        return together(works, "Drawing for print", lambda: publish.print_figure(*drawn), variant=tuple(chosen))

    def table() -> str:
        return together(works, "Writing the table", lambda: publish.latex_table(*analyses))

    if drawn:
        _button("Figure for print (PDF)", f"{stem}-figure.pdf", figure)
    _button("Table (LaTeX)", f"{stem}-table.tex", table)
