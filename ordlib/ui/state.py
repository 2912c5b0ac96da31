"""The URL holds every setting: a page reads them from it, and a control writes them back.

Streamlit's own binding is not used, because it writes labels into links and loses values between pages.
"""

from collections.abc import Mapping
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.ui.setting_types import Setting, Value
from ordlib.ui.show import show_note

_TOKENS, _MISREAD = "url_tokens", "misread_tokens"


def load(slot: DeltaGenerator) -> None:
    """Take the URL as it stands. The frame calls this first on every run, with an `st.empty()` for mistyped values."""
    st.session_state[_TOKENS] = st.query_params.to_dict()
    st.session_state[_MISREAD] = slot, {}


def tokens(values: Mapping[Setting[Any], Any] | None = None) -> dict[str, str]:
    """The URL's parameters, with these values in place of its own."""
    changed = {setting.key for setting in values or {}}
    return {key: token for key, token in st.session_state[_TOKENS].items() if key not in changed} | encode(values or {})


def current(setting: Setting[Value]) -> Value:
    token = st.session_state[_TOKENS].get(setting.key)
    if token is None:
        return setting.default
    if not setting.takes(token):
        _say_misread(setting, token)
    return setting.parse(token)


def _say_misread(setting: Setting[Any], token: str) -> None:
    slot, said = st.session_state[_MISREAD]
    if setting.key not in said:
        used = setting.parse(token)
        instead = "ignores it" if used in (None, "") else f"uses {setting.token(used)}"
        said[setting.key] = f"The link's “{setting.key}={token[:40]}” is not a valid value, so the page {instead}."
        with slot:
            show_note(" ".join(said.values()))


def encode(values: Mapping[Setting[Any], Any]) -> dict[str, str]:
    """URL parameters for these values. Defaults are left out, which makes them part of the promise of a link."""
    return {setting.key: setting.token(value) for setting, value in values.items() if value != setting.default}


def change(values: Mapping[Setting[Any], Any]) -> None:
    """Store new values. Call it from a widget's callback, so that the page is drawn with them."""
    # Start from the session's copy: after two quick moves, the browser's URL may still lack the first.
    st.session_state[_TOKENS] = tokens(values)
    st.query_params.from_dict(tokens())
