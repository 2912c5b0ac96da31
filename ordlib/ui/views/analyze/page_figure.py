"""Which series are in the PJSD figure, in which panel and under which name. The page and its downloads share this."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from ordlib import progress
from ordlib.analysis import Analysis
from ordlib.charts.diagram import Diagram
from ordlib.charts.pjsd_figure import MOST_CURVES, default_panels, pjsd_figure, with_room
from ordlib.report.names import one_line
from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.views.analyze.analyzer import Analyzer, cached_for

_LONGEST_LABEL = 60
PANEL, PRINT_NAME = "panel", "print-name"


@dataclass(frozen=True)
class PageFigure:
    """The PJSD figure, with the analyzer, the analysis and the panel's title of each series that it draws."""

    diagram: Diagram
    analyzers: list[Analyzer]
    analyses: list[Analysis]
    panels: list[str]

    @property
    def names(self) -> list[str]:
        return [print_name(analyzer) for analyzer in self.analyzers]

    def bound(self, publisher: Callable[..., Any], **options: Any) -> Callable[[], Any]:
        """Give `print_figure` or `figure_caption` this figure's arguments, for a later call."""
        return partial(publisher, *self.analyses, names=self.names, panels=self.panels, **options)


def _typed() -> dict[tuple[str, str], str]:
    """Labels by field and series id. They stay in the session, since no link holds a user's names."""
    return st.session_state.setdefault("typed-labels", {})


def print_name(analyzer: Analyzer) -> str:
    return _typed().get((PRINT_NAME, analyzer.entry.id)) or analyzer.name


def label_box(field: str, analyzer: Analyzer, title: str, default: str, **look: Any) -> None:
    place = field, analyzer.entry.id
    key = "-".join(place)

    def keep() -> None:
        _typed()[place] = one_line(st.session_state[key]).strip()

    look |= {"placeholder": default, "autocomplete": "off", "width": 190}
    st.text_input(title, _typed().get(place, ""), _LONGEST_LABEL, key, on_change=keep, **look)


def _panels(analyzers: list[Analyzer]) -> dict[Analyzer, str]:
    if not state.current(s.PANELS):
        return dict.fromkeys(analyzers, "")
    guesses = default_panels([analyzer.name for analyzer in analyzers])
    return {each: _typed().get((PANEL, each.entry.id)) or guess for each, guess in zip(analyzers, guesses, strict=True)}


def _plot_order(analyzers: list[Analyzer], selected: Analyzer) -> list[Analyzer]:
    """The selected series first, then one from each file in turn."""
    seen: Counter[str] = Counter()
    rounds = {}
    for analyzer in sorted(analyzers, key=lambda analyzer: analyzer is not selected):
        rounds[analyzer] = seen[analyzer.entry.file]
        seen[analyzer.entry.file] += 1
    return sorted(rounds, key=rounds.__getitem__)


def page_figure(analyzers: list[Analyzer], selected: Analyzer) -> PageFigure:
    """Draw as many series as the figure has room for, in the order of the list. Only those are fitted."""
    panels = _panels(analyzers)

    def fit() -> dict[str, Analysis]:
        ordered = progress.tracked(_plot_order(analyzers, selected))
        return {each.name: each.analysis() for each in with_room(ordered, panels, Analyzer.has_curve)}

    found = cached_for(analyzers, "Fitting the curves", fit, variant=(selected.name, *panels.values()))
    drawn = [each for each in analyzers if each.name in found]
    analyses, titles = {each.name: found[each.name] for each in drawn}, [panels[each] for each in drawn]
    describe = partial(pjsd_figure, analyses, titles, selected=selected.name)
    diagram = cached_for(drawn, "Simulating the baselines", describe, variant=(selected.name, *titles))
    return PageFigure(diagram, drawn, list(analyses.values()), titles)


def panels_button(analyzers: list[Analyzer], selected: Analyzer) -> None:
    with st.popover("Panels", type="tertiary", key="panels"):
        if not widgets.toggle(s.PANELS):
            return
        st.caption("Series with the same title share a panel. Titles in gray come from the start of the names.")
        panels = _panels(analyzers)
        listed = _plot_order(analyzers, selected)[:MOST_CURVES]
        for analyzer in sorted(listed, key=analyzers.index):
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.text(analyzer.name, width=200)
                label_box(
                    PANEL, analyzer, "Panel", panels[analyzer] or "Title of its panel", label_visibility="collapsed"
                )
