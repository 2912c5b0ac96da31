"""Five estimators of q on the same simulated samples."""

import streamlit as st

from ordlib.charts.estimates import estimator_spread
from ordlib.inference.comparison import Comparison, compare_estimators
from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.settings import SEED
from ordlib.ui.show import show_chart
from ordlib.ui.views.once import shared

LABELS = {
    "paper": "Patterns, paper",
    "pooled": "Patterns, pooled",
    "likelihood": "Likelihood",
    "quantile ratio": "Quantile ratio",
    "Hill": "Hill",
}
_RIVALS = {"likelihood": "the likelihood", "quantile ratio": "the quantile ratio", "Hill": "Hill's estimator"}
# A few dozen samples cannot rank two errors that are closer than this.
_CLEARLY = 1.4
# The distance from the Gaussian to the inverse cubic law.
_USELESS = 0.5
_CASES = {
    "Clean heavy tails": {s.TRUE_Q: 1.5, s.OUTLIERS: "0"},
    "A few outliers": {s.TRUE_Q: 1.5, s.OUTLIERS: "0.5"},
    "Many outliers": {s.TRUE_Q: 1.5, s.OUTLIERS: "5"},
    "Bounded steps": {s.TRUE_Q: 0.0, s.OUTLIERS: "0"},
}


def standing(comparison: Comparison) -> str:
    """Whom the pooled patterns lose to, tie with and beat, in that order, as Markdown."""
    errors = comparison.errors
    groups: dict[str, list[str]] = {"lose to": [], "are level with": [], "beat": []}
    for estimator, name in _RIVALS.items():
        lost, won = errors["pooled"] > _CLEARLY * errors[estimator], errors[estimator] > _CLEARLY * errors["pooled"]
        groups["lose to" if lost else "beat" if won else "are level with"].append(name)
    clauses = [f"**{verb}** {_listed(names)}" for verb, names in groups.items() if names]
    warning = f" Their own error of {errors['pooled']:.1f} leaves q all but unknown." * (errors["pooled"] > _USELESS)
    return f"Here the pooled patterns {_listed(clauses, ', and ')}.{warning}"


def _listed(parts: list[str], last: str = " and ") -> str:
    return last.join(filter(None, [", ".join(parts[:-1]), parts[-1]]))


def estimators_view() -> None:
    q_place, length_place, outliers_place, again = st.columns(
        [3, 2.4, 2.4, 1.2], gap="medium", vertical_alignment="center"
    )
    with q_place:
        q = widgets.slider(s.TRUE_Q)
    with length_place:
        length = widgets.slider(s.SAMPLE_LENGTH)
    with outliers_place:
        share = float(widgets.slider(s.OUTLIERS)) / 100
    with again.container(horizontal_alignment="right"):
        seed = widgets.draw_again(SEED)

    main, side = st.columns([2.9, 1], gap="medium")
    with side.container(gap="xsmall"):
        st.markdown("**Try a case**")
        for label, values in _CASES.items():
            st.button(label, on_click=state.change, args=(values,), width="stretch")
        st.caption(
            "The **likelihood** fits a Student t law. The **quantile ratio** sets the 95th percentile of the steps' "
            "sizes against their median. **Hill** reads the largest steps only. The first and the last cannot go "
            "below q = 1."
        )
    with main:
        comparison = shared("comparison", q, length, share, seed).with_bar(
            "Giving every estimator the same samples",
            lambda report: compare_estimators(q, length, share, seed=seed, progress=report),
        )
        st.markdown(standing(comparison))
        show_chart(estimator_spread(comparison, LABELS))
        st.caption(
            f"The error is the root mean square over {len(comparison.estimates['pooled'])} samples, at D = 4. "
            f"Errors within a factor of {_CLEARLY} count as level. What patterns add is a picture and two tests."
        )
