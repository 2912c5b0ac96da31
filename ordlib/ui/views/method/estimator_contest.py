"""Five estimators of q on the same simulated samples."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.charts.chart import Chart
from ordlib.charts.races import estimator_spread
from ordlib.report.race_words import standing
from ordlib.report.wording import counted
from ordlib.teaching.estimator_race import CLEAR_FACTOR, EstimatorRace, race_estimators
from ordlib.ui import jobs, state, widgets
from ordlib.ui import teaching_settings as s
from ordlib.ui.setting_types import Stops
from ordlib.ui.show import show_chart

LABELS = {
    "paper": "Patterns, paper",
    "pooled": "Patterns, pooled",
    "likelihood": "Likelihood",
    "quantile ratio": "Quantile ratio",
    "Hill": "Hill",
}
_CASES = {
    "Clean heavy tails": {s.TRUE_Q: 1.5, s.OUTLIERS: 0},
    "A few outliers": {s.TRUE_Q: 1.5, s.OUTLIERS: 0.5},
    "Many outliers": {s.TRUE_Q: 1.5, s.OUTLIERS: 5},
    "Bounded steps": {s.TRUE_Q: 0.0, s.OUTLIERS: 0},
}


@jobs.shared("Giving every estimator the same samples")
def _raced(q: float, length: int, share: float, seed: int) -> tuple[EstimatorRace, Chart]:
    race = race_estimators(q, length, share, seed=seed)
    return race, estimator_spread(race, LABELS)


def race_controls(outliers: Stops[float]) -> tuple[DeltaGenerator, int, float, int]:
    """Show the controls of a race. Return their row's free first column, the length, the outliers and the seed."""
    room, middle, right, again = st.columns([3, 2.4, 2.4, 1.2], gap="medium", vertical_alignment="center")
    with middle:
        length = widgets.slider(s.SAMPLE_LENGTH)
    with right:
        share = widgets.slider(outliers) / 100
    with again.container(horizontal_alignment="right"):
        return room, length, share, widgets.draw_again(s.SEED)


def estimators_view() -> None:
    room, length, share, seed = race_controls(s.OUTLIERS)
    with room:
        q = widgets.slider(s.TRUE_Q)

    main, side = st.columns([2.6, 1], gap="medium")
    with side.container(gap="xsmall"):
        st.markdown("**Try a case**")
        with st.container(horizontal=True, gap="xsmall"):
            for label, values in _CASES.items():
                st.button(label, on_click=state.change, args=(values,), width="stretch")
        st.caption(
            "The **paper** counts the patterns of one shuffle of the steps. **Pooled** adds up those of hundreds, and "
            "is what Analyze uses.\n\nThe **likelihood** fits a Student t law. The **quantile ratio** sets the 95th "
            "percentile of the steps' sizes against their median. **Hill** reads the largest steps only. The "
            "likelihood and Hill cannot go below q = 1, nor the paper above 2.5."
        )
    with main:
        race, chart = _raced(q, length, share, seed)
        st.markdown(standing(race))
        show_chart(chart, grow=1)
        spoiled = f" with {counted(race.outliers, 'outlier')} each" if race.outliers else ""
        st.caption(
            f"The error is the root mean square over {len(race.estimates['pooled'])} samples{spoiled}, at D = 4. "
            f"Errors within a factor of {CLEAR_FACTOR} count as level."
        )
