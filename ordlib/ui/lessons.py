"""The named lessons and the paper's five figures: each is a page, a full set of settings and one sentence."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ordlib.ui import analyze_settings
from ordlib.ui import settings as s
from ordlib.ui.setting_types import Setting
from ordlib.ui.state import current, encode, tokens


@dataclass(frozen=True)
class Lesson:
    """Settings that `values` leaves out take their defaults, whatever the visitor had before.

    The sentence stays true while the settings in `free` move, and goes away when any other does.
    """

    title: str
    page: str
    values: Mapping[Setting[Any], Any]
    notice: str
    free: tuple[Setting[Any], ...] = (s.SEED,)


LESSONS = {
    "blind": Lesson(
        "D = 3 is blind to q",
        "Simulate",
        {s.DIM: 3},
        "Move q from end to end: the law changes beyond recognition, and no bar moves.",
        (s.SEED, s.Q),
    ),
    "twelve": Lesson(
        "Twelve bars never move",
        "Simulate",
        {s.Q: 2.5, s.SIMULATE_VIEW: "magnified"},
        "Move q: in the twelve gray columns symmetry pins the marks at zero, and only the other twelve answer.",
        (s.SEED, s.Q),
    ),
    "big-step": Lesson(
        "Heavy tails favor one big step",
        "Simulate",
        {s.Q: 2.2, s.SIMULATE_VIEW: "magnified"},
        "Look at the drawings under the six bars that rise: in each, one step outweighs the other two together.",
    ),
    "false-trend": Lesson(
        "The mean invents a trend",
        "Centering",
        {s.Q: 1.8},
        "Rare jumps pull the mean up. Subtract it, and the walk slides down between jumps, so 210 towers over 012.",
    ),
    "short": Lesson(
        "Short samples mislead",
        "Simulate",
        {s.LENGTH: 250, s.SIMULATE_VIEW: "magnified"},
        "With 250 steps the error bars, which show how far one run strays, dwarf the effect of q.",
    ),
    "laplace": Lesson(
        "Laplace in disguise",
        "Method",
        {analyze_settings.TOPIC: "impostors"},
        "Laplace steps have no power tail, yet at D = 4 they pass for q ≈ 5/3, and only longer patterns find them out.",
    ),
}

FIGURES = {
    "figure-1": Lesson(
        "Figure 1 · D = 4 for seven values of q",
        "Simulate",
        {s.SIMULATE_VIEW: "seven"},
        "Six groups of bars are level, and six climb or fall as the tails grow heavier.",
    ),
    "figure-2": Lesson(
        "Figure 2 · P(0231) and P(0321) against q",
        "Simulate",
        {s.SIMULATE_VIEW: "curves"},
        "Simulation sits on theory all the way, and the two patterns trade places near q = 5/3.",
    ),
    "figure-3": Lesson(
        "Figure 3 · The two drawings",
        "Start",
        {s.SCREEN: "why"},
        "0321 needs one step that outweighs two, and 0231 needs three in balance.",
    ),
    "figure-4": Lesson(
        "Figure 4 · The three centerings",
        "Centering",
        {s.CENTERING_VIEW: "curves"},
        "Only the median holds 012 and 210 at 1/4, which leaves the skew to show in the turning patterns.",
    ),
    "figure-5": Lesson(
        "Figure 5 · PJSD curves of two stock indices",
        "Analyze",
        {analyze_settings.SOURCE: "figure5"},
        "Each curve dips where the q-Gaussian walk is most like the market's, far above the Gaussian's q = 1.",
        (s.SEED, analyze_settings.SERIES, analyze_settings.TAB),
    ),
}

BY_TOKEN = LESSONS | FIGURES


def link_parameters(token: str) -> dict[str, str]:
    return encode({**BY_TOKEN[token].values, s.LESSON: token})


def lesson_in_force(page: str) -> Lesson | None:
    """The lesson that opened this page, while its settings still hold."""
    token = current(s.LESSON)
    lesson = BY_TOKEN.get(token)
    if lesson is None or lesson.page != page:
        return None
    changed = {key for key, _ in tokens().items() ^ link_parameters(token).items()}
    return lesson if changed <= {setting.key for setting in lesson.free} else None
