"""Five estimators of q on the same simulated samples."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.charts.chart import Chart, signed
from ordlib.charts.races import estimator_spread
from ordlib.report.wording import counted, listed
from ordlib.teaching.estimator_race import EstimatorRace, race_estimators
from ordlib.ui import jobs, state, widgets
from ordlib.ui import method_settings as s
from ordlib.ui.setting_types import Stops
from ordlib.ui.settings import SEED
from ordlib.ui.show import show_chart

LABELS = {
    "paper": "Patterns, paper",
    "pooled": "Patterns, pooled",
    "likelihood": "Likelihood",
    "quantile ratio": "Quantile ratio",
    "Hill": "Hill",
}
_RIVALS = {"likelihood": "the likelihood", "quantile ratio": "the quantile ratio", "Hill": "Hill's estimator"}
_NAMES = {"paper": "the paper's method", "pooled": "the pooled patterns"} | _RIVALS
# A few dozen samples cannot rank two errors that are closer than this.
_CLEARLY = 1.4
# The distance from the Gaussian to the inverse cubic law.
_USELESS = 0.5
_CASES = {
    "Clean heavy tails": {s.TRUE_Q: 1.5, s.OUTLIERS: 0},
    "A few outliers": {s.TRUE_Q: 1.5, s.OUTLIERS: 0.5},
    "Many outliers": {s.TRUE_Q: 1.5, s.OUTLIERS: 5},
    "Bounded steps": {s.TRUE_Q: 0.0, s.OUTLIERS: 0},
}


def standing(race: EstimatorRace) -> str:
    """Say in Markdown which estimators the pooled patterns lose to, tie with and beat."""
    errors = race.errors
    groups: dict[str, list[str]] = {"lose to": [], "are level with": [], "beat": []}
    for estimator, name in _RIVALS.items():
        if estimator == "Hill" and race.hill_is_blind:
            continue
        lost, won = errors["pooled"] > _CLEARLY * errors[estimator], errors[estimator] > _CLEARLY * errors["pooled"]
        groups["lose to" if lost else "beat" if won else "are level with"].append(name)
    clauses = [f"**{verb}** {listed(names)}" for verb, names in groups.items() if names]
    if len(clauses) > 1:
        clauses[-1] = f"and {clauses[-1]}"
    text = f"Here the pooled patterns {', '.join(clauses)}."
    if errors["pooled"] > _USELESS:
        text += f" Their own error of {errors['pooled']:.1f} leaves q all but unknown."
    if race.hill_is_blind:
        text += " Over 90% of the steps that Hill's estimator reads are outliers, so its error is luck."
    if stuck := [f"{_NAMES[estimator]} at {signed(edge)}" for estimator, edge in race.stuck.items()]:
        text += f" Many estimates stop where their range ends, which distorts the error: {listed(stuck)}."
    return text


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
        return room, length, share, widgets.draw_again(SEED)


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
            f"Errors within a factor of {_CLEARLY} count as level."
        )
