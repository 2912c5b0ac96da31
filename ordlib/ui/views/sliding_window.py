"""A window slides along a few numbers, which can be dragged: Start's first screen, and the first lesson."""

import numpy as np
import streamlit as st

from ordlib.charts.chart import Table
from ordlib.checks import Floats, InputError, generator
from ordlib.patterns import labels, pattern_distribution, require_length
from ordlib.ui import state, widgets
from ordlib.ui import teaching_settings as s
from ordlib.ui.live.component import mount_control
from ordlib.ui.setting_types import Text
from ordlib.ui.show import show_error, with_downloads
from ordlib.ui.teaching_settings import COMMAS
from ordlib.ui.typed_numbers import readings, written


def _tie_breaks(count: int) -> Floats:
    """Draw a random order for equal numbers, which is the same in all the windows that hold them."""
    return generator(0).random(count)


def pattern_counts(numbers: list[float], dim: int, delay: int) -> Table:
    """Tabulate the windows' patterns for the CSV, with ties broken as in the picture."""
    span = (dim - 1) * delay
    require_length(len(numbers), span + 1, "numbers", dim, delay)
    ranks = np.lexsort((_tie_breaks(len(numbers)), np.array(numbers))).argsort()
    shares = pattern_distribution(ranks, dim, delay=delay).probabilities
    return {"pattern": labels(dim), "count": np.rint(shares * (ranks.size - span)).astype(int), "probability": shares}


def sliding_window(
    setting: Text, numbers: list[float], dim: int = 3, delay: int = 1, *, height: int, locked: bool = False
) -> None:
    """Show the picture. A drag writes the numbers to `setting`, unless the points are `locked`."""
    table = pattern_counts(numbers, dim, delay)
    data = {"values": numbers, "ties": _tie_breaks(len(numbers)).tolist(), "delay": delay, "labels": labels(dim)}

    def store(moved: list[float]) -> None:
        state.change({setting: " ".join(written(moved)), COMMAS: COMMAS.default})

    with with_downloads("sliding-window", table, "The windows' patterns", height=height, grow=1):
        mount_control(f"window-{setting.key}", data | {"kind": "window", "locked": locked}, store)


def _chosen_reading(found: dict[str, list[float]]) -> list[float]:
    """Where a comma can be read in several ways, say which way it was, and offer the others."""
    meaning = state.current(COMMAS) if state.current(COMMAS) in found else next(iter(found))
    if len(found) > 1:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.segmented_control(
                COMMAS.label,
                list(found),
                format_func=COMMAS.options.__getitem__,
                required=True,
                label_visibility="collapsed",
                **widgets.bound(COMMAS, shown=lambda _: meaning, argument="default"),
            )
            st.text(f"Read as {len(found[meaning])} numbers:  {'  '.join(written(found[meaning]))}", width="stretch")
    return found[meaning]


def patterns_screen() -> None:
    st.markdown(
        "**Rank** a few neighbors: 0 for the lowest, 1 for the next, and so on. That is an **ordinal pattern**. "
        "**Drag a point** up or down, and see which patterns change."
    )
    typed, points, spacing = st.container(key="knobs").columns([2.5, 1, 1], gap="medium")
    with typed:
        text = widgets.text_box(s.NUMBERS, resets=(COMMAS,))
    with points:
        dim = widgets.slider(s.WINDOW_DIM)
    with spacing:
        delay = widgets.slider(s.WINDOW_DELAY)
    try:
        # Always there, or the picture would be rebuilt under the hand when the choice of readings goes.
        with st.container():
            numbers = _chosen_reading(readings(text))
        sliding_window(s.NUMBERS, numbers, dim, delay, height=380)
    except InputError as error:
        show_error(str(error))
