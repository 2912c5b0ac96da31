"""The Simulate page: simulated histograms under theory."""

from ordlib.ui import teaching_settings as settings
from ordlib.ui import widgets
from ordlib.ui.experiment_controls import simulation_controls
from ordlib.ui.frame import frame
from ordlib.ui.views.simulate import histogram_view, sweep_view

with frame("Simulate", "How do q, D and centering shape the histogram?"):
    view = widgets.segments(settings.SIMULATE_VIEW, label_visibility="collapsed", wrap=True)

sweeps_q = view in ("seven", "curves")
experiment = simulation_controls(sweeps_q=sweeps_q)

if sweeps_q:
    sweep_view(experiment, grouped=view == "seven")
else:
    histogram_view(experiment, magnified=view == "magnified")
