"""The Centering page: the mean, nothing and the median, subtracted from the same steps."""

import streamlit as st

from ordlib.ui import settings, widgets
from ordlib.ui.caches import Experiment
from ordlib.ui.controls import sample_controls
from ordlib.ui.frame import frame
from ordlib.ui.live import live_slider
from ordlib.ui.views.centering import curves_view, side_by_side_view

with frame("Centering", "Which center should I subtract?"):
    view = widgets.segments(settings.CENTERING_VIEW, label_visibility="collapsed", wrap=True)

left, right = st.container(key="knobs").columns([3, 2], vertical_alignment="center")
with left:
    q = live_slider(settings.Q_WITHOUT_MEAN if view == "symmetric" else settings.Q, disabled=view == "curves")
with right:
    sample = sample_controls(with_delay=False)
experiment = Experiment("qgaussian" if view == "symmetric" else "skewed", q, 3, "median", *sample)

if view == "curves":
    curves_view(experiment)
else:
    side_by_side_view(experiment)
