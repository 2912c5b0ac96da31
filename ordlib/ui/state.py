"""The URL holds every setting: a page reads them from it, and a control writes them back.

Streamlit's own binding is not used, because it writes labels into links and loses values between pages.
"""

from collections.abc import Mapping
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.ui.setting_types import KNOWN_KEYS, Setting, Value
from ordlib.ui.show import show_note

_TOKENS, _MISREAD = "url_tokens", "misread_tokens"


def linked() -> dict[str, str]:
    """Return the URL's parameters, whatever the case of their keys, and also if `&` was copied as `&amp;`."""
    return {key.lower().removeprefix("amp;"): token for key, token in st.query_params.items()}


def load(slot: DeltaGenerator) -> None:
    """Read the URL. The frame calls this first on every run, with an `st.empty()` for a note on what is mistyped."""
    st.session_state[_TOKENS] = {key: token for key, token in linked().items() if _is_known(key)}
    st.session_state[_MISREAD] = slot, {}
    # Mail programs and web sites add keys of the kind utm_source.
    if unknown := [key[:40] for key in linked() if not _is_known(key) and not key.startswith("utm_")]:
        _say("", f"No page has a setting called “{'” or “'.join(unknown[:5])}”, so that part of the link is ignored.")


def _is_known(key: str) -> bool:
    # A dot sets off the series that a setting is for. The lessons declare their keys only once their page is opened.
    return key.partition(".")[0] in KNOWN_KEYS or key.startswith("try_")


def tokens(values: Mapping[Setting[Any], Any] | None = None) -> dict[str, str]:
    """Return the URL's parameters, with these values in place of its own."""
    changed = {setting.key for setting in values or {}}
    return {key: token for key, token in st.session_state[_TOKENS].items() if key not in changed} | encode(values or {})


def current(setting: Setting[Value]) -> Value:
    """Return the value that the URL gives a setting, and tell the visitor if it is not valid."""
    token = st.session_state[_TOKENS].get(setting.key)
    if token is None:
        return setting.default
    used = setting.parse(token)
    if not setting.takes(token):
        instead = "ignores it" if used in (None, "") else f"uses {setting.token(used)}"
        _say(setting.key, f"The link's “{setting.key}={token[:40]}” is not a valid value, so the page {instead}.")
    return used


def _say(key: str, text: str) -> None:
    slot, said = st.session_state[_MISREAD]
    if key not in said:
        said[key] = text
        with slot:
            show_note(" ".join(said.values()))


def encode(values: Mapping[Setting[Any], Any]) -> dict[str, str]:
    """Return the URL parameters for these values. Defaults are left out."""
    return {setting.key: setting.token(value) for setting, value in values.items() if value != setting.default}


def change(values: Mapping[Setting[Any], Any]) -> None:
    """Store new values. Call it from a widget's callback, so that the page is drawn with them."""
    # Start from the session's copy: after two quick moves, the browser's URL may still lack the first.
    st.session_state[_TOKENS] = tokens(values)
    st.query_params.from_dict(tokens())
