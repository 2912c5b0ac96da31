"""The Compare tab: several series, or the periods of one, in one table, and whether they differ."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib import progress, publish
from ordlib.analysis import Analysis, export
from ordlib.analysis.difference import Differences, compare_each
from ordlib.analysis.periods import MAX_PERIODS, analyze_periods, first_with_q
from ordlib.analysis.summary import summary_table
from ordlib.charts.chart import Chart
from ordlib.charts.many_series import difference_chart, summary_chart
from ordlib.checks import InputError
from ordlib.report import comparison
from ordlib.report.answer import SHAPE_NOT_RISK
from ordlib.report.corrections import CAUSES
from ordlib.report.names import shortened
from ordlib.report.tables import sizes_in_words
from ordlib.report.vocabulary import words_of
from ordlib.report.wording import time_text
from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.show import show_chart, show_error, show_note
from ordlib.ui.views.analyze.analyzer import Analyzer, cached_for, each_analyzed
from ordlib.ui.views.analyze.controls import pick
from ordlib.ui.views.analyze.downloads import save_button
from ordlib.ui.views.analyze.page_figure import print_name
from ordlib.ui.views.analyze.series_settings import own

# The series or the periods by name, each with its analysis or why it has none.
Members: TypeAlias = Mapping[str, Analysis | InputError]

# The tests take up to a second a series, which for hundreds must be asked for.
_MOST_TESTED_UNASKED = 40
# More rows than this leave no room for their names.
_MOST_ROWS = 60
_ROW_HEIGHT, _CHART_MARGINS = 24, 120
_SIZES = ("size", "fall", "rise", "bell")
# The columns that rank from their lowest value. Any other ranks from its highest.
_RISING = ("name", "tail", "fall")


def compare_tab(analyzers: list[Analyzer], selected: Analyzer) -> None:
    times = None if selected.refusal() or selected.series.tracks is not None else selected.analysis().series.times
    suits = {
        "series": len(analyzers) > 1,
        "year": times is not None and 0 < times[-1].year - times[0].year < MAX_PERIODS,
        "dates": times is not None,
    }
    offered = [token for token in s.SPLIT.options if suits[token]]
    if not offered:
        show_note("There is nothing to compare yet. Add another series: this one has no dates to split it at.")
        return
    controls = st.container(horizontal=True, vertical_alignment="bottom")
    with controls:
        split = _split_control(selected, offered)
    if split == "series":
        if _asked_for_all(analyzers):
            _compare_series(analyzers, selected, controls)
        return
    assert times is not None
    try:
        with controls:
            by = _years(times) if split == "year" else _dates_box(selected, times)
            found = cached_for(
                [selected], "Fitting each period", lambda: analyze_periods(selected.analysis(), by), variant=by
            )
            periods = {period.series.name: period for period in found}
            labels = {label: label for label in periods}
            against = pick(own(s.AGAINST, selected.entry.id), labels, first_with_q(found), width=260)
    except InputError as error:
        show_error(str(error))
        return
    if len(analyzers) > 1:
        st.text(f"Series: {selected.name}")
    table = cached_for([selected], "Testing each period", lambda: _summary(periods), variant=by)
    names = {label: f"{shortened(selected.name, 14)}, {label}" for label in periods}
    _comparison([selected], _ranked(table, "listed", controls), periods, names, against, by)


def _compare_series(analyzers: list[Analyzer], selected: Analyzer, controls: DeltaGenerator) -> None:
    outcomes = each_analyzed(analyzers)
    table = cached_for(analyzers, "Testing each series", lambda: _summary(outcomes))
    analyses = {name: found for name, found in outcomes.items() if isinstance(found, Analysis)}
    # Sizes in different units, or of steps that span different times, cannot be ranked.
    units = {(words.percent, words.unit, words.step) for words in map(words_of, analyses.values())}
    names = {analyzer.name: print_name(analyzer) for analyzer in analyzers}
    default = "size" if len(units) == 1 and table["size"].notna().any() else "q"
    _comparison(analyzers, _ranked(table, default, controls), analyses, names, selected.name)


def _summary(members: Members) -> pd.DataFrame:
    return summary_table(progress.tracked(list(members.items())))


def _split_control(analyzer: Analyzer, offered: list[str]) -> str:
    """Choose what to compare. A choice that does not suit this series stays in the link, but is not used."""
    setting = own(s.SPLIT, analyzer.entry.id)
    split = linked if (linked := state.current(setting)) in offered else offered[0]
    if len(offered) > 1:
        tied, label = widgets.bound(setting, shown=lambda _: split, argument="default"), setting.options.__getitem__
        st.segmented_control(setting.label, offered, format_func=label, required=True, wrap=True, **tied)
    return split


def _ranked(table: pd.DataFrame, default: str, controls: DeltaGenerator) -> pd.DataFrame:
    with controls:
        rank = pick(s.RANK, s.RANK.options, list(s.RANK.options).index(default), width=170)
    if rank == "listed":
        return table
    key = (lambda names: names.str.casefold()) if rank == "name" else None
    # A short series has a less rare size, which ranks only against its like.
    rising = {"one_in": False} if rank in _SIZES else {}
    rising[rank] = rank in _RISING
    return table.sort_values(list(rising), ascending=list(rising.values()), kind="stable", key=key, ignore_index=True)


def _asked_for_all(analyzers: list[Analyzer]) -> bool:
    """Return whether to test every series. Many need a click on a button first, which is remembered."""
    asked = hash(tuple(analyzer.key for analyzer in analyzers))
    if len(analyzers) <= _MOST_TESTED_UNASKED or st.session_state.get("test-all") == asked:
        return True
    why = "Finds each one's q, law and tail. It can take minutes."
    st.button(f"Test all {len(analyzers)}", help=why, on_click=st.session_state.update, args=({"test-all": asked},))
    return False


def _years(times: pd.DatetimeIndex) -> str:
    """Write each year as a range, so that an incomplete year is labeled with its dates."""
    return ", ".join(f"{year:04}..{year:04}" for year in times.year.unique())


def _dates_box(analyzer: Analyzer, times: pd.DatetimeIndex) -> str:
    """An empty box cuts the series in the middle, and shows where."""
    middle = times[len(times) // 2]
    cut = time_text(middle) if middle.date() == times[0].date() else str(middle.date())
    typed = widgets.text_box(own(s.PERIODS, analyzer.entry.id), placeholder=cut, width=340, autocomplete="off")
    return typed.strip() or cut


def _comparison(
    analyzers: list[Analyzer],
    table: pd.DataFrame,
    analyses: Mapping[str, Analysis],
    print_names: Mapping[str, str],
    against: str,
    by: str | None = None,
) -> None:
    """Show the table, its downloads in the same order, and the tests. `by` gives the periods, if the rows are such."""
    _show_table(table, "Period" if by else "Series")
    saving = st.container(horizontal=True)
    differences = cached_for(analyzers, "Comparing q", lambda: _differences(analyses, against), variant=(by, against))
    with saving:
        save_button("Table (CSV)", "comparison.csv", lambda: _csv(table, differences), type="tertiary")
        if rows := [name for name in table["name"] if name in analyses]:
            names = [print_names[name] for name in rows]
            latex = partial(publish.latex_table, *(analyses[name] for name in rows), names=names)
            save_button("Table (LaTeX)", "comparison.tex", latex, type="tertiary")
    st.subheader("Do they differ?", anchor=False)
    st.text(comparison.of_several(differences) if differences else comparison.too_few(against))
    variant = by, against, *table["name"]
    charts = cached_for(analyzers, "Drawing the comparison", lambda: _charts(table, differences), variant=variant)
    for column, chart in zip(st.columns(2, gap="large"), charts, strict=False):
        with column:
            show_chart(chart)


def _show_table(table: pd.DataFrame, title: str) -> None:
    # A cell would cut a sentence off, so it has the number of its caveat, and the sentences follow the table.
    numbers = {caveat: number for number, caveat in enumerate(table["caveat"].dropna().unique(), 1)}
    corrected = table["corrected"].map(_causes_in_words, na_action="ignore")
    shown = sizes_in_words(table).assign(caveat=table["caveat"].map(numbers).astype("Int64"), corrected=corrected)
    # Narrow, so that the names of the laws fit beside them on a projector.
    number = partial(st.column_config.NumberColumn, width=76)
    size = partial(st.column_config.TextColumn, alignment="right")
    interval = "The 95% interval of q."
    columns: dict[str, Any] = {
        "name": title,
        "horizon": number("Horizon", help="The rows that a step spans."),
        "one_in": number("How rare", format="1 in %d"),
        "fall": size("Rare fall", help="Only so few steps were as low."),
        "rise": size("Rare rise", help="Only so few steps were as high."),
        "size": size("Rare size", help="Only so few steps were as far from the median, on either side."),
        "bell": size("Bell size", help="The rare size under a bell curve with the same median size."),
        "heavy_tails": st.column_config.TextColumn("Heavy tails", width=84),
        "q": number("q", format="%.2f" if table["low"].notna().any() else "%.1f", width=52),
        "low": number("q at least", format="%.2f", help=interval),
        "high": number("q at most", format="%.2f", help=interval),
        "caveat": number("Caveat", format="see %d", help="The caveats are listed under the table.", width=64),
        "tail": number("Exponent", format="%.1f", help="The lower it is, the heavier the tail."),
        "steps": number("Steps", format="localized"),
        "corrected": "Corrected",
        "law": "Laws that fit",
    }
    shown["horizon"] = table["horizon"] if (table["horizon"] > 1).any() else None
    filled = [column for column in columns if shown[column].notna().any()]
    st.caption(f"{SHAPE_NOT_RISK} The two sizes count falls and rises together. Click a heading to rank by it.")
    height: Any = "content" if len(table) <= _MOST_TESTED_UNASKED else "auto"
    look: dict[str, Any] = {"hide_index": True, "row_height": 28, "placeholder": "–", "height": height}
    # Selecting columns turns off the browser's own sorting, which the downloads could not follow.
    look |= {"key": "table", "selection_mode": "single-column", "on_select": _rank_by_heading}
    st.dataframe(shown, column_config=columns, column_order=filled, alt="q of each", **look)
    if numbers:
        st.text("\n".join(f"{number}. {caveat}" for caveat, number in numbers.items()))


def _causes_in_words(tokens: str) -> str:
    return ", ".join(CAUSES[token] for token in tokens.split(", "))


def _rank_by_heading() -> None:
    for column in st.session_state["table"]["selection"]["columns"]:
        if column in s.RANK.options:
            state.change({s.RANK: column})


def _differences(analyses: Mapping[str, Analysis], against: str) -> Differences | None:
    others = {name: analysis for name, analysis in analyses.items() if name != against}
    if against not in analyses or not others:
        return None
    return compare_each(analyses[against], list(others.values()), names=[against, *others])


def _csv(table: pd.DataFrame, differences: Differences | None) -> str:
    if differences:
        renamed = {"series": "name", "low": "difference_low", "high": "difference_high"}
        beside = differences.table.rename(columns=renamed).assign(against=differences.reference)
        table = table.merge(beside, how="left", on="name")
    return export.to_csv(table)


def _charts(table: pd.DataFrame, differences: Differences | None) -> list[Chart]:
    few = len(table) <= _MOST_ROWS
    height = _CHART_MARGINS + _ROW_HEIGHT * min(len(table), _MOST_ROWS)
    charts = []
    if table["q"].notna().any():
        charts.append(summary_chart(table if few else table.sort_values("q"), height=height))
    if few and differences and differences.table["p_value"].notna().any():
        ranked = sorted(differences.differences, key=lambda each: list(table["name"]).index(each.names[0]))
        charts.append(difference_chart(replace(differences, differences=tuple(ranked)), height=height))
    return charts
