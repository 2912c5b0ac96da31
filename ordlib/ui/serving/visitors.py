"""What the server holds for each visitor, and giving it back when they have left."""

import gc
import threading
import time
from dataclasses import dataclass, field
from functools import cache
from typing import Any
from weakref import WeakSet

import streamlit as st

from ordlib.ui import memory
from ordlib.ui.serving import internals
from ordlib.ui.serving.results import Results

# A visitor's results may take this much, and more if they have uploads.
RESULT_BYTES = 8 * 2**20


@dataclass(eq=False)
class Visitor:
    """`uploads` has each kept value with its size in bytes."""

    session: str | None = None
    results: Results = field(default_factory=lambda: Results(RESULT_BYTES))
    uploads: dict[str, tuple[Any, int]] = field(default_factory=dict)
    gone_since: float | None = None


# Each session owns its Visitor. The lock covers this set and everyone's uploads.
everyone: WeakSet[Visitor] = WeakSet()
lock = threading.RLock()


def visitor() -> Visitor:
    """The one whose page is being drawn. Outside a page, a stranger who is forgotten at once."""
    if internals.outside_a_page():
        return Visitor()
    found: Visitor | None = st.session_state.get("visitor")
    if found is None:
        found = st.session_state["visitor"] = Visitor(internals.session_id())
    with lock:
        # They may have left and come back between two sweeps.
        found.gone_since = None
        everyone.add(found)
        _start_sweeping()
    return found


def sweep(now: float) -> bool:
    """Empty the visitors who have been away for longer than Streamlit lets them come back. Says if there were any."""
    with lock:
        gone = []
        for each in everyone:
            if not (each.session and internals.has_left(each.session)):
                each.gone_since = None
            elif each.gone_since is None:
                each.gone_since = now
            elif now - each.gone_since > _patience():
                gone.append(each)
        for each in gone:
            each.uploads.clear()
            each.results.clear()
            everyone.discard(each)
    return bool(gone)


def _patience() -> float:
    return float(st.get_option("server.disconnectedSessionTTL"))


@cache
def _start_sweeping() -> None:
    def keep_sweeping() -> None:
        while True:
            time.sleep(max(_patience() / 8, 0.25))
            if sweep(time.monotonic()):
                internals.drop_expired_sessions()
                # A session is full of reference cycles, and an idle server never collects them.
                gc.collect()
            memory.return_free_memory()

    threading.Thread(target=keep_sweeping, name="ordlib sweeper", daemon=True).start()
