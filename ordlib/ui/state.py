"""The URL holds every setting: a page reads them from it, and a control writes them back.

Streamlit's own binding is not used, because it writes labels into links and loses values between pages.
"""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from ordlib.ui.setting_types import Setting, Value

_TOKENS = "url_tokens"


def load() -> None:
    """Take the URL as it stands. The frame calls this first on every run."""
    st.session_state[_TOKENS] = st.query_params.to_dict()


def tokens() -> dict[str, str]:
    return dict(st.session_state[_TOKENS])


def current(setting: Setting[Value]) -> Value:
    token = st.session_state[_TOKENS].get(setting.key)
    return setting.default if token is None else setting.parse(token)


def encode(values: Mapping[Setting[Any], Any]) -> dict[str, str]:
    """URL parameters for these values. Defaults are left out, which makes them part of the promise of a link."""
    return {setting.key: setting.token(value) for setting, value in values.items() if value != setting.default}


def change(values: Mapping[Setting[Any], Any]) -> None:
    """Store new values. Call it from a widget's callback, so that the page is drawn with them."""
    # Start from the session's copy: after two quick moves, the browser's URL may still lack the first.
    changed = {setting.key for setting in values}
    updated = {key: token for key, token in tokens().items() if key not in changed} | encode(values)
    st.session_state[_TOKENS] = updated
    st.query_params.from_dict(updated)
