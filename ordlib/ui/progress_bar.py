"""Shows a bar while a page waits for slow work, and stops that work if the visitor has moved on."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

# Work that ends sooner gets no bar, which would only flicker.
_PATIENCE_SECONDS = 0.4
# A long wait is redrawn less often. Thirty bars take a good part of the server's time, and a slow browser puts off
# showing a chart for as long as messages keep coming.
_LEAST_REDRAW_SECONDS, _MOST_REDRAW_SECONDS = 0.5, 2.0

# None in a thread that draws no page.
floating_place: ContextVar[DeltaGenerator | None] = ContextVar("floating_place", default=None)


def reserve_place() -> None:
    """Make room for a bar that floats over the page, so that nothing moves when it comes and goes."""
    floating_place.set(st.container(key="working").empty())


@contextmanager
def progress_bar(label: str | None, slot: DeltaGenerator | None) -> Iterator[Callable[[float | None], None]]:
    """Yield a function that takes the finished share of the work, or None while the work is in the queue.

    With no `slot` the bar floats over the page. With no `label` it is never drawn.
    """
    floating = floating_place.get()
    if floating is None:
        yield lambda share: None
        return
    place, began = slot or floating, time.monotonic()
    due, finished, drawn = _PATIENCE_SECONDS, 0.03, False

    def update(share: float | None) -> None:
        nonlocal due, finished, drawn
        # Streamlit ends a run that the visitor has overtaken or left, when that run next touches the session.
        st.session_state.get("jobs")
        # A checkpoint that does not know its share gives the start of its part, and the bar must not go back.
        finished = min(max(finished, share or 0), 1.0)
        if label and (seconds := time.monotonic() - began) >= due:
            due = seconds + min(max(seconds / 4, _LEAST_REDRAW_SECONDS), _MOST_REDRAW_SECONDS)
            status = "waiting for other visitors' work" if share is None else f"{seconds:.0f} s"
            place.progress(finished, label if seconds < 2 else f"{label} ({status})")
            drawn = True

    try:
        yield update
    finally:
        if drawn:
            place.empty()
