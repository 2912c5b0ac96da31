"""What a page does while it waits for slow work: it shows a bar, and stops if the visitor has moved on."""

import contextvars
import itertools
import time
from typing import Self

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.ui.streamlit_internals import in_a_page

# Work that ends sooner gets no bar, which would only flicker.
_PATIENCE_SECONDS = 0.4
# A long wait is redrawn less often. Thirty bars take a good part of the server's time, and a slow browser puts off
# showing a chart for as long as messages keep coming.
_LEAST_REDRAW_SECONDS, _MOST_REDRAW_SECONDS = 0.5, 2.0
# Over the page and not in it, so that nothing moves when the bar comes and goes.
_FLOATING = """<style>
div:has(> [class*="st-key-working-"]) { position: fixed; z-index: 1000; inset: auto 0 1rem; margin: auto;
  width: min(26rem, 90vw); }
[class*="st-key-working-"] { background: Canvas; box-shadow: 0 2px 12px #0004; }
</style>"""

_place: contextvars.ContextVar[DeltaGenerator | None] = contextvars.ContextVar("place", default=None)
_serials = itertools.count()


def reserve_place() -> None:
    """For the floating bar, so that the elements after it keep their places whether or not there is one."""
    _place.set(st.empty())


class ProgressBar:
    """With no `slot` it floats over the page. With no `label` it is never drawn."""

    def __init__(self, label: str | None, slot: DeltaGenerator | None) -> None:
        self._label, self._slot = label, slot
        self._began = time.monotonic()
        self._next_drawing = _PATIENCE_SECONDS
        self._share = 0.03
        self._bar: DeltaGenerator | None = None
        # Streamlit would keep what is drawn inside a cached function, and draw it again for whoever gets the result.
        self._outside_the_cache = contextvars.copy_context()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        if self._bar and self._slot:
            self._slot.empty()

    def update(self, share: float | None) -> None:
        """`share` is how much is done, or None before the work has its turn."""
        if not in_a_page():
            return
        # Streamlit ends a run that the visitor has overtaken or left, when that run next touches the session.
        st.session_state.get("visitor")
        # A checkpoint that does not know its share gives the start of its part, and the bar must not go back.
        self._share = min(max(self._share, share or 0), 1.0)
        if self._label and (seconds := time.monotonic() - self._began) >= self._next_drawing:
            self._next_drawing = seconds + min(max(seconds / 4, _LEAST_REDRAW_SECONDS), _MOST_REDRAW_SECONDS)
            status = "waiting for other visitors' work" if share is None else f"{seconds:.0f} s"
            text = self._label if seconds < 2 else f"{self._label} ({status})"
            self._outside_the_cache.run(self._draw, text)

    def _draw(self, text: str) -> None:
        if self._bar is None:
            self._bar = self._slot or self._floating()
        self._bar.progress(self._share, text)

    def _floating(self) -> DeltaGenerator:
        self._slot = _place.get() or st.empty()
        st.html(_FLOATING)
        return self._slot.container(key=f"working-{next(_serials)}", border=True).empty()
