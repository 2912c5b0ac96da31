"""The Compare tab: several series, or the periods of one, in one table, and whether their q differ."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeAlias

import pandas as pd
import streamlit as st

from ordlib import progress, publish
from ordlib.analysis import Analysis, export
from ordlib.analysis.difference import compare_each
from ordlib.analysis.periods import MAX_PERIODS, analyze_periods, first_with_q
from ordlib.analysis.summary import summary_table
from ordlib.charts.chart import Chart
from ordlib.charts.differences import difference_chart, summary_chart
from ordlib.checks import InputError
from ordlib.report import comparison
from ordlib.report.answer import SHAPE_NOT_RISK, size_text
from ordlib.report.names import shortened
from ordlib.report.wording import time_text
from ordlib.ui import analyze_settings as s
from ordlib.ui import widgets
from ordlib.ui.show import show_chart, show_error, show_note
from ordlib.ui.views.analyze.work import Work, each_analyzed, together

# The series or the periods by name, each with its analysis or why it has none.
Members: TypeAlias = Mapping[str, Analysis | InputError]

# The tests take up to a second a series, which for hundreds must be asked for.
_MOST_TESTED_UNASKED = 40
# More rows than this leave no room for their names.
_MOST_ROWS = 60
_ROW_HEIGHT, _CHART_MARGINS = 24, 120
# Streamlit's export would let a name run as a formula in a spreadsheet, so the table has a button of its own.
_NO_EXPORT = '<style>.stDataFrame [aria-label^="Download as CSV"] { display: none; }</style>'


@dataclass(frozen=True)
class _Compared:
    """`table` is the summary with the differences beside it, for saving."""

    sentence: str
    charts: list[Chart]
    table: pd.DataFrame


def compare_tab(works: list[Work], judged: Work) -> None:
    times = judged.entry.series.times
    if times is None and len(works) == 1:
        show_note("There is nothing to compare yet. Add another series: this one has no dates to split it at.")
        return
    offered = dict(s.SPLIT.options)
    if len(works) == 1:
        del offered["series"]
    if times is None or not 0 < times[-1].year - times[0].year < MAX_PERIODS:
        del offered["year"]
    if times is None:
        del offered["dates"]

    controls = st.container(horizontal=True, vertical_alignment="bottom")
    with controls:
        split = next(iter(offered))
        if len(offered) > 1:
            split = widgets.segments(replace(s.SPLIT, options=offered, default=split), resets=[s.AGAINST], wrap=True)
    if split == "series":
        if asked_for_all(works):
            _comparison(works, each_analyzed(works), judged.name)
        return
    try:
        with controls:
            by = _years(judged) if split == "year" else _dates_box(judged)
            found = together(
                [judged], "Fitting each period", lambda: analyze_periods(judged.analysis(), by), variant=by
            )
            numbers = {str(number): period.series.name for number, period in enumerate(found, 1)}
            against = replace(s.AGAINST, options=numbers, default=str(first_with_q(found) + 1))
            chosen = numbers[widgets.select_box(against, width=260)]
        if works[1:]:
            st.text(f"Series: {judged.name}")
        _comparison([judged], {period.series.name: period for period in found}, chosen, by)
    except InputError as error:
        show_error(str(error))


def asked_for_all(works: list[Work]) -> bool:
    """Whether to test every series. Many get a button first, which then holds through any later click."""
    asked = hash(tuple(work.key for work in works))
    if len(works) <= _MOST_TESTED_UNASKED or st.session_state.get("test-all") == asked:
        return True
    why = "Finds each one's q, law and tail, which the tables and the figure for print need. It can take minutes."
    st.button(f"Test all {len(works)}", help=why, on_click=st.session_state.update, args=({"test-all": asked},))
    return False


def _years(work: Work) -> str:
    """As ranges, so that a part of a year is named by its dates."""
    times = work.analysis().series.times
    assert times is not None
    return ", ".join(f"{year:04}..{year:04}" for year in times.year.unique())


def _dates_box(work: Work) -> str:
    """An empty box cuts the series in the middle, and shows where."""
    times = work.analysis().series.times
    assert times is not None
    middle = times[len(times) // 2]
    cut = time_text(middle) if middle.date() == times[0].date() else str(middle.date())
    return (
        widgets.text_box(s.PERIODS, resets=[s.AGAINST], placeholder=cut, width=340, autocomplete="off").strip() or cut
    )


def _comparison(works: list[Work], members: Members, against: str, by: str | None = None) -> None:
    """`works` and `by` decide the members."""
    table = together(
        works, "Testing each one", lambda: summary_table(progress.tracked(list(members.items()))), variant=by
    )
    analyses = {name: found for name, found in members.items() if isinstance(found, Analysis)}
    _show_table(table, analyses, "Period" if by else "Series")
    saving = st.container(horizontal=True)

    found = together(works, "Comparing q", lambda: _compared(table, analyses, against), variant=(by, against))
    with saving:
        _save_button("Table (CSV)", "comparison.csv", lambda: export.to_csv(found.table))
        if analyses:
            names = [f"{shortened(works[0].name, 14)}, {name}" if by else name for name in analyses]
            latex = partial(publish.latex_table, *analyses.values(), names=names)
            _save_button("Table (LaTeX)", "comparison.tex", latex)
    st.subheader("Does q differ?", anchor=False)
    st.text(found.sentence)
    for column, chart in zip(st.columns(2, gap="large"), found.charts, strict=False):
        with column:
            show_chart(chart)


def _save_button(label: str, name: str, content: Callable[[], str]) -> None:
    st.download_button(label, content, name, on_click="ignore", type="tertiary", icon=":material/download:")


def _show_table(table: pd.DataFrame, analyses: Mapping[str, Analysis], title: str) -> None:
    """A cell would cut a sentence off, so it has the number of its caveat, and the sentences follow."""
    numbers = {caveat: number for number, caveat in enumerate(table["caveat"].dropna().unique(), 1)}
    # A style changes only what is shown, so the sizes still sort as numbers.
    styled = table.assign(caveat=table["caveat"].map(numbers).astype("Int64")).style
    for row, name in enumerate(table["name"]):
        if name in analyses:
            in_units = partial(size_text, kind=analyses[name].series.kind)
            styled.format(in_units, subset=pd.IndexSlice[row, ["size", "bell"]], na_rep="–")
    # Narrow, so that the names of the laws fit beside them on a projector.
    number = partial(st.column_config.NumberColumn, width=76)
    interval = "The 95% interval of q."
    columns: dict[str, Any] = {
        "name": title,
        "steps": number("Steps", format="localized"),
        "q": number("q", format="%.2f" if table["low"].notna().any() else "%.1f", width=52),
        "low": number("q at least", format="%.2f", help=interval),
        "high": number("q at most", format="%.2f", help=interval),
        "caveat": number("Caveat", format="see %d", help="The caveats are listed under the table.", width=64),
        "size": number("Rare size", help="The distance from the usual step that only so few steps passed."),
        "one_in": number("How rare", format="1 in %d"),
        "bell": number("Bell size", help="The rare size under a bell curve with the same typical step."),
        "tail": number("Tail exponent", format="%.1f", help="The lower it is, the heavier the tail.", width=100),
        "law": st.column_config.TextColumn("Laws that fit", width=280),
    }
    st.caption(f"{SHAPE_NOT_RISK} Click a heading to sort.")
    height: Any = "content" if len(table) <= _MOST_TESTED_UNASKED else "auto"
    look: dict[str, Any] = {"hide_index": True, "row_height": 28, "placeholder": "–", "height": height}
    st.dataframe(styled, column_config=columns, column_order=list(columns), alt="q of each", **look)
    st.html(_NO_EXPORT)
    if numbers:
        st.text("\n".join(f"{number}. {caveat}" for caveat, number in numbers.items()))


def _compared(table: pd.DataFrame, analyses: Mapping[str, Analysis], against: str) -> _Compared:
    few = len(table) <= _MOST_ROWS
    height = _CHART_MARGINS + _ROW_HEIGHT * min(len(table), _MOST_ROWS)
    with_q = {name: analyses[name] for name in table["name"][table["q"].notna()]}
    charts = [summary_chart(table if few else table.sort_values("q"), height=height)] if with_q else []
    others = {name: analysis for name, analysis in with_q.items() if name != against}
    if against not in with_q or not others:
        return _Compared(comparison.too_few(against), charts, table)
    found = compare_each(with_q[against], list(others.values()), names=[against, *others])
    if few and found.table["p_value"].notna().any():
        charts.append(difference_chart(found, height=height))
    renamed = {"series": "name", "low": "difference_low", "high": "difference_high"}
    differences = found.table.rename(columns=renamed).assign(against=against)
    return _Compared(comparison.of_several(found), charts, table.merge(differences, how="left", on="name"))
