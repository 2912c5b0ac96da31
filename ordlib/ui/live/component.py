"""Puts the code of ui/assets/live/ on a page, and hands it things to draw."""

import json
import re
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import streamlit as st

from ordlib.charts.chart import DATA, NEUTRAL, SIMULATION, THEORY

_ASSETS = Path(__file__).parent.parent / "assets" / "live"
_MODULE_SYNTAX = re.compile(r"^import .*;$|^export (?!default)", re.MULTILINE)
_COLORS = f":root {{ --theory: {THEORY}; --simulation: {SIMULATION}; --data: {DATA}; --neutral: {NEUTRAL}; }}\n"


@cache
def _read(name: str) -> str:
    return (_ASSETS / name).read_text(encoding="utf-8")


@cache
def _drawing_code() -> str:
    """The modules as one, because a component has no address from which to import others."""
    names = sorted(path.name for path in _ASSETS.glob("*.js") if path.name != "mount.js")
    return "\n".join(_MODULE_SYNTAX.sub("", _read(name)) for name in names)


def send_drawing_code() -> None:
    """The message never changes, so Streamlit sends it to each browser once, and afterward only its hash."""
    code = st.components.v2.component(
        "live_code", js=_drawing_code(), css=_COLORS + _read("live.css"), isolate_styles=False
    )
    code(key="live-code")


def encode(header: Mapping[str, Any], numbers: bytes = b"") -> bytes:
    """A line of JSON, then any binary numbers. Streamlit passes bytes on as they are, where it would copy a dict."""
    line = json.dumps(header, default=np.ndarray.tolist, separators=(",", ":"), allow_nan=False).encode()
    return line + b"\n" + numbers if numbers else line


def mount(key: str, message: bytes, **callbacks: Callable[[], None]) -> None:
    """The `kind` in the message's header says which part of the drawing code takes it."""
    # Registered on every call: a test's runtime starts each run with no components.
    component = st.components.v2.component("live", js=_read("mount.js"), isolate_styles=False)
    component(key=key, data=message, **callbacks)  # type: ignore[arg-type]
