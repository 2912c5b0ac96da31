"""Streamlit controls that show a setting, keep it in the URL and return its value."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.ui.setting_types import Choice, Choices, Flag, Real, Setting, Stops, Text, Value, Whole
from ordlib.ui.state import change, current


def key_of(setting: Setting[Any]) -> str:
    """Return the key of the widget that shows the setting now. It starts with `setting-` and its own key."""
    renewals = st.session_state.get(f"renewals-{setting.key}")
    return f"setting-{setting.key}-{renewals}" if renewals else f"setting-{setting.key}"


def bound(
    setting: Setting[Value],
    *,
    shown: Callable[[Value], Any] = lambda value: value,
    stored: Callable[[Any], Value] = lambda value: value,
    resets: Sequence[Setting[Any]] = (),
    argument: str | None = None,
) -> dict[str, Any]:
    """Return the arguments that tie a Streamlit widget to a setting. `shown` and `stored` convert between the two.

    A change by hand also puts the settings in `resets` back to their defaults. `argument` is the widget's name for
    its first value. Without it the value is sent on every run, which briefly pulls a quick hand back.
    """
    value = shown(current(setting))
    # A widget is never told of a new value, but replaced by one that starts there. In a closed popover it would miss
    # the news, and later report its old value as if the visitor had chosen it.
    if st.session_state.get(key_of(setting), value) != value:
        st.session_state[f"renewals-{setting.key}"] = st.session_state.get(f"renewals-{setting.key}", 0) + 1
    key, defaults = key_of(setting), {other: other.default for other in resets}
    if argument is None:
        st.session_state[key] = value
    tied = {"key": key, "on_change": lambda: change(defaults | {setting: stored(st.session_state[key])})}
    return tied | {argument: value} if argument else tied


def _labeled(setting: Setting[Any], options: dict[str, Any], **ties: Any) -> dict[str, Any]:
    ties.setdefault("argument", "value")
    return {"label": setting.label, "help": setting.help} | bound(setting, **ties) | options


def slider(setting: Setting[Value], **options: Any) -> Value:
    value, arguments = current(setting), _labeled(setting, options)
    if isinstance(setting, Real):
        st.slider(min_value=setting.low, max_value=setting.high, step=setting.step, **arguments)
    elif isinstance(setting, Whole):
        st.slider(min_value=setting.low, max_value=setting.high, **arguments)
    elif isinstance(setting, Stops):
        st.select_slider(options=setting.stops, format_func="{:,}".format, **arguments)
    elif isinstance(setting, Choice):
        st.select_slider(options=list(setting.options), format_func=setting.options.__getitem__, **arguments)
    else:
        raise TypeError(f"No slider can show a {type(setting).__name__}.")
    return value


def number_box(setting: Whole, **options: Any) -> int:
    st.number_input(min_value=setting.low, max_value=setting.high, **_labeled(setting, options))
    return current(setting)


def select_box(setting: Choice, **options: Any) -> str:
    # Always set: the browser knows only labels, and would keep the old one when a token's label changes.
    arguments = _labeled(setting, options, argument=None)
    st.selectbox(options=list(setting.options), format_func=setting.options.__getitem__, **arguments)
    return current(setting)


def segments(setting: Choice, **options: Any) -> str:
    st.segmented_control(
        options=list(setting.options),
        format_func=setting.options.__getitem__,
        required=True,
        **_labeled(setting, options, argument="default"),
    )
    return current(setting)


def pills(setting: Choices, **options: Any) -> tuple[str, ...]:
    st.pills(
        options=list(setting.options),
        format_func=setting.options.__getitem__,
        selection_mode="multi",
        **_labeled(setting, options, shown=list, stored=tuple, argument="default"),
    )
    return current(setting)


def toggle(setting: Flag, **options: Any) -> bool:
    st.toggle(**_labeled(setting, options))
    return current(setting)


def text_box(setting: Text, *, resets: Sequence[Setting[Any]] = (), **options: Any) -> str:
    st.text_input(max_chars=setting.max_length, **_labeled(setting, options, resets=resets))
    return current(setting)


def draw_again(seed: Whole, **options: Any) -> int:
    """Show a button that moves on to the next seed."""
    st.button("Draw again", on_click=change, args=({seed: (current(seed) + 1) % (seed.high + 1)},), **options)
    return current(seed)


def open_tab(setting: Choice) -> tuple[str, DeltaGenerator]:
    """Show a row of tabs. Return the open one's token and container, so that only it is computed."""
    tokens = {label: token for token, label in setting.options.items()}
    # No `argument`: another default would make new tabs, and take the keyboard's focus from them.
    tied = bound(setting, shown=setting.options.__getitem__, stored=tokens.__getitem__)
    tabs = st.tabs(list(tokens), **tied)
    return current(setting), tabs[list(setting.options).index(current(setting))]
