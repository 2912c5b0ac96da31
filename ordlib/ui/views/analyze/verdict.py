"""The verdict, laid out as escaped HTML: Markdown has no sure way to keep a user's text as text."""

import html

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.analysis.settings import UNDO
from ordlib.report import captions
from ordlib.report.answer import Line, Verdict, verdict_of
from ordlib.report.vocabulary import words_of
from ordlib.report.wording import counted
from ordlib.ui import analyze_settings as s
from ordlib.ui import state
from ordlib.ui.frame import asset
from ordlib.ui.views.analyze.arguments import linked_value, setting_for
from ordlib.ui.views.analyze.work import Work

_TESTING = "Testing the law, the tail and the order"
# The tab that has the picture for each topic.
_TABS = {"data": "data", "corrected": "data", "when": "data", "why": "origins", "tail": "checks"}
# The button that turns off each setting's correction.
_UNDO_LABELS = {
    "skip_gaps": "Keep gaps",
    "skip_faults": "Keep faults",
    "cycle": "Keep rhythm",
    "horizon": "Single steps",
}
# A longer name and headline get smaller type, to stay on their one line.
_LONGEST_LARGE = 100


def judgment(work: Work, slot: DeltaGenerator | None = None) -> Verdict:
    return work.answer(_TESTING, verdict_of, slot)


def known_headline(work: Work) -> str:
    """As far as it can be given without waiting."""
    return judgment(work).headline if work.has_answered(_TESTING) else "Working out the answer…"


def headline_html(work: Work, headline: str) -> str:
    size = " long" if len(work.name + headline) > _LONGEST_LARGE else ""
    series, money = (
        (work.series, False) if work.refusal() else (work.analysis().series, words_of(work.analysis()).money)
    )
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
    lines = [_paragraph(line) for line in found.lines]
    # The buttons stand under the line that says what was corrected.
    split = next((place for place, line in enumerate(found.lines, 1) if line.topic == "corrected"), len(lines))
    _show(lines[:split])
    _undo_buttons(work)
    rest = lines[split:] + [f'<p class="note">{html.escape(note.text)}</p>' for note in found.notes]
    if series_count > 1:
        rest.append(f'<p class="quiet">{tab_link("all", f"The {series_count} series in one table")}</p>')
    if found.remarks:
        remarks = "".join(f"<li>{html.escape(note.text)}</li>" for note in found.remarks)
        rest.append(f"<details><summary>{counted(len(found.remarks), 'note')}</summary><ul>{remarks}</ul></details>")
    _show(rest)


def _undo_buttons(work: Work) -> None:
    """One for each correction that was made, and one to make those again that were turned off."""
    made = dict(UNDO[cause] for cause in work.analysis().corrections["cause"] if cause in UNDO)
    changes = {_UNDO_LABELS[name]: {setting_for(name, work.entry): linked_value(off)} for name, off in made.items()}
    undone = [name for name, off in dict(UNDO.values()).items() if work.options[name] == off]
    if undone:
        changes["Correct again"] = {setting_for(name, work.entry): s.ARGUMENTS[name].default for name in undone}
    if changes:
        with st.container(horizontal=True, gap="xsmall", key="undo"):
            for label, change in changes.items():
                st.button(label, on_click=state.change, args=(change,))


def _show(parts: list[str]) -> None:
    if parts:
        st.html(f'<div class="answers">{"".join(parts)}</div>')


def _paragraph(line: Line) -> str:
    label = tab_link(_TABS[line.topic], line.label) if line.topic in _TABS else html.escape(line.label)
    return f'<p class="{line.topic}">{label} {html.escape(line.text)}</p>'


def tab_link(token: str, label: str) -> str:
    tab = s.TAB.options[token]
    return f'<a href="#" data-tab="{tab}" title="Open the {tab} tab"><b>{html.escape(label)}</b></a>'
