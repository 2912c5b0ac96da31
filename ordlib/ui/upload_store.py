"""Where a visitor's uploads are kept. Those of all visitors count against one budget, which the host can set."""

import gc
import math
import os
import threading
import time
from dataclasses import dataclass, field
from functools import cache
from typing import Any
from weakref import WeakSet

import streamlit as st

from ordlib.checks import InputError
from ordlib.ui import jobs, memory
from ordlib.ui.streamlit_internals import Arrival, Session, current_session

BUDGET_VARIABLE = "ORDLIB_UPLOAD_BUDGET_MB"
# Room for the largest file that can be read, with its series.
_DEFAULT_MEGABYTES = 500.0


@dataclass(eq=False)
class _Shelf:
    """One visitor's. `kept` has each value with its size in bytes. `refused` names files that no page has seen."""

    session: Session
    kept: dict[str, tuple[Any, int]] = field(default_factory=dict)
    refused: list[tuple[str, str]] = field(default_factory=list)
    last_seen: float = field(default_factory=time.monotonic)

    def held(self, but: str | None = None) -> int:
        return sum(size for name, (_, size) in self.kept.items() if name != but)

    def arrived(self) -> int:
        return sum(len(arrival.data) for arrival in self.session.arrivals())

    def empty(self) -> None:
        self.kept.clear()
        for arrival in self.session.arrivals():
            self.session.release(arrival)


# Each session owns its shelf. The lock covers this set and what is on every shelf.
_shelves: WeakSet[_Shelf] = WeakSet()
_lock = threading.Lock()


def budget() -> int:
    """In bytes."""
    text = os.environ.get(BUDGET_VARIABLE, "").strip()
    try:
        megabytes = float(text) if text else _DEFAULT_MEGABYTES
    except ValueError:
        megabytes = math.nan
    if not 0 <= megabytes < math.inf:
        raise InputError(f"The server's {BUDGET_VARIABLE} is “{text}”. Its host must set a number of megabytes.")
    return int(megabytes * 2**20)


def put(name: str, value: Any, size: int) -> None:
    """Keep `value`, which holds `size` bytes, in place of any of that name. If there is no room, nothing changes."""
    shelf = _shelf()
    with _lock:
        _make_room(shelf, size, shelf.held(but=name))
        shelf.kept[name] = value, size


def kept() -> dict[str, Any]:
    """This visitor's values by name, the oldest first."""
    shelf = _shelf()
    with _lock:
        return {name: value for name, (value, _) in shelf.kept.items()}


def remove(name: str) -> None:
    shelf = _shelf()
    with _lock:
        shelf.kept.pop(name, None)
    jobs.forget_own()


def arrivals() -> list[Arrival]:
    """The files that this visitor has sent, also while on another page. Release each, whether it is kept or not."""
    return _shelf().session.arrivals()


def release(arrival: Arrival) -> None:
    _shelf().session.release(arrival)


def take_refusals() -> list[tuple[str, str]]:
    """The name and the cause of each file that was dropped before the page came for it."""
    shelf = _shelf()
    with _lock:
        refused, shelf.refused = shelf.refused, []
    return refused


def sweep(now: float) -> bool:
    """Drop arrivals that have no room, and the files of visitors who cannot come back. Says if there were any."""
    dropped = False
    with _lock:
        for shelf in list(_shelves):
            if not shelf.session.has_left():
                shelf.last_seen = now
            elif now - shelf.last_seen > _patience():
                shelf.empty()
                _shelves.discard(shelf)
                dropped = True
            own = shelf.held()
            for arrival in shelf.session.arrivals():
                try:
                    _make_room(shelf, len(arrival.data), own)
                    own += len(arrival.data)
                except InputError as error:
                    shelf.refused.append((arrival.name, str(error)))
                    shelf.session.release(arrival)
                    dropped = True
    return dropped


def _shelf() -> _Shelf:
    shelf: _Shelf = st.session_state.setdefault("shelf", _Shelf(session := current_session()))
    with _lock:
        shelf.session = session
        _shelves.add(shelf)
        _start_sweeping()
    return shelf


def _patience() -> float:
    return float(st.get_option("server.disconnectedSessionTTL"))


@cache
def _start_sweeping() -> None:
    """Streamlit drops an expired session only when another visitor leaves, which on a quiet server may be never."""

    def keep_sweeping() -> None:
        while True:
            time.sleep(max(_patience() / 8, 0.25))
            if sweep(time.monotonic()):
                # Results are full of reference cycles, and an idle server never collects them.
                gc.collect()
                memory.return_free_memory()

    threading.Thread(target=keep_sweeping, name="ordlib sweeper", daemon=True).start()


def _make_room(shelf: _Shelf, size: int, own: int) -> None:
    """For `size` bytes beside the visitor's `own`, or else an InputError."""
    whole = budget()
    taken = {other: other.held() + other.arrived() for other in _shelves if other is not shelf}
    absent = sorted((other for other in taken if other.session.has_left()), key=lambda other: other.last_seen)
    others = sum(held for other, held in taken.items() if other not in absent)
    if size + own + others <= whole:
        # Those who have left give way, the earliest first. A reload is a new visitor, so they may be this very person.
        while size + own + sum(taken.values()) > whole:
            absent[0].empty()
            del taken[absent.pop(0)]
        return
    if size > whole:
        raise InputError(
            f"It needs {_amount(size)} of memory, and this server allows {_amount(whole)} for all uploads together. "
            "Upload a smaller file, or run ordlib on your own computer."
        )
    way_out = "Remove one of your files" if size + others <= whole else "Try again when other visitors have left"
    raise InputError(
        f"The server has no room for it now: it needs {_amount(size)} of memory, and "
        f"{_amount(max(0, whole - own - others))} of the {_amount(whole)} for all visitors' uploads is free. "
        f"{way_out}, or upload a smaller file."
    )


def _amount(size: int) -> str:
    return f"{size / 2**10:,.0f} kB" if size < 2**20 else f"{size / 2**20:,.1f} MB".replace(".0 ", " ")
