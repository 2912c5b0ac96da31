"""The paper's five figures: the page and the settings that draw each, and what to notice in it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ordlib.report import methods
from ordlib.ui import analyze_settings
from ordlib.ui import teaching_settings as s
from ordlib.ui.setting_types import Setting

PAPER = f"The paper: {methods.PAPER}."
# The settings of each page that can make a sentence about its figure false.
_DECISIVE: dict[str, tuple[Setting[Any], ...]] = {
    "Start": (s.PATTERN, s.OTHER_PATTERN),
    "Simulate": (s.LAW, s.CENTERING, s.LENGTH, s.RUNS, s.DELAY),
    "Centering": (s.LENGTH, s.RUNS),
}


@dataclass(frozen=True)
class PaperFigure:
    """A figure is drawn by `page` when its settings have these `values`, and otherwise their defaults."""

    title: str
    page: str
    values: Mapping[Setting[Any], Any]
    notice: str

    @property
    def settings(self) -> dict[Setting[Any], Any]:
        """All the values for which `notice` is true."""
        return {setting: setting.default for setting in _DECISIVE.get(self.page, ())} | dict(self.values)


FIGURES = {
    "figure-1": PaperFigure(
        "Figure 1 · Seven values of q",
        "Simulate",
        {s.SIMULATE_VIEW: "seven"},
        "Six groups of bars are level, and six climb or fall as the tails grow heavier.",
    ),
    "figure-2": PaperFigure(
        "Figure 2 · Patterns against q",
        "Simulate",
        {s.SIMULATE_VIEW: "curves"},
        "Simulation sits on theory all the way, and the two patterns trade places near q = 5/3.",
    ),
    "figure-3": PaperFigure(
        "Figure 3 · Two patterns",
        "Start",
        {s.SCREEN: "why"},
        "In 0321 the step up outweighs the other two together. In 0231 the step down must not.",
    ),
    "figure-4": PaperFigure(
        "Figure 4 · Three centerings",
        "Centering",
        {s.CENTERING_VIEW: "curves"},
        "Only the median holds 012 and 210 at 1/4, which leaves the skew to show in the turning patterns.",
    ),
    "figure-5": PaperFigure(
        "Figure 5 · Two stock indices",
        "Analyze",
        {analyze_settings.SOURCE: "figure5"},
        "Each curve dips where the q-Gaussian walk is most like the market's, far above the Gaussian's q = 1.",
    ),
}
