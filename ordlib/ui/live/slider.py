"""The slider that live pictures follow. The server hears of it only when it is released."""

from collections.abc import Callable
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.ui import state
from ordlib.ui.live.component import mount_control
from ordlib.ui.setting_types import Real

_LANDMARKS = {1.0: "Gaussian", 2.0: "no mean"}


def live_slider(
    setting: Real,
    *,
    disabled: bool = False,
    play: bool = True,
    value: float | None = None,
    on_release: Callable[[float], None] | None = None,
) -> float:
    """Show a page's one q slider. It keeps q in the URL, unless the caller does so with `value` and `on_release`."""

    def store(released: Any) -> None:
        q = setting.parse(str(released))
        if on_release:
            on_release(q)
        else:
            state.change({setting: q})

    q = state.current(setting) if value is None else value
    header = {
        "kind": "slider",
        "label": setting.label,
        "help": setting.help,
        "low": setting.low,
        "high": setting.high,
        "step": setting.step,
        "landmarks": [[place, text] for place, text in _LANDMARKS.items() if setting.low < place < setting.high],
        "disabled": disabled,
        "play": play,
        "value": q,
    }
    mount_control(f"slider-{setting.key}", header, store)
    return q


def settled(name: str) -> DeltaGenerator:
    """Make a container for sentences about the released q. It fades while a drag shows another q."""
    return st.container(key=f"settled-{name}")
