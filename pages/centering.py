"""The Centering page: the mean, nothing and the median, subtracted from the same steps."""

import streamlit as st

from ordlib.teaching.experiment import Experiment
from ordlib.ui import teaching_settings as settings
from ordlib.ui import widgets
from ordlib.ui.experiment_controls import sample_controls
from ordlib.ui.frame import frame
from ordlib.ui.live import live_slider
from ordlib.ui.views.centering import curves_view, side_by_side_view

with frame("Centering", "Which center should I subtract?"):
    view = widgets.segments(settings.CENTERING_VIEW, label_visibility="collapsed", wrap=True)

left, right = st.container(key="knobs").columns([3, 2], vertical_alignment="center")
with right:
    sample = sample_controls(with_delay=False)

if view == "curves":
    curves_view(Experiment("skewed", 1, 3, "median", *sample))
else:
    with left:
        q = live_slider(settings.Q_WITHOUT_MEAN if view == "symmetric" else settings.Q)
    side_by_side_view(Experiment("qgaussian" if view == "symmetric" else "skewed", q, 3, "median", *sample))
