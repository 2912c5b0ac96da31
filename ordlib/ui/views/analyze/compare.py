"""The Compare tab: several series, or the periods of one, and whether their q differ."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from ordlib import progress
from ordlib.analysis import Analysis, export
from ordlib.analysis.difference import Difference, Differences, compare_each
from ordlib.analysis.periods import MAX_PERIODS, analyze_periods, periods
from ordlib.analysis.verdict import Verdict, verdict_of
from ordlib.charts.chart import Chart
from ordlib.charts.differences import difference_chart
from ordlib.charts.estimates import named_estimates
from ordlib.checks import InputError
from ordlib.report.wording import time_text
from ordlib.ui import analyze_settings as s
from ordlib.ui import widgets
from ordlib.ui.show import show_chart, show_error, show_note
from ordlib.ui.views.analyze.verdict import judgment
from ordlib.ui.views.analyze.work import Work, is_ready, together

# The tests take up to a second a series, which for hundreds must be asked for.
_MOST_TESTED_UNASKED = 40
# More rows than this leave no room for their names.
_MOST_ROWS = 60
_ROW_HEIGHT, _CHART_MARGINS = 24, 120
_TESTING = "Testing the law and the tail of each"
_UNTESTED = "Not tested yet"
# Streamlit's export would let a name run as a formula in a spreadsheet, so the table has a button of its own.
_NO_EXPORT = '<style>.stDataFrame [aria-label^="Download as CSV"] { display: none; }</style>'


@dataclass(frozen=True)
class _Member:
    """A series or a period. Its two functions are for use inside a job, and may raise an InputError."""

    name: str
    analysis: Callable[[], Analysis]
    verdict: Callable[[], Verdict]


@dataclass(frozen=True)
class _Compared:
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
            split = widgets.segments(replace(s.SPLIT, options=offered, default=split), wrap=True)
    if split == "series":
        _comparison(works, _series(works), works.index(judged), "Series")
        return
    try:
        with controls:
            by = "year" if split == "year" else _dates_box(judged)
            members = _periods(judged, by)
            numbers = {str(number): member.name for number, member in enumerate(members, 1)}
            against = int(widgets.select_box(replace(s.AGAINST, options=numbers), width=230)) - 1
        if works[1:]:
            st.text(f"Series: {judged.name}")
        _comparison([judged], members, against, "Period", by)
    except InputError as error:
        show_error(str(error))


def all_tested(works: list[Work]) -> bool:
    """Runs the tests of every series, or offers a button for that if they are many."""
    return _tested_table(works, _series(works), None) is not None


def _series(works: list[Work]) -> list[_Member]:
    return [_Member(work.name, work.analysis, partial(lambda work: judgment(work).verdict, work)) for work in works]


def _dates_box(work: Work) -> str:
    """An empty box cuts the series in the middle, and shows where."""
    times = work.analysis().series.times
    assert times is not None
    middle = times[len(times) // 2]
    cut = time_text(middle) if middle.date() == times[0].date() else str(middle.date())
    return widgets.text_box(s.PERIODS, placeholder=cut, width=340, autocomplete="off").strip() or cut


def _periods(work: Work, by: str) -> list[_Member]:
    def analysis(place: int) -> Analysis:
        return together([work], "Fitting each period", lambda: analyze_periods(work.analysis(), by), variant=by)[place]

    found = together([work], "Splitting", lambda: periods(work.analysis().series, by), variant=by)
    return [
        _Member(period.label, partial(analysis, place), partial(lambda place: verdict_of(analysis(place)), place))
        for place, period in enumerate(found)
    ]


def _comparison(works: list[Work], members: list[_Member], against: int, title: str, by: str | None = None) -> None:
    """`works` and `by` decide the members."""
    found = together(works, "Comparing q", lambda: _compared(members, against), variant=(by, against))
    st.text(found.sentence)
    for column, chart in zip(st.columns(2, gap="large"), found.charts, strict=False):
        with column:
            show_chart(chart)

    slot, pooled = st.empty(), works[0].options.method == "pooled"
    if not is_ready(works, _TESTING, variant=by):
        slot.dataframe(found.table, **_look(title, len(members), pooled=pooled))
    tested = _tested_table(works, members, by)
    if tested is not None:
        slot.dataframe(tested, **_look(title, len(members), pooled=pooled))
    table = found.table if tested is None else tested
    st.html(_NO_EXPORT)
    options: dict[str, Any] = {"on_click": "ignore", "type": "tertiary", "icon": ":material/download:"}
    st.download_button("Table (CSV)", lambda: export.to_csv(table), "comparison.csv", "text/csv", **options)


def _tested_table(works: list[Work], members: list[_Member], by: Hashable) -> pd.DataFrame | None:
    # Once asked for, the tests go on through any later click.
    asked = hash((by, *(work.key for work in works)))
    if len(members) > _MOST_TESTED_UNASKED and st.session_state.get("test-all") != asked:
        why = "Finds each one's law and tail, which the tables and the figure for print need. It can take minutes."
        st.button(f"Test all {len(members)}", help=why, on_click=st.session_state.update, args=({"test-all": asked},))
        return None
    return together(works, _TESTING, lambda: _table(members, tested=True), variant=by)


def _compared(members: list[_Member], against: int) -> _Compared:
    with progress.part(0, 0.6):
        table = _table(members, tested=False)
    title = "q with its 95% interval" if table["low"].notna().any() else "q"
    estimates = table[["series", "q", "low", "high"]]
    few = len(members) <= _MOST_ROWS
    height = _CHART_MARGINS + _ROW_HEIGHT * min(len(members), _MOST_ROWS)
    ordered = estimates if few else estimates.sort_values("q")
    charts = [named_estimates(ordered, name="all-series", title=title, height=height)]
    others = [member for place, member in enumerate(members) if place != against and pd.notna(table["steps"][place])]
    if pd.isna(table["steps"][against]) or not others:
        return _Compared("A test needs two series or periods that can be analyzed.", charts, table)
    with progress.part(0.6, 1):
        names = [member.name for member in (members[against], *others)]
        found = compare_each(members[against].analysis(), [member.analysis() for member in others], names=names)
    if few and found.table["p_value"].notna().any():
        charts.append(difference_chart(_row_for_each(found, members), height=height))
    return _Compared(str(found), charts, table)


def _row_for_each(found: Differences, members: list[_Member]) -> Differences:
    """With a row for the members that have no test too, so that the two charts line up."""
    tested = {each.names[0]: (each, adjusted) for each, adjusted in zip(found.differences, found.adjusted, strict=True)}
    tested[found.judged] = Difference((found.judged, found.judged), 0.0), None
    rows = [tested.get(member.name, (Difference((member.name, found.judged)), None)) for member in members]
    return Differences(found.judged, tuple(each for each, _ in rows), tuple(adjusted for _, adjusted in rows))


def _table(members: Sequence[_Member], *, tested: bool) -> pd.DataFrame:
    columns = ["series", "q", "low", "high", "steps", "column", "closest_law", "tail", "doubt"]
    rows = [_row(member, tested=tested) for member in progress.tracked(members)]
    return pd.DataFrame(rows, columns=columns).astype(dict.fromkeys(("q", "low", "high"), float) | {"steps": "Int64"})


def _row(member: _Member, *, tested: bool) -> dict[str, Any]:
    try:
        analysis = member.analysis()
    except InputError as error:
        return {"series": member.name, "doubt": str(error)}
    fit = analysis.fit
    low, high = fit.interval or (None, None)
    row = {"series": member.name, "q": fit.q, "low": low, "high": high, "steps": len(analysis.steps)}
    row["column"] = analysis.series.column
    if not tested:
        return row | {"doubt": fit.reason or _UNTESTED}
    verdict = member.verdict()
    doubt = " ".join(filter(None, [fit.reason, verdict.fault]))
    return row | {"closest_law": verdict.closest_law, "tail": verdict.tail_label, "doubt": doubt or None}


def _look(title: str, rows: int, *, pooled: bool) -> dict[str, Any]:
    number, digits = st.column_config.NumberColumn, "%.2f" if pooled else "%.1f"
    columns = {
        "series": title,
        "q": number("q", format=digits, width=50),
        "low": number("95% from", format=digits, width=75) if pooled else None,
        "high": number("to", format=digits, width=50) if pooled else None,
        "steps": number("Steps", format="localized", width=70),
        "column": "Column",
        "closest_law": "Closest law",
        "tail": "Tail exponent",
        "doubt": "Doubt about the data",
    }
    height = "content" if rows <= _MOST_TESTED_UNASKED else "auto"
    look = {"hide_index": True, "row_height": 28, "placeholder": "–", "height": height}
    return look | {"column_config": columns, "alt": "q of each"}
