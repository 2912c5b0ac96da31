"""The result as files: its numbers, what a paper needs, and the Python that gives it again."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from ordlib import publish
from ordlib.analysis import export
from ordlib.publish.figure import is_printable
from ordlib.report.wording import first_few
from ordlib.ui import jobs
from ordlib.ui.show import show_note
from ordlib.ui.views.analyze import files
from ordlib.ui.views.analyze.analyzer import Analyzer, cached_for
from ordlib.ui.views.analyze.entries import Entry, download_stem
from ordlib.ui.views.analyze.page_figure import PRINT_NAME, PageFigure, label_box, page_figure, print_name

_TYPES = {"csv": "text/csv", "json": "application/json", "pdf": "application/pdf", "svg": "image/svg+xml"}


def save_button(label: str, name: str, content: Callable[[], str | bytes], **look: Any) -> None:
    """`content` is called on a click, so an unused button costs nothing."""

    def made() -> str | bytes:
        with jobs.working(None):
            return content()

    mime, icon = _TYPES.get(name.rpartition(".")[2], "text/plain"), ":material/download:"
    st.download_button(label, made, name, mime, f"download-{label}", on_click="ignore", icon=icon, **look)


def fetched_button(analyzer: Analyzer, analyzers: list[Analyzer]) -> None:
    series, name = analyzer.series, f"{download_stem(analyzer.entry, [each.entry for each in analyzers])}-bars.csv"
    why = "Yahoo's bars expire, so keep a copy. It has all dates."
    save_button("Save this series", name, lambda: export.series_csv(series), help=why)


def downloads_tab(analyzers: list[Analyzer], analyzer: Analyzer) -> None:
    analysis, stem = analyzer.analysis(), download_stem(analyzer.entry, [each.entry for each in analyzers])
    figure = page_figure(analyzers, analyzer) if analyzer.has_curve() else None
    st.subheader("For a paper", anchor=False)
    _name_boxes(figure.analyzers if figure else [analyzer])
    if figure:
        _figure_files(figure)
    name = print_name(analyzer)
    with jobs.working("Writing the methods"):
        methods = publish.methods_paragraph(analysis, name=name)
    st.markdown("A methods paragraph, with the settings of this analysis:")
    st.code(methods, language=None, wrap_lines=True)
    with st.container(horizontal=True, gap="xsmall"):
        save_button("Methods (text)", f"{stem}-methods.txt", lambda: methods)
        save_button("References (BibTeX)", "references.bib", publish.bibtex)
        if figure:
            density = partial(publish.print_figure, analysis, names=[name], view="density")
            save_button("Steps under a bell curve (PDF)", f"{stem}-density.pdf", density)

    st.subheader("The numbers", anchor=False)
    with st.container(horizontal=True, gap="xsmall"):
        if figure:
            save_button("Patterns (CSV)", f"{stem}-patterns.csv", lambda: export.to_csv(export.pattern_table(analysis)))
        save_button("Whole result (JSON)", f"{stem}-result.json", lambda: export.result_json(analysis))
        cut = " within the dates" if analyzer.options.start or analyzer.options.end else ""
        save_button(f"The series{cut} (CSV)", f"{stem}-series.csv", lambda: export.series_csv(analysis.series))
        _pasted_button(analyzer.entry)
    st.markdown("These lines of Python give the same numbers:")
    st.code(export.python_lines(analysis, analyzer.entry.code), wrap_lines=True)


def _figure_files(figure: PageFigure) -> None:
    """Offer the figure of the first screen, with its numbers and its caption."""
    stem, names = figure.diagram.file_stem, figure.names
    with st.container(horizontal=True, gap="xsmall"):
        save_button("Figure (PDF)", f"{stem}.pdf", figure.bound(publish.print_figure))
        save_button("Figure (SVG)", f"{stem}.svg", figure.bound(publish.print_figure, format="svg"))
        save_button("Its curves and baselines (CSV)", f"{stem}.csv", lambda: export.to_csv(figure.diagram.table))
        save_button("Its table (LaTeX)", f"{stem}.tex", partial(publish.latex_table, *figure.analyses, names=names))
    write = figure.bound(publish.figure_caption)
    caption = cached_for(figure.analyzers, "Writing the caption", write, variant=(*names, *figure.panels))
    st.markdown("The figure's caption:")
    st.code(caption, language=None, wrap_lines=True)


def _pasted_button(entry: Entry) -> None:
    """Offer pasted numbers as a file, since the saved script reads them from one."""
    for file in files.kept():
        if file.id == entry.file and file.name == files.PASTED:
            save_button("What you pasted, for the script", file.name, partial(bytes, file.data))


def _name_boxes(analyzers: list[Analyzer]) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for analyzer in analyzers:
            label_box(PRINT_NAME, analyzer, "Name in print", analyzer.name)
    if lacking := [name for name in map(print_name, analyzers) if not is_printable(name)]:
        show_note(f"The figure's fonts lack letters of {first_few(lacking)}. Type another name, or it gets a number.")
