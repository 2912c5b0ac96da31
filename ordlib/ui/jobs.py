"""The one way for a page to do slow work: once however many ask, in fair turns, and only while somebody waits."""

import itertools
import threading
import time
from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, ParamSpec, TypeVar, cast

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib import progress
from ordlib.ui import memory
from ordlib.ui.serving import internals
from ordlib.ui.serving.results import Results
from ordlib.ui.serving.scheduler import Job, Pace, Scheduler, current_job, host_turns
from ordlib.ui.serving.visitors import visitor

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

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

_public = Results(48 * 2**20)
_scheduler = Scheduler(turns=host_turns())
_page = threading.local()
_serials = itertools.count()


def run(
    key: Hashable,
    compute: Callable[[], Result],
    *,
    label: str | None = "Working",
    public: bool = False,
    slow: bool = False,
    waits: bool = False,
    slot: DeltaGenerator | None = None,
) -> Result:
    """What `compute` returns, or the InputError that it raises. Both are kept, so never change a result.

    Args:
        key: Names the work and everything that decides it.
        compute: Runs in another thread, so it cannot use Streamlit. It can run other jobs.
        label: The text of the progress bar, as Markdown. None is for work whose progress the page shows in its own way.
        public: Whether every visitor gets this result. Never for a visitor's own data.
        slow: Whether it gives way to the work that draws a page's first chart.
        waits: Whether it only waits, as for the network, and so needs no turn at the processor.
        slot: An `st.empty()` for the progress bar, which otherwise floats over the page.
    """
    pace: Pace = "waiting" if waits else "slow" if slow else "quick"
    bar = _Bar(label, slot)
    try:
        return cast(Result, _scheduler.run(_results(public), key, compute, pace, bar.update))
    finally:
        bar.remove()


def shared(label: str, *, slow: bool = False) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """Makes each call of a function a public job. Its arguments are the key, and must be hashable."""

    def decorate(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        @wraps(function)
        def job(*arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
            key = function.__module__, function.__qualname__, arguments, frozenset(options.items())
            return run(key, lambda: function(*arguments, **options), label=label, public=True, slow=slow)

        return job

    return decorate


def done(key: Hashable, *, public: bool = False) -> bool:
    """Whether `run` would return or raise at once."""
    return _results(public).get(key) is not None


def peek(key: Hashable, *, public: bool = False) -> Any:
    """The kept result, or None. Starts nothing and raises nothing."""
    outcome = _results(public).get(key)
    return outcome.value if outcome else None


def forget(key: Hashable, *, public: bool = False) -> None:
    _results(public).remove(key)


def forget_public() -> None:
    """As on a server that has just started."""
    _public.clear()


def open_page() -> None:
    """The frame calls it on every run, to note the visitor and reserve a place for the floating progress bar."""
    memory.limit_heaps_if_asked()
    visitor()
    _page.slot = st.empty()


def _results(public: bool) -> Results:
    caller = current_job.get()
    if public:
        return _public
    if caller and caller.results is _public:
        raise RuntimeError("A public job cannot ask for a visitor's own result: every visitor would get it.")
    return caller.results if caller else visitor().results


class _Bar:
    """What the one who waits for a job does meanwhile."""

    def __init__(self, label: str | None, slot: DeltaGenerator | None) -> None:
        self._label, self._slot = label, slot
        self._began = time.monotonic()
        self._next_drawing = _PATIENCE_SECONDS
        self._bar: DeltaGenerator | None = None
        self._drawn: tuple[float, str] | None = None

    def update(self, job: Job) -> None:
        if current_job.get():
            progress.checkpoint(job.share * 0.99)
        elif not internals.outside_a_page():
            # Streamlit ends a run that the visitor has overtaken or left, when it next touches the session.
            st.session_state.get("visitor")
            if self._label and (seconds := time.monotonic() - self._began) >= self._next_drawing:
                self._next_drawing = seconds + min(max(seconds / 4, _LEAST_REDRAW_SECONDS), _MOST_REDRAW_SECONDS)
                self._draw(job, self._label, seconds)

    def _draw(self, job: Job, label: str, seconds: float) -> None:
        if self._bar is None:
            self._bar = self._slot or self._floating()
        status = "" if seconds < 2 else f" ({seconds:.0f} s)" if job.begun else " (waiting for other visitors' work)"
        drawing = round(min(max(job.share, 0.03), 1.0), 2), label + status
        if drawing != self._drawn:
            self._drawn = drawing
            self._bar.progress(*drawing)

    def _floating(self) -> DeltaGenerator:
        self._slot = getattr(_page, "slot", None) or st.empty()
        st.html(_FLOATING)
        return self._slot.container(key=f"working-{next(_serials)}", border=True).empty()

    def remove(self) -> None:
        if self._bar and self._slot:
            self._slot.empty()
