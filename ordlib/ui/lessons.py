"""Links that open a page on prepared settings, under one sentence: the paper's figures, and six of the lessons."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ordlib.ui import analyze_settings, method_settings
from ordlib.ui import settings as s
from ordlib.ui.setting_types import Setting
from ordlib.ui.state import current, encode

PAPER = (
    "The paper: Mateos Roig, Zunino and Olivares, "
    "“Unveiling Amplitude Distributions via the Ordinal Language of Random Walks”."
)
# The settings of each page that can make a sentence about it false. A seed cannot, nor can any unknown key.
_DECISIVE: dict[str, tuple[Setting[Any], ...]] = {
    "Start": (s.SCREEN, s.PATTERN, s.OTHER_PATTERN),
    "Simulate": (s.SIMULATE_VIEW, s.LAW, s.Q, s.DIM, s.CENTERING, s.LENGTH, s.RUNS, s.DELAY),
    "Centering": (s.CENTERING_VIEW, s.Q, s.LENGTH, s.RUNS),
    "Analyze": (analyze_settings.SOURCE, analyze_settings.KIND, analyze_settings.START, analyze_settings.END),
    "Method": (method_settings.TOPIC, method_settings.IMPOSTOR),
}


@dataclass(frozen=True)
class Prepared:
    """Settings that `values` leaves out take their defaults. The sentence stays true while those in `free` move."""

    title: str
    page: str
    values: Mapping[Setting[Any], Any]
    notice: str
    free: tuple[Setting[Any], ...] = ()

    @property
    def settings(self) -> dict[Setting[Any], Any]:
        """The values for which the sentence is true."""
        decisive = (setting for setting in _DECISIVE[self.page] if setting not in self.free)
        return {setting: self.values.get(setting, setting.default) for setting in decisive}

    def holds(self) -> bool:
        return all(current(setting) == value for setting, value in self.settings.items())


_EXHIBITS = {
    "blind": Prepared(
        "D = 3 is blind to q",
        "Simulate",
        {s.DIM: 3},
        "Move q from end to end: the law changes beyond recognition, and no bar moves.",
        (s.Q,),
    ),
    "twelve": Prepared(
        "Twelve bars never move",
        "Simulate",
        {s.Q: 2.5, s.SIMULATE_VIEW: "magnified"},
        "Move q: symmetry pins twelve marks at zero, and only the other twelve move.",
        (s.Q,),
    ),
    "big-step": Prepared(
        "Heavy tails favor one big step",
        "Simulate",
        {s.Q: 2.2, s.SIMULATE_VIEW: "magnified"},
        "Look at the drawings under the six bars that rise: in each, one step outweighs the other two together.",
    ),
    "false-trend": Prepared(
        "The mean invents a trend",
        "Centering",
        {s.Q: 1.8},
        "Rare jumps pull the mean up. Subtract it, and the walk slides down between jumps, so 210 towers over 012.",
    ),
    "short": Prepared(
        "Short samples mislead",
        "Simulate",
        {s.LENGTH: 250, s.SIMULATE_VIEW: "magnified"},
        "With 250 steps the error bars, which show how far one run strays, dwarf the effect of q.",
    ),
    "laplace": Prepared(
        "Laplace in disguise",
        "Method",
        {method_settings.TOPIC: "impostors"},
        "Laplace steps have no power tail, yet at D = 4 they pass for q ≈ 5/3, and only longer patterns expose them.",
    ),
}

FIGURES = {
    "figure-1": Prepared(
        "Figure 1 · D = 4 for seven values of q",
        "Simulate",
        {s.SIMULATE_VIEW: "seven"},
        "Six groups of bars are level, and six climb or fall as the tails grow heavier.",
    ),
    "figure-2": Prepared(
        "Figure 2 · P(0231) and P(0321) against q",
        "Simulate",
        {s.SIMULATE_VIEW: "curves"},
        "Simulation sits on theory all the way, and the two patterns trade places near q = 5/3.",
    ),
    "figure-3": Prepared(
        "Figure 3 · The two drawings",
        "Start",
        {s.SCREEN: "why"},
        "In 0321 the step up outweighs the other two together. In 0231 the step down must not.",
    ),
    "figure-4": Prepared(
        "Figure 4 · The three centerings",
        "Centering",
        {s.CENTERING_VIEW: "curves"},
        "Only the median holds 012 and 210 at 1/4, which leaves the skew to show in the turning patterns.",
    ),
    "figure-5": Prepared(
        "Figure 5 · PJSD curves of two stock indices",
        "Analyze",
        {analyze_settings.SOURCE: "figure5"},
        "Each curve dips where the q-Gaussian walk is most like the market's, far above the Gaussian's q = 1.",
    ),
}

PREPARED = _EXHIBITS | FIGURES


def link_parameters(token: str) -> dict[str, str]:
    return encode({**PREPARED[token].values, s.LESSON: token})
