"""Progress reports from long loops, through which the app can also cancel them.

These functions do nothing unless a watcher is set with `watched`.
"""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

Item = TypeVar("Item")


@dataclass
class _Watch:
    """The running code accounts for the shares of the whole work from `start` to `start + width`."""

    watcher: Callable[[float], None]
    start: float = 0.0
    width: float = 1.0


_watch: ContextVar[_Watch | None] = ContextVar("watch", default=None)


def checkpoint(done: float = 0.0) -> None:
    """Report progress, and let the watcher stop the work. `done` is the finished share of the current part, if known.

    Call it at least every tenth of a second, and never while holding a lock.
    """
    if watch := _watch.get():
        watch.watcher(watch.start + watch.width * done)


@contextmanager
def part(start: float, end: float) -> Iterator[None]:
    """Map the progress of the code inside, from 0 to 1, onto `start` to `end` of the current part."""
    watch = _watch.get()
    if watch is None:
        yield
        return
    outer_start, outer_width = watch.start, watch.width
    watch.start, watch.width = outer_start + outer_width * start, outer_width * (end - start)
    try:
        checkpoint()
        yield
    finally:
        watch.start, watch.width = outer_start, outer_width


def tracked(items: Collection[Item]) -> Iterator[Item]:
    """Yield the items, reporting each as an equal part of the work. Such loops may be nested."""
    for index, item in enumerate(items):
        with part(index / len(items), (index + 1) / len(items)):
            yield item


@contextmanager
def watched(watcher: Callable[[float], None]) -> Iterator[None]:
    """Call `watcher` at every checkpoint inside, with the share of the whole. It may raise, to end the work."""
    token = _watch.set(_Watch(watcher))
    try:
        yield
    finally:
        _watch.reset(token)
