"""The one way for a page to do slow work: once however many ask, a few pieces at a time, and only while it is wanted.

Streamlit's cache keeps the results, and makes visitors who ask together wait for one computation.
"""

import os
import threading
import uuid
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, ParamSpec, TypeVar, cast
from weakref import WeakValueDictionary

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib import progress
from ordlib.checks import InputError
from ordlib.ui import memory
from ordlib.ui.progress_bar import ProgressBar, reserve_place
from ordlib.ui.streamlit_internals import in_a_page

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

# More at once would only add memory. With fewer, one or two visitors' heavy work would hold up everyone else.
_DEFAULT_TURNS = 4
_POLL_SECONDS = 0.2


@dataclass(eq=False)
class _Job:
    """The cache knows it by `name`. Streamlit could not hash its key: it samples arrays, and ignores nested types."""

    name: str = field(default_factory=lambda: uuid.uuid4().hex)
    finished: bool = False
    result: Any = None
    error: InputError | None = None


def host_turns() -> int:
    """How many pieces of work may run at a time."""
    asked = os.environ.get("ORDLIB_JOBS", "")
    return max(int(asked), 1) if asked.isdecimal() else _DEFAULT_TURNS


_turns = threading.Semaphore(host_turns())
_has_turn = ContextVar("has_turn", default=False)
_is_public = ContextVar("is_public", default=False)
# A job is listed for as long as a cache holds it or somebody waits for it.
_jobs: WeakValueDictionary[Hashable, _Job] = WeakValueDictionary()
_jobs_lock = threading.Lock()


def _finish(name: str, _job: _Job, _compute: Callable[[], Any]) -> _Job:
    if not _job.finished:
        try:
            _job.result = _compute()
        except InputError as error:
            _job.error = _without_traceback(error)
        _job.finished = True
    return _job


# Two functions, since Streamlit has one cache for each. A result takes from 1 kB to 1 MB, or as much as its series.
@st.cache_resource(max_entries=400, show_spinner=False)
def _for_everyone(name: str, _job: _Job, _compute: Callable[[], Any]) -> _Job:
    return _finish(name, _job, _compute)


@st.cache_resource(max_entries=40, show_spinner=False, scope="session")
def _for_this_visitor(name: str, _job: _Job, _compute: Callable[[], Any]) -> _Job:
    return _finish(name, _job, _compute)


def run(
    key: Hashable,
    compute: Callable[[], Result],
    *,
    label: str | None = "Working",
    public: bool = False,
    slot: DeltaGenerator | None = None,
) -> Result:
    """What `compute` returns, or the InputError that it raises. Both are kept, so never change a result.

    Args:
        key: Names the work and everything that decides it. Data is named by a digest of all its bytes.
        compute: It must draw nothing. It can run other jobs.
        label: The text of the progress bar, as Markdown. None is for work whose progress the page shows in its own way.
        public: Whether every visitor gets this result. Never for a visitor's own data.
        slot: An `st.empty()` for the progress bar, which otherwise floats over the page.
    """
    if _is_public.get() and not public:
        raise RuntimeError("A public job cannot ask for a visitor's own result: every visitor would get it.")
    with _jobs_lock:
        job = _jobs.setdefault((_owner(public), key), _Job())
    cached = _for_everyone if public else _for_this_visitor if in_a_page() else _finish
    if job.finished:
        # Only to tell the cache that it is still in use.
        cached(job.name, job, compute)
    else:
        with working(label, slot), _setting(_is_public, public):
            cached(job.name, job, compute)
    if job.error:
        raise _without_traceback(job.error)
    return cast(Result, job.result)


def shared(label: str) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """Makes each call of a function a public job. Its arguments are the key, and must be hashable."""

    def decorate(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        @wraps(function)
        def job(*arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
            key = function.__module__, function.__qualname__, arguments, frozenset(options.items())
            return run(key, lambda: function(*arguments, **options), label=label, public=True)

        return job

    return decorate


def done(key: Hashable, *, public: bool = False) -> bool:
    """Whether `run` would return or raise at once."""
    job = _jobs.get((_owner(public), key))
    return job is not None and job.finished


@contextmanager
def working(label: str | None, slot: DeltaGenerator | None = None) -> Iterator[None]:
    """Waits for a turn, shows the progress of the code inside, and ends it if the visitor moves on. Keeps nothing."""
    # Work within work has a turn already. It is taken before the cache's lock, so whoever holds that lock can finish.
    if _has_turn.get():
        yield
        return
    with ProgressBar(label, slot) as bar:
        while not _turns.acquire(timeout=_POLL_SECONDS):
            bar.update(None)
        try:
            with _setting(_has_turn, True), progress.watched(bar.update):
                yield
        finally:
            _turns.release()


def forget_own() -> None:
    """Drop this visitor's results, which hold on to the series of their uploads."""
    _for_this_visitor.clear()


def forget_public() -> None:
    """As on a server that has just started."""
    _for_everyone.clear()


def open_page() -> None:
    """The frame calls it on every run."""
    memory.limit_heaps_if_asked()
    reserve_place()


def _owner(public: bool) -> Hashable:
    """Who may get a result: everyone, this visitor, or outside a page a stranger who never comes again."""
    if public:
        return None
    return st.session_state.setdefault("visitor", uuid.uuid4()) if in_a_page() else uuid.uuid4()


@contextmanager
def _setting(variable: ContextVar[bool], value: bool) -> Iterator[None]:
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)


def _without_traceback(error: InputError) -> InputError:
    """A copy. The frames of a traceback would keep a visitor's data alive for as long as the error is kept."""
    copy = type(error).__new__(type(error), *error.args)
    vars(copy).update(vars(error))
    return copy
