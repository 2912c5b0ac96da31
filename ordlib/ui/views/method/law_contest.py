"""Patterns against the likelihood at naming the law, on clean steps and among outliers."""

from math import sqrt

import streamlit as st

from ordlib.charts.chart import Chart
from ordlib.charts.races import laws_named
from ordlib.inference.families import FAMILIES
from ordlib.report.wording import counted
from ordlib.teaching.law_race import LawRace, race_laws
from ordlib.ui import jobs
from ordlib.ui import method_settings as s
from ordlib.ui.show import one_menu, show_chart
from ordlib.ui.views.method.estimators import race_controls


def outcome(race: LawRace) -> str:
    """Say who won, as Markdown. A lead of under two standard errors is a narrow one."""
    patterns, likelihood = race.share_right("patterns"), race.share_right("likelihood")
    error = sqrt((patterns * (1 - patterns) + likelihood * (1 - likelihood)) / (race.samples * len(FAMILIES)))
    winner = "A tie" if patterns == likelihood else "Patterns win" if patterns > likelihood else "The likelihood wins"
    if 0 < abs(patterns - likelihood) < 2 * error:
        winner += " narrowly"
    return f"**{winner},** {max(patterns, likelihood):.0%} to {min(patterns, likelihood):.0%}."


@jobs.shared("Giving both methods the same samples")
def _raced(length: int, share: float, seed: int) -> tuple[LawRace, Chart]:
    race = race_laws(length, share, seed=seed)
    name, steps = ("spoiled", "among outliers") if share else ("clean", "on clean steps")
    return race, laws_named(race, name=f"race-{name}", title=f"Naming the law {steps}")


def laws_view() -> None:
    room, length, share, seed = race_controls(s.LAW_OUTLIERS)
    room.markdown(f"Steps come from {len(FAMILIES)} families of laws. Which method names the right one more often?")

    with one_menu("race"):
        for column, spoiled in zip(st.columns(2, gap="large"), (0.0, share), strict=True):
            race, chart = _raced(length, spoiled, seed)
            with column.container(gap="xxsmall"):
                title = f"With {counted(race.outliers, 'outlier')} in {length:,} steps" if spoiled else "Clean steps"
                st.subheader(title, anchor=False)
                st.markdown(outcome(race))
                show_chart(chart, grow=1)
    st.caption(
        f"Each law has {race.samples} samples. **Patterns** name the family of least PJSD at D = 6. The **likelihood** "
        "names the one that makes the steps most probable. It weighs a step by its size, so it learns more from clean "
        "steps, and a few wild ones can mislead it. To a pattern, a wild step is just a large one. Point at a bar to "
        "see which laws were named."
    )
