"""Keeps a visitor's uploads in their session, up to a cap that the host can set."""

import math
import os
from typing import Any

import streamlit as st

from ordlib.checks import InputError
from ordlib.ui import jobs

BUDGET_VARIABLE = "ORDLIB_UPLOAD_BUDGET_MB"
# Room for the largest file that can be read, with its series.
_DEFAULT_MEGABYTES = 500.0


def budget() -> int:
    """Return the bytes that one visit may upload."""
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
    # Removed files still count, because Streamlit holds every file that was sent until the visit ends.
    sizes: dict[str, int] = st.session_state.setdefault("upload_sizes", {})
    allowed = budget()
    free = allowed - sum(taken for other, taken in sizes.items() if other != name)
    if size > allowed:
        raise InputError(
            f"It needs {_amount(size)} of memory, and this server allows each visitor {_amount(allowed)}. "
            "Upload a smaller file, or run ordlib on your own computer."
        )
    if size > free:
        raise InputError(
            f"It needs {_amount(size)} of memory, and your earlier uploads leave {_amount(free)} of the "
            f"{_amount(allowed)} that this server allows each visitor. Reload the page to start again with no files."
        )
    sizes[name] = size
    st.session_state["uploads_kept"] = kept() | {name: value}


def kept() -> dict[str, Any]:
    """Return this visitor's values by name, the oldest first."""
    return dict(st.session_state.get("uploads_kept", {}))


def remove(name: str) -> None:
    """Drop a value, and the results that may have been made from it."""
    st.session_state.get("uploads_kept", {}).pop(name, None)
    jobs.forget_own()


def _amount(size: int) -> str:
    return f"{size / 2**10:,.0f} kB" if size < 2**20 else f"{size / 2**20:,.1f} MB".replace(".0 ", " ")
