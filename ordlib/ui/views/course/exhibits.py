"""Each lesson's controls and picture. An exhibit gives its live pictures, whose stops the page sends last."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from ordlib.charts.histogram_layout import HistogramLayout
from ordlib.checks import InputError
from ordlib.laws import Laplace
from ordlib.patterns import labels
from ordlib.teaching.samples import FIRST_NUMBERS, LOPSIDED_Q
from ordlib.theory import theoretical_distribution
from ordlib.ui import course_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.caches import Experiment
from ordlib.ui.live import Picture, live_slider, show_picture
from ordlib.ui.live.component import send_drawing_code
from ordlib.ui.live.histogram import simulated_histogram
from ordlib.ui.live.steps import density_picture, walk_picture
from ordlib.ui.show import one_menu, show_chart
from ordlib.ui.typed_numbers import readings
from ordlib.ui.views.course import pictures
from ordlib.ui.views.course.attempts import Attempt
from ordlib.ui.views.mystery import mystery_view
from ordlib.ui.views.sliding_window import sliding_window


def _experiment(q: float, dim: int, family: str = "qgaussian", centering: str = "median") -> Experiment:
    return Experiment(family, q, dim, centering, length=100_000, runs=20, delay=1, seed=0)


def _q(attempt: Attempt) -> float:
    return live_slider(s.TRY_Q, disabled=attempt.locked, play=False)


def _histogram(experiment: Experiment, layout: HistogramLayout, *, pinned: bool, **look: object) -> Picture:
    """With no error bars, which the course has not explained and which are too short to see."""
    found = simulated_histogram(experiment, layout, pinned)
    frame = {name: row for name, row in found.frame.items() if name != "std"}
    return replace(found, frame=frame, look=found.look | {"spread": False, "ghostName": "At q = 1"} | look)


def _stacked(upper: Picture, lower: Picture, heights: tuple[int, int] = (150, 300)) -> list[Picture]:
    with one_menu("lesson"):
        for picture, height in zip((upper, lower), heights, strict=True):
            show_picture(picture, height=height, grow=height / sum(heights))
    return [upper, lower]


def _pattern(attempt: Attempt) -> list[Picture]:
    try:
        numbers = readings(state.current(s.TRY_NUMBERS)).get("between", [])
    except InputError:
        numbers = []
    if len(numbers) != len(FIRST_NUMBERS):
        numbers = list(map(float, FIRST_NUMBERS))
    sliding_window(s.TRY_NUMBERS, numbers, height=510, locked=attempt.locked)
    return []


def _walk(attempt: Attempt) -> list[Picture]:
    summed = widgets.segments(s.TRY_SUM, disabled=attempt.locked) == "walk"
    send_drawing_code()
    return _stacked(*pictures.steps_or_walk(summed))


def _tails(attempt: Attempt) -> list[Picture]:
    experiment = _experiment(_q(attempt), 3)
    return _stacked(density_picture(experiment), walk_picture(experiment), (210, 240))


def _blind(attempt: Attempt) -> list[Picture]:
    experiment = _experiment(_q(attempt), 3)
    return _stacked(walk_picture(experiment), _histogram(experiment, HistogramLayout(3), pinned=False, ghost=False))


def _twelve(attempt: Attempt) -> list[Picture]:
    slider, switch = st.columns([4, 1], vertical_alignment="center")
    with slider:
        experiment = _experiment(_q(attempt), 4)
    with switch:
        layout = HistogramLayout(4, widgets.toggle(s.TRY_MAGNIFIED, disabled=attempt.locked))
    histogram = _histogram(experiment, layout, pinned=attempt.explained, **pictures.plain_axis(layout))
    show_picture(histogram, height=450, grow=1)
    return [histogram]


def _big_step(attempt: Attempt) -> list[Picture]:
    rivals = ("0231", "0321")
    only = {"order": [labels(4).index(label) for label in rivals], "span": [0, 0.045]}
    histogram = _histogram(_experiment(_q(attempt), 4), HistogramLayout(4), pinned=False, **only)
    with one_menu("lesson"):
        for column, label in zip(st.columns(2, wrap=False), rivals, strict=True):
            with column:
                show_chart(pictures.large_pattern(label), grow=0.3)
        show_picture(histogram, height=310, grow=0.7)
    return [histogram]


def _false_trend(attempt: Attempt) -> list[Picture]:
    experiment = _experiment(LOPSIDED_Q, 3, "skewed", widgets.segments(s.TRY_CENTERING, disabled=attempt.locked))
    histogram = _histogram(experiment, HistogramLayout(3, zoom_out=2.1), pinned=False, ghost=False)
    send_drawing_code()
    _stacked(replace(walk_picture(experiment), q=None, stops=None), replace(histogram, q=None, stops=None))
    return []


def _short(attempt: Attempt) -> list[Picture]:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        length = int(widgets.segments(s.TRY_LENGTH, disabled=attempt.locked))
        seed = widgets.draw_again(s.TRY_SEED, disabled=attempt.locked)
    show_chart(pictures.rival_walks(length, seed), grow=1)
    return []


def _mystery(attempt: Attempt) -> list[Picture]:
    mystery_view(locked=attempt.locked, introduced=True)
    return []


def _laplace(attempt: Attempt) -> list[Picture]:
    q, laplace = _q(attempt), theoretical_distribution(Laplace())
    return _stacked(
        pictures.beside_laplace(density_picture(_experiment(q, 4))), pictures.to_match(laplace, q), (190, 260)
    )


def _market(attempt: Attempt) -> list[Picture]:
    histogram = pictures.to_match(pictures.market_patterns(), _q(attempt))
    with one_menu("lesson"):
        show_chart(pictures.market_days(150), grow=0.3)
        show_picture(histogram, height=300, grow=0.7)
    return [histogram]


def _volatility(attempt: Attempt) -> list[Picture]:
    token = widgets.segments(s.TRY_REACH, disabled=attempt.locked)
    shuffled, curve = pictures.market_at_reach(None if token == "all" else int(token))
    with one_menu("lesson"):
        show_chart(pictures.market_days(105), grow=0.25)
        show_chart(shuffled, grow=0.25)
        show_chart(curve, grow=0.5)
    return []


EXHIBITS: dict[str, Callable[[Attempt], list[Picture]]] = {
    "pattern": _pattern,
    "walk": _walk,
    "tails": _tails,
    "blind": _blind,
    "twelve": _twelve,
    "big-step": _big_step,
    "false-trend": _false_trend,
    "short": _short,
    "mystery": _mystery,
    "laplace": _laplace,
    "market": _market,
    "volatility": _volatility,
}
