"""Controls that the pages of simulations share."""

import streamlit as st

from ordlib.teaching.experiment import FAMILIES_WITH_Q, Experiment
from ordlib.ui import state, widgets
from ordlib.ui import teaching_settings as s
from ordlib.ui.live import live_slider


def sample_controls(*, with_delay: bool = True) -> tuple[int, int, int, int]:
    """Show length, runs, delay and seed in a popover, and a button to draw again. Return those four values."""
    with st.container(horizontal=True, horizontal_alignment="right", gap="xsmall"):
        # Lit while a setting inside is not the paper's, which would otherwise be out of sight.
        folded = (s.LENGTH, s.RUNS, s.DELAY) if with_delay else (s.LENGTH, s.RUNS)
        changed = any(state.current(setting) != setting.default for setting in folded)
        with st.popover("More", icon=":material/tune:", type="primary" if changed else "secondary", key="more"):
            length = widgets.slider(s.LENGTH, width=300)
            runs = widgets.slider(s.RUNS)
            delay = widgets.slider(s.DELAY) if with_delay else 1
            seed = widgets.number_box(s.SEED)
        widgets.draw_again(s.SEED)
    return length, runs, delay, seed


def simulation_controls(*, sweeps_q: bool) -> Experiment:
    """Show the Simulate page's controls. A view that sweeps q does so at D = 4, which disables both sliders."""
    row = st.container(key="knobs")
    law, q, dim, centering, more = row.columns([1.9, 4, 1.7, 1.4, 2.3], gap="medium", vertical_alignment="center")
    with law:
        family = widgets.select_box(s.LAW)
    has_q = family in FAMILIES_WITH_Q
    with q:
        chosen_q = live_slider(s.Q, disabled=sweeps_q or not has_q)
    with dim:
        chosen_dim = st.slider(s.DIM.label, 3, 6, 4, disabled=True) if sweeps_q else widgets.slider(s.DIM)
    with centering:
        chosen_centering = widgets.slider(s.CENTERING)
    with more:
        sample = sample_controls()
    return Experiment(family, chosen_q if has_q else 1.0, chosen_dim, chosen_centering, *sample)
