"""The verdict, laid out as escaped HTML: Markdown has no sure way to keep a user's text as text."""

import html

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.analysis.claims import verdict_of
from ordlib.report import captions
from ordlib.report.answer import Line, Verdict
from ordlib.report.wording import counted
from ordlib.ui import analyze_settings as s
from ordlib.ui import state
from ordlib.ui.frame import asset
from ordlib.ui.views.analyze.arguments import setting_for
from ordlib.ui.views.analyze.work import Work

_TESTING = "Testing the law, the tail and the order"
# The tab that has the picture for each topic.
_TABS = {"data": "data", "law": "tests", "tail": "checks", "order": "patterns", "cycle": "origins"}
# A longer name and headline get smaller type, to stay on their one line.
_LONGEST_LARGE = 100


def judgment(work: Work, slot: DeltaGenerator | None = None) -> Verdict:
    return work.answer(_TESTING, verdict_of, slot)


def known_headline(work: Work) -> str:
    """As far as it can be given without waiting."""
    return judgment(work).headline if work.has_answered(_TESTING) else "Working out the answer…"


def headline_html(work: Work, headline: str) -> str:
    size = " long" if len(work.name + headline) > _LONGEST_LARGE else ""
    series, money = (work.series, False) if work.refusal() else (work.analysis().series, work.analysis().words.money)
    read = f"{html.escape(captions.what_was_read(series, money=money))} {tab_link('data', 'See the series')}"
    return (
        f'<div class="headline{size}"><bdi>{html.escape(work.name)}</bdi> · <b>{html.escape(headline)}</b></div>'
        f'<div class="quiet">{read}</div>'
    )


def follow_links() -> None:
    """Lets the links of the verdict open their tabs. Streamlit runs a script again whenever it rebuilds the element."""
    script = f"<script>if (!window.ordlibVerdict) {{ window.ordlibVerdict = true; {asset('analyze.js')} }}</script>"
    st.html(f"<style>{asset('analyze.css')}</style>{script}", unsafe_allow_javascript=True)


def show_answers(work: Work, found: Verdict, series_count: int) -> None:
    parts = []
    for line in found.lines:
        parts.append(_paragraph(line))
        if line.topic == "cycle":
            # The button stands under its line.
            _show(parts)
            parts = []
            cycle_button(work)
    if series_count > 1:
        parts.append(f'<p class="quiet">{tab_link("all", f"The {series_count} series in one table")}</p>')
    if found.notes:
        notes = "".join(f"<li>{html.escape(note.text)}</li>" for note in found.notes)
        parts.append(f"<details><summary>{counted(len(found.notes), 'note')}</summary><ul>{notes}</ul></details>")
    _show(parts)


def cycle_button(work: Work, key: str = "cycle-button") -> None:
    """Removes the cycle that was found, or puts back the one that was removed, whatever has become of the answer."""
    found = None if work.options.cycle else work.analysis().cycle
    label, period = ("Remove the cycle", str(found.period)) if found else ("Put the cycle back", "")
    st.button(label, key=key, on_click=state.change, args=({setting_for("cycle", work.entry): period},))


def _show(parts: list[str]) -> None:
    if parts:
        st.html(f'<div class="answers">{"".join(parts)}</div>')


def _paragraph(line: Line) -> str:
    label = tab_link(_TABS[line.topic], line.label) if line.topic in _TABS else html.escape(line.label)
    return f'<p class="{line.topic}">{label} {html.escape(line.text)}</p>'


def tab_link(token: str, label: str) -> str:
    tab = s.TAB.options[token]
    return f'<a href="#" data-tab="{tab}" title="Open the {tab} tab"><b>{html.escape(label)}</b></a>'
