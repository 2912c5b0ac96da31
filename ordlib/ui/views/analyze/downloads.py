"""The result as files: its numbers, what a paper needs, and the Python that gives it again."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from ordlib import publish
from ordlib.analysis import Analysis, export
from ordlib.publish.figure import Format, is_printable
from ordlib.report.wording import first_few
from ordlib.ui import jobs
from ordlib.ui.show import show_note
from ordlib.ui.views.analyze import files
from ordlib.ui.views.analyze.curves import PRINT_NAME, Curve, drawn_curves, figure_of, label_box, label_of
from ordlib.ui.views.analyze.entries import Entry, download_stem
from ordlib.ui.views.analyze.work import Work, together

_TYPES = {"csv": "text/csv", "json": "application/json", "pdf": "application/pdf", "svg": "image/svg+xml"}


def save_button(label: str, name: str, content: Callable[[], str | bytes], **look: Any) -> None:
    """`content` is called on a click, so an unused button costs nothing."""

    def made() -> str | bytes:
        with jobs.working(None):
            return content()

    mime, icon = _TYPES.get(name.rpartition(".")[2], "text/plain"), ":material/download:"
    st.download_button(label, made, name, mime, f"download-{label}", on_click="ignore", icon=icon, **look)


def figure_button(label: str, curves: list[Curve], stem: str, format: Format, **look: Any) -> None:
    analyses, labels = _figure_arguments(curves)
    save_button(label, f"{stem}.{format}", lambda: publish.print_figure(*analyses, format=format, **labels), **look)


def fetched_button(work: Work, works: list[Work]) -> None:
    series, name = work.series, f"{download_stem(work.entry, [each.entry for each in works])}-bars.csv"
    why = "Yahoo's bars expire, so keep a copy. It has all dates."
    save_button("Save this series", name, lambda: export.series_csv(series), help=why)


def downloads_tab(works: list[Work], work: Work) -> None:
    analysis, stem = work.analysis(), download_stem(work.entry, [each.entry for each in works])
    curves = drawn_curves(works, work) if work.has_curve() else []
    st.subheader("For a paper", anchor=False)
    _name_boxes([curve.work for curve in curves] or [work])
    if curves:
        _figure(curves, work)
    name = _print_name(work)
    with jobs.working("Writing the methods"):
        methods = publish.methods_paragraph(analysis, name=name)
    st.markdown("A methods paragraph, with the settings of this analysis:")
    st.code(methods, language=None, wrap_lines=True)
    with st.container(horizontal=True, gap="xsmall"):
        save_button("Methods (text)", f"{stem}-methods.txt", lambda: methods)
        save_button("References (BibTeX)", "references.bib", publish.bibtex)
        if curves:
            density = partial(publish.print_figure, analysis, names=[name], view="density")
            save_button("Steps under a bell curve (PDF)", f"{stem}-density.pdf", density)

    st.subheader("The numbers", anchor=False)
    with st.container(horizontal=True, gap="xsmall"):
        if curves:
            save_button("Patterns (CSV)", f"{stem}-patterns.csv", lambda: export.to_csv(export.pattern_table(analysis)))
        save_button("Whole result (JSON)", f"{stem}-result.json", lambda: export.result_json(analysis))
        cut = " within the dates" if work.options.start or work.options.end else ""
        save_button(f"The series{cut} (CSV)", f"{stem}-series.csv", lambda: export.series_csv(analysis.series))
        _pasted(work.entry)
    st.markdown("These lines of Python give the same numbers:")
    st.code(export.python_lines(analysis, work.entry.code), wrap_lines=True)


def _figure(curves: list[Curve], selected: Work) -> None:
    """The figure of the first screen, with its numbers and its caption."""
    figure, (analyses, labels) = figure_of(curves, selected), _figure_arguments(curves)
    stem = figure.file_stem
    with st.container(horizontal=True, gap="xsmall"):
        figure_button("Figure (PDF)", curves, stem, "pdf")
        figure_button("Figure (SVG)", curves, stem, "svg")
        save_button("Its curves and baselines (CSV)", f"{stem}.csv", lambda: export.to_csv(figure.table))
        save_button("Its table (LaTeX)", f"{stem}.tex", partial(publish.latex_table, *analyses, names=labels["names"]))
    write = partial(publish.figure_caption, *analyses, **labels)
    caption = together([curve.work for curve in curves], "Writing the caption", write, variant=str(labels))
    st.markdown("The figure's caption:")
    st.code(caption, language=None, wrap_lines=True)


def _pasted(entry: Entry) -> None:
    """The script reads pasted numbers from a file, which the user does not have yet."""
    for file in files.kept():
        if file.id == entry.file and file.name == files.PASTED:
            save_button("What you pasted, for the script", file.name, partial(bytes, file.data))


def _print_name(work: Work) -> str:
    return label_of(PRINT_NAME, work, work.name)


def _name_boxes(works: list[Work]) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for work in works:
            label_box(PRINT_NAME, work, "Name in print", work.name)
    if lacking := [name for name in map(_print_name, works) if not is_printable(name)]:
        show_note(f"The figure's fonts lack letters of {first_few(lacking)}. Type another name, or it gets a number.")


def _figure_arguments(curves: list[Curve]) -> tuple[list[Analysis], dict[str, Any]]:
    """Those of `print_figure`."""
    names = [_print_name(curve.work) for curve in curves]
    return [curve.analysis for curve in curves], {"names": names, "panels": [curve.panel for curve in curves]}
