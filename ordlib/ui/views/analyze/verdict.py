"""The verdict, laid out as escaped HTML: Markdown has no sure way to keep a user's text as text."""

import html
from dataclasses import dataclass

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.analysis import Analysis
from ordlib.analysis.verdict import Verdict, verdict_of
from ordlib.charts.chart import signed
from ordlib.data.series import TimeSeries
from ordlib.report.note import Note
from ordlib.report.wording import counted, time_text
from ordlib.ui import analyze_settings as s
from ordlib.ui.frame import asset
from ordlib.ui.views.analyze.work import Work, is_ready

_TESTING = "Testing the law, the tail and the order"
_TABS = {"data": "data", "law": "tests", "tail": "checks", "order": "patterns"}
# A longer name and headline get smaller type, to stay on their one line.
_LONGEST_LARGE = 100


@dataclass(frozen=True)
class Judgment:
    verdict: Verdict
    notes: tuple[Note, ...]


def judgment(work: Work, slot: DeltaGenerator | None = None) -> Judgment:
    def judge(analysis: Analysis) -> Judgment:
        return Judgment(verdict_of(analysis), analysis.notes)

    return work.answer(_TESTING, judge, slot)


def is_judged(work: Work) -> bool:
    return is_ready([work], _TESTING)


def what_was_read(series: TimeSeries) -> str:
    column = f" from “{series.column[:60]}”" if series.column else ""
    span = "" if series.times is None else f", {time_text(series.times[0])} to {time_text(series.times[-1])}"
    first = ", ".join(signed(value, ".7g") for value in series.values[:3])
    return f"{counted(len(series.values), series.kind.removesuffix('s'))}{column}{span}, starting {first}."


def headline_html(work: Work, series: TimeSeries, headline: str) -> str:
    """`series` is the part that was analyzed."""
    size = " long" * (len(work.name + headline) > _LONGEST_LARGE)
    undated = " <b>It has no dates, so the range of dates does not apply.</b>" * work.ignores_dates
    return (
        f'<div class="headline{size}"><bdi>{html.escape(work.name)}</bdi> · <b>{html.escape(headline)}</b></div>'
        f'<div class="quiet">{html.escape(what_was_read(series))}{undated}</div>'
    )


def show_answers(found: Judgment) -> None:
    lines = [
        f'<p class="{"fault" if topic == "data" else topic}">{_link(_TABS[topic], label)} {html.escape(text)}</p>'
        for topic, label, text in found.verdict.lines
    ]
    if found.notes:
        lines.append(f'<p class="quiet">{_link("data", counted(len(found.notes), "note") + " on this series")}</p>')
    # Streamlit runs a script again whenever it rebuilds the element.
    script = f"<script>if (!window.ordlibVerdict) {{ window.ordlibVerdict = true; {asset('analyze.js')} }}</script>"
    st.html(f'<div class="answers">{"".join(lines)}</div>{script}', unsafe_allow_javascript=True)


def _link(token: str, label: str) -> str:
    tab = s.TAB.options[token]
    return f'<a href="#" data-tab="{tab}" title="Open the {tab} tab"><b>{html.escape(label.rstrip("."))}</b></a>'
