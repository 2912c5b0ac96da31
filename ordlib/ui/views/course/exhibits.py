"""What the exhibits of several lessons are made of."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ordlib.charts.chart import Chart
from ordlib.charts.histogram_layout import HistogramLayout
from ordlib.checks import Floats
from ordlib.counting import walk_codes
from ordlib.patterns import PatternDistribution
from ordlib.teaching.experiment import Experiment
from ordlib.ui import teaching_settings as settings
from ordlib.ui.live import Picture, send_stops, show_picture
from ordlib.ui.live.histogram import matching_picture, simulated_histogram
from ordlib.ui.live.step_pictures import STRETCH, line_frame, line_look
from ordlib.ui.show import one_menu, show_chart

TRY_Q = replace(settings.Q, key="try_q", default=1.0, help=None)
CHANGE = "Change since q = 1"
# Holds the marks up to q = 2.5.
_MATCHING_SPAN = [-0.012, 0.012]


def histogram(tried: Experiment, layout: HistogramLayout, *, pinned: bool = False, **look: object) -> Picture:
    """Return the simulated histogram without error bars, which the course has not explained."""
    found = simulated_histogram(tried, layout, pinned)
    frame = {name: row for name, row in found.frame.items() if name != "std"}
    # Unless the picture marks the fixed patterns, the CSV must not give them away.
    table = {name: column for name, column in found.table.items() if pinned or name != "fixed_by_symmetry"}
    return replace(found, frame=frame, table=table, look=found.look | {"spread": False, "ghostName": "At q = 1"} | look)


def to_match(observed: PatternDistribution, q: float, name: str) -> Picture:
    """Return bars that hold still, called `name` in the legend, under marks that follow the slider."""
    picture = matching_picture(observed, q, role=name)
    return replace(picture, look=picture.look | {"yTitle": CHANGE, "span": _MATCHING_SPAN})


def stretch_of(values: Floats, name: str, title: str, *, joined: bool) -> Picture:
    """Draw the first few values. If `name` is "walk", pointing at a bar lights up its windows here."""
    shown = values[:STRETCH]
    look, frame = line_look(title, 3, link=name, joined=joined), line_frame(shown, walk_codes(np.diff(shown), 3))
    return Picture("walk", name, title, look, None, frame, {"time": np.arange(STRETCH), "value": shown})


def stacked(panels: Sequence[Picture | Chart], heights: Sequence[int]) -> None:
    """Show a lesson's pictures, one above the other. Together, 450 pixels fill a projector's screen."""
    with one_menu("lesson"):
        for panel, height in zip(panels, heights, strict=True):
            if isinstance(panel, Picture):
                show_picture(panel, height=height, grow=height / sum(heights))
            else:
                show_chart(panel, grow=height / sum(heights))
    send_stops(*(panel for panel in panels if isinstance(panel, Picture)))
