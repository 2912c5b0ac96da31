"""The top of the Analyze page: the verdict, what was read, and the curves."""

import html

import streamlit as st

from ordlib.charts.chart import signed
from ordlib.charts.pjsd_curves import MOST_CURVES, pjsd_curves
from ordlib.checks import InputError
from ordlib.data.series import TimeSeries
from ordlib.data.times import time_text
from ordlib.ui.show import show_chart, show_error
from ordlib.ui.views.analyze.entries import Entry, Loaded
from ordlib.ui.views.analyze.work import Options, Work, keep, work_on

HOW_TO_READ = (
    "**q** says how heavy the tails of the steps are. The **PJSD** (permutation Jensen–Shannon distance) says how far "
    "the data's patterns are from those of each q, so the lowest point is the fit. A true q-Gaussian scores "
    "near the **baseline**, above or below. The paper finds q near 5/3."
)
_MOST_ERRORS = 5
# The verdict comes last, and the chart under it should not jump when it does.
_RESERVED = "<style>.st-key-verdict { min-height: 7.4rem; overflow-wrap: anywhere; }</style>"


def result_view(loaded: Loaded, judged: Entry | None, options: Options) -> Work | None:
    """Gives the work on the judged series, or None if it has no analysis."""
    with st.container():
        _messages(loaded)
    shown = [work_on(entry, options) for entry in _drawn(loaded.entries, judged)]
    keep(shown, loaded.entries, options)
    if judged is None:
        return None
    work = next(work for work in shown if work.entry.key == judged.key)

    st.html(_RESERVED)
    slot = st.container(key="verdict").empty()
    fits, refusals = {}, {}
    for done, each in enumerate(shown):
        if not each.has("analysis"):
            slot.progress((done + 0.3) / (len(shown) + 1), "Fitting q")
        try:
            fits[each.entry.series.name] = each.analysis.fit
        except InputError as error:
            refusals[each.entry.series.name] = str(error)
    name = judged.series.name
    if name in fits and not work.has("baseline"):
        slot.progress((len(shown) - 0.3) / (len(shown) + 1), "Simulating the baseline")
        work.get("baseline", lambda: fits[name].baseline)
    if curves := {label: fit for label, fit in fits.items() if fit.grid.size}:
        # Messages take their room from the chart, so that it stays on the first screen.
        show_chart(pjsd_curves(curves, name, height=410 - 35 * bool(loaded.notice) - 50 * bool(loaded.errors)))
    _tell_missing([each.entry.series.name for each in shown if each is not work], set(curves), len(loaded.entries))

    if name in refusals:
        with slot.container():
            show_error(refusals[name])
            st.text(f"{name}: {_what_was_read(judged.series)}")
        return None
    if not work.has("verdict"):
        slot.progress(len(shown) / (len(shown) + 1), "Testing whether to believe the minimum")
    slot.html(_verdict_html(work))
    return work


def _what_was_read(series: TimeSeries) -> str:
    column = f" from “{series.column[:60]}”" if series.column else ""
    span = "" if series.times is None else f", {time_text(series.times[0])} to {time_text(series.times[-1])}"
    first = ", ".join(signed(value, ".7g") for value in series.values[:3])
    return f"{len(series.values):,} {series.kind}{column}{span}, starting {first}."


def _verdict_html(work: Work) -> str:
    """The first sentence as a headline, over the rest. Escaped HTML, since Markdown has no sure way to stay text."""
    series, notes = work.analysis.series, len(work.analysis.notes)
    name, read = html.escape(series.name), html.escape(_what_was_read(series))
    first, stop, rest = (html.escape(part) for part in work.verdict.partition(". "))
    size = 1.35 if len(first) < 70 else 1.1
    more = f" <b>{notes} note{'s' * (notes > 1)} below.</b>" if notes else ""
    return (
        f'<div style="font-size: {size}rem"><bdi>{name}</bdi> · <b>{first}{stop}</b></div><div>{rest}</div>'
        f'<div style="font-size: 0.875rem; opacity: 0.8; margin-top: 0.2rem">{read}{more}</div>'
    )


def _messages(loaded: Loaded) -> None:
    if errors := loaded.errors:
        more = [f"And {len(errors) - _MOST_ERRORS} more."] * (len(errors) > _MOST_ERRORS)
        show_error("\n".join(errors[:_MOST_ERRORS] + more))
    if loaded.notice:
        (st.markdown if loaded.entries else st.info)(loaded.notice)


def _drawn(entries: list[Entry], judged: Entry | None) -> list[Entry]:
    """The first few, and always the judged one."""
    first = entries[:MOST_CURVES]
    return first if judged is None or any(entry is judged for entry in first) else [*first[:-1], judged]


def _tell_missing(others: list[str], drawn: set[str], count: int) -> None:
    sentences = []
    if missing := [name for name in others if name not in drawn]:
        sentences.append(f"No curve for {', '.join(missing)}: the tab “All series” says why.")
    if count > MOST_CURVES:
        sentences.append(f"At most {MOST_CURVES} curves are drawn. The tab “All series” has all {count}.")
    if sentences:
        st.text(" ".join(sentences))
