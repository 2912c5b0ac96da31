"""Which series are in the PJSD figure, in which panel and under which name. The page and its downloads share this."""

from collections import Counter
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from ordlib import progress
from ordlib.analysis import Analysis
from ordlib.charts.diagram import Diagram
from ordlib.charts.pjsd_figure import MOST_CURVES, MOST_IN_A_PANEL, default_panels, pjsd_figure
from ordlib.report.names import one_line
from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.views.analyze.work import Work, together

_LONGEST_LABEL = 60
PANEL, PRINT_NAME = "panel", "print-name"


@dataclass(frozen=True)
class Curve:
    work: Work
    analysis: Analysis
    panel: str


def _typed() -> dict[tuple[str, str], str]:
    """Labels by field and series id. They stay in the session, since no link holds a user's names."""
    return st.session_state.setdefault("typed-labels", {})


def label_of(field: str, work: Work, default: str) -> str:
    return _typed().get((field, work.entry.id)) or default


def label_box(field: str, work: Work, title: str, default: str, **look: Any) -> None:
    place = field, work.entry.id
    key = "-".join(place)
    st.text_input(
        title,
        _typed().get(place, ""),
        _LONGEST_LABEL,
        key,
        placeholder=default,
        autocomplete="off",
        width=190,
        on_change=lambda: _typed().update({place: one_line(st.session_state[key]).strip()}),
        **look,
    )


def _panels(works: list[Work]) -> dict[Work, str]:
    if not state.current(s.PANELS):
        return dict.fromkeys(works, "")
    guesses = default_panels([work.name for work in works])
    return {work: label_of(PANEL, work, guess) for work, guess in zip(works, guesses, strict=True)}


def _plot_order(works: list[Work], selected: Work) -> list[Work]:
    """The selected series first, then one from each file in turn."""
    seen: Counter[str] = Counter()
    rounds = {}
    for work in sorted(works, key=lambda work: work is not selected):
        rounds[work] = seen[work.entry.file]
        seen[work.entry.file] += 1
    return sorted(rounds, key=rounds.__getitem__)


def drawn_curves(works: list[Work], selected: Work) -> list[Curve]:
    """As many as the figure has room for, in the order of the list. Only those are fitted."""
    panels = _panels(works)

    def fit() -> dict[str, Analysis]:
        found: dict[str, Analysis] = {}
        in_panel: Counter[str] = Counter()
        for work in progress.tracked(_plot_order(works, selected)):
            has_room = len(found) < MOST_CURVES and in_panel[panels[work]] < MOST_IN_A_PANEL
            if has_room and work.has_curve():
                found[work.name] = work.analysis()
                in_panel[panels[work]] += 1
        return found

    found = together(works, "Fitting the curves", fit, variant=(selected.name, *panels.values()))
    return [Curve(work, found[work.name], panels[work]) for work in works if work.name in found]


def figure_of(curves: list[Curve], selected: Work) -> Diagram:
    analyses, panels = {curve.work.name: curve.analysis for curve in curves}, [curve.panel for curve in curves]
    describe = partial(pjsd_figure, analyses, panels, selected=selected.name)
    return together([curve.work for curve in curves], "Testing each curve", describe, variant=(selected.name, *panels))


def panels_button(works: list[Work], selected: Work) -> None:
    with st.popover("Panels", type="tertiary", key="panels"):
        if not widgets.toggle(s.PANELS):
            return
        st.caption("Series with the same title share a panel. Titles in gray come from the start of the names.")
        panels = _panels(works)
        listed = _plot_order(works, selected)[:MOST_CURVES]
        for work in sorted(listed, key=works.index):
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.text(work.name, width=200)
                label_box(PANEL, work, "Panel", panels[work] or "Title of its panel", label_visibility="collapsed")
