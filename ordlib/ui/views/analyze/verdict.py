"""The verdict, laid out as escaped HTML: Markdown has no sure way to keep a user's text as text."""

import html

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.analysis.settings import UNDO
from ordlib.report import captions
from ordlib.report.answer import Line, Verdict, verdict_of
from ordlib.report.wording import counted
from ordlib.ui import analyze_settings as s
from ordlib.ui import state
from ordlib.ui.frame import asset
from ordlib.ui.views.analyze.analyzer import Analyzer
from ordlib.ui.views.analyze.link_arguments import linked_value, setting_for

_TESTING = "Testing the law, the tail and the order"
# The tab that has the picture for each topic.
_TABS = {"data": "data", "corrected": "data", "when": "data", "why": "origins", "tail": "checks"}
# The labels of the buttons that turn each correction off, and on again.
_UNDO_LABELS = {
    "skip_gaps": ("Keep gaps", "Correct gaps"),
    "skip_faults": ("Keep faults", "Correct faults"),
    "cycle": ("Keep rhythm", "Correct rhythm"),
    "horizon": ("Single steps", "Correct rounding"),
}
# A longer name and headline get smaller type, to stay on their one line.
_LONGEST_LARGE = 100


def cached_verdict(analyzer: Analyzer, slot: DeltaGenerator | None = None) -> Verdict:
    return analyzer.cached(_TESTING, verdict_of, slot=slot)


def known_headline(analyzer: Analyzer) -> str:
    """Return the headline if it is cached, so that it does not flicker, or else a placeholder."""
    return cached_verdict(analyzer).headline if analyzer.is_cached(_TESTING) else "Working out the answer…"


def headline_html(analyzer: Analyzer, headline: str) -> str:
    size = " long" if len(analyzer.name + headline) > _LONGEST_LARGE else ""
    series = analyzer.series if analyzer.refusal() else analyzer.analysis().series
    read = f"{html.escape(captions.what_was_read(series))} {tab_link('data', 'See the series')}"
    return (
        f'<div class="headline{size}"><bdi>{html.escape(analyzer.name)}</bdi> · <b>{html.escape(headline)}</b></div>'
        f'<div class="quiet">{read}</div>'
    )


def add_style_and_script() -> None:
    """Add the page's style, and the script by which a link opens its tab. Streamlit may run that more than once."""
    script = f"<script>if (!window.ordlibVerdict) {{ window.ordlibVerdict = true; {asset('analyze.js')} }}</script>"
    st.html(f"<style>{asset('analyze.css')}</style>{script}", unsafe_allow_javascript=True)


def show_answers(analyzer: Analyzer, found: Verdict, series_count: int) -> None:
    lines = [_paragraph(line) for line in found.lines]
    # The buttons stand under the line that says what was corrected.
    split = next((place for place, line in enumerate(found.lines, 1) if line.topic == "corrected"), len(lines))
    _show(lines[:split])
    _undo_buttons(analyzer)
    rest = lines[split:] + [f'<p class="note">{html.escape(note.text)}</p>' for note in found.notes]
    if series_count > 1:
        rest.append(f'<p class="quiet">{tab_link("all", f"The {series_count} series in one table")}</p>')
    if found.remarks:
        remarks = "".join(f"<li>{html.escape(note.text)}</li>" for note in found.remarks)
        rest.append(f"<details><summary>{counted(len(found.remarks), 'note')}</summary><ul>{remarks}</ul></details>")
    _show(rest)


def _undo_buttons(analyzer: Analyzer) -> None:
    """Draw a button to undo each correction that was made, and one to redo each that is turned off."""
    made = {UNDO[cause][0] for cause in analyzer.analysis().prepared.counts if cause in UNDO}
    with st.container(horizontal=True, gap="xsmall", key="undo"):
        for name, (undo, redo) in _UNDO_LABELS.items():
            setting, off = setting_for(name, analyzer.entry), dict(UNDO.values())[name]
            if name in made:
                st.button(undo, on_click=state.change, args=({setting: linked_value(off)},))
            elif analyzer.options[name] == off:
                st.button(redo, on_click=state.change, args=({setting: s.ARGUMENTS[name].default},))


def _show(parts: list[str]) -> None:
    if parts:
        st.html(f'<div class="answers">{"".join(parts)}</div>')


def _paragraph(line: Line) -> str:
    label = tab_link(_TABS[line.topic], line.label) if line.topic in _TABS else html.escape(line.label)
    return f'<p class="{line.topic}">{label} {html.escape(line.text)}</p>'


def tab_link(token: str, label: str) -> str:
    tab = s.TAB.options[token]
    return f'<a href="#" data-tab="{tab}" title="Open the {tab} tab"><b>{html.escape(label)}</b></a>'
