"""Runs a page's slow work: once however many visitors ask, a few jobs at a time, and only while someone waits."""

import os
import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, ParamSpec, TypeVar, cast

import streamlit as st
from cachetools import LRUCache
from streamlit.delta_generator import DeltaGenerator

from ordlib import progress
from ordlib.checks import InputError
from ordlib.ui.progress_bar import floating_place, progress_bar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

# A result takes from 1 kB to 1 MB, or as much as its series.
_PUBLIC_RESULTS, _PRIVATE_RESULTS = 400, 40
_POLL_SECONDS = 0.2


@dataclass
class _Job:
    """An entry of the cache. The visitor who computes it holds its lock, and others who want it wait there."""

    lock: threading.Semaphore = field(default_factory=threading.Semaphore)
    finished: bool = False
    result: Any = None
    error: InputError | None = None


def job_limit() -> int:
    """Return how many light jobs may run at a time, which the host sets in ORDLIB_JOBS."""
    asked = os.environ.get("ORDLIB_JOBS", "")
    return max(int(asked), 1) if asked.isdecimal() else 4


# Heavy jobs have a queue of their own, so that they never hold up a light page.
_light_queue = threading.Semaphore(job_limit())
_heavy_queue = threading.Semaphore(max(job_limit() // 2, 1))
# Not st.cache_resource, whose keys hash only a sample of an array and ignore the types of nested values.
_public_jobs: LRUCache[Hashable, _Job] = LRUCache(_PUBLIC_RESULTS)
_cache_lock = threading.Lock()
_within_job = ContextVar("within_job", default=False)
_within_public_job = ContextVar("within_public_job", default=False)


def run(
    key: Hashable,
    compute: Callable[[], Result],
    *,
    label: str | None = "Working",
    public: bool = False,
    heavy: bool = False,
    slot: DeltaGenerator | None = None,
) -> Result:
    """Return what `compute` returns, or raise its InputError. Both are cached, so never change a result.

    Parameters
    ----------
    key
        Names the work and everything that decides it. Name data by a digest of all its bytes.
    compute
        The work. It must draw nothing, and may run other jobs.
    label
        The text of the progress bar, as Markdown, or None for no bar.
    public
        Whether all visitors share the result. Never true for a visitor's own data.
    heavy
        Whether the work may take many seconds.
    slot
        An `st.empty()` for the progress bar, which otherwise floats over the page.
    """
    if _within_public_job.get() and not public:
        raise RuntimeError("A public job cannot ask for a visitor's own result: every visitor would get it.")
    cache = _cache(public)
    with _cache_lock:
        job = cache.setdefault(key, _Job())
    if not job.finished:
        # The queue comes before the job's lock, so whoever holds that lock can always finish.
        with working(label, slot, heavy=heavy), _holding(job.lock, progress.checkpoint):
            if not job.finished:
                _compute(job, compute, public)
    if job.error:
        raise _without_traceback(job.error)
    return cast(Result, job.result)


def shared(label: str) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """Make each call of a function a public job, keyed by its arguments. It is heavy if one of them `is_heavy`."""

    def decorate(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        @wraps(function)
        def job(*arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
            key = function.__module__, function.__qualname__, arguments, frozenset(options.items())
            heavy = any(getattr(argument, "is_heavy", False) for argument in arguments)
            return run(key, lambda: function(*arguments, **options), label=label, public=True, heavy=heavy)

        return job

    return decorate


def done(key: Hashable, *, public: bool = False) -> bool:
    """Return whether `run` would return or raise at once."""
    cache = _cache(public)
    with _cache_lock:
        return key in cache and cache[key].finished


@contextmanager
def working(label: str | None, slot: DeltaGenerator | None = None, *, heavy: bool = False) -> Iterator[None]:
    """Queue the code inside, show its progress, and stop it if the visitor moves on. Nothing is cached."""
    # Queuing again inside a job would deadlock.
    if _within_job.get():
        yield
        return
    with (
        progress_bar(label, slot) as update,
        _holding(_heavy_queue if heavy else _light_queue, lambda: update(None)),
        _setting(_within_job, True),
        progress.watched(update),
    ):
        yield


def forget_own() -> None:
    """Drop this visitor's results, which hold on to the series of their uploads."""
    st.session_state.pop("jobs", None)


def _cache(public: bool) -> LRUCache[Hashable, _Job]:
    if public:
        return _public_jobs
    empty: LRUCache[Hashable, _Job] = LRUCache(_PRIVATE_RESULTS)
    # A thread that draws no page, such as the one that makes a download, has no session to keep results in.
    return st.session_state.setdefault("jobs", empty) if floating_place.get() else empty


def _compute(job: _Job, compute: Callable[[], Any], public: bool) -> None:
    with _setting(_within_public_job, public):
        try:
            job.result = compute()
        except InputError as error:
            job.error = _without_traceback(error)
    job.finished = True


@contextmanager
def _holding(lock: threading.Semaphore, while_waiting: Callable[[], None]) -> Iterator[None]:
    while not lock.acquire(timeout=_POLL_SECONDS):
        while_waiting()
    try:
        yield
    finally:
        lock.release()


@contextmanager
def _setting(variable: ContextVar[bool], value: bool) -> Iterator[None]:
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)


def _without_traceback(error: InputError) -> InputError:
    """Copy an error. The frames of its traceback would keep a visitor's data alive for as long as it is cached."""
    copy = type(error).__new__(type(error), *error.args)
    vars(copy).update(vars(error))
    return copy
