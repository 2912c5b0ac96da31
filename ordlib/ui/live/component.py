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

ASSETS = Path(__file__).parent.parent / "assets"
_MODULE_SYNTAX = re.compile(r"^import .*;$|^export (?!default)", re.MULTILINE)
_COLORS = f":root {{ --theory: {THEORY}; --simulation: {SIMULATION}; --data: {DATA}; --neutral: {NEUTRAL}; }}\n"


@cache
def asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


@cache
def _drawing_code() -> str:
    """Join the modules into one, because a component has no address from which to import others."""
    names = sorted(path.name for path in ASSETS.glob("live/*.js") if path.name != "mount.js")
    return "\n".join(_MODULE_SYNTAX.sub("", asset(f"live/{name}")) for name in names)


def send_code() -> None:
    """Send the drawing code. It never changes, so Streamlit sends it to each browser once, and then only its hash."""
    css = _COLORS + asset("live/live.css") + asset("live/sliding_window.css")
    st.components.v2.component("live_code", js=_drawing_code(), css=css, isolate_styles=False)(key="live-code")


def encode(header: Mapping[str, Any], numbers: bytes = b"") -> bytes:
    """Make a message: a line of JSON, then any binary numbers. Streamlit would copy a dict, but not bytes."""
    line = json.dumps(header, default=np.ndarray.tolist, separators=(",", ":"), allow_nan=False).encode()
    return line + b"\n" + numbers if numbers else line


def mount(key: str, message: bytes, **callbacks: Callable[[], None]) -> None:
    """Show a live element. The `kind` in the message's header says which script draws it."""
    # Registered on every call: a test's runtime starts each run with no components.
    component = st.components.v2.component("live", js=asset("live/mount.js"), isolate_styles=False)
    component(key=key, data=message, **callbacks)  # type: ignore[arg-type]


def mount_control(key: str, header: Mapping[str, Any], on_report: Callable[[Any], None]) -> None:
    """Show a live control, which reports its value through reporter.js. Each message names the last report heard."""

    def last(field: str) -> Any:
        report = st.session_state.get(key, {}).get("report")
        return report.get(field) if isinstance(report, dict) else None

    def report() -> None:
        # Streamlit can hand in the last report of a control that has left the page once more.
        if last("serial") != st.session_state.get(f"heard-{key}"):
            st.session_state[f"heard-{key}"] = last("serial")
            on_report(last("value"))

    mount(key, encode({**header, "answers": str(st.session_state.get(f"heard-{key}"))}), on_report_change=report)
