"""Patterns against the likelihood at naming the law, on clean steps and among outliers."""

import streamlit as st

from ordlib.charts.chart import Chart
from ordlib.charts.races import laws_named
from ordlib.inference.families import FAMILIES
from ordlib.report.race_words import outcome
from ordlib.report.wording import counted
from ordlib.teaching.law_race import LawRace, race_laws
from ordlib.ui import jobs
from ordlib.ui import teaching_settings as s
from ordlib.ui.show import one_menu, show_chart
from ordlib.ui.views.method.estimator_contest import race_controls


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
