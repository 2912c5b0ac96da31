"""Each series' own settings. The link is their only store, under keys such as `start.sp500` that end in the series' id.

Ids are never reused, so a setting cannot leak to another series. A bare key, with no id, applies to all the series
that a link opens. When the list of series changes, its value is copied to their own keys, and it is removed.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

import streamlit as st

from ordlib.ui import analyze_settings as s
from ordlib.ui import state
from ordlib.ui.setting_types import Setting, Text

AnySetting = TypeVar("AnySetting", bound=Setting[Any])
_LAST_RUN = "series-and-bare-keys"


def own(setting: AnySetting, series_id: str) -> AnySetting:
    """The series' own copy of a setting, whose default is the value of the bare key."""
    return replace(setting, key=f"{setting.key}.{series_id}", default=state.current(setting))


def copy_to_all(settings: Iterable[Setting[Any]], source_id: str, ids: Sequence[str]) -> None:
    values = {setting: state.current(own(setting, source_id)) for setting in settings}
    state.change({own(setting, each): value for setting, value in values.items() for each in ids})


def forget(id_prefix: str) -> None:
    """Drop the settings of every series whose id has this prefix."""
    keys = [key for key in state.tokens() if key.partition(".")[2].startswith(id_prefix)]
    state.change({Text(key, "", "", 0): "" for key in keys})


def chosen(token: str, names: Sequence[str], default: int = 0) -> str:
    """The one of `names` that a link gives by name, or by its number from 1."""
    numbered = {str(number): name for number, name in enumerate(names, 1)}
    return token if token in names else numbered.get(token, names[default])


def pin_bare_keys(ids: list[str]) -> None:
    """If the list of series has changed, copy each bare key to the keys of the series that were listed before.

    Doing so on arrival would rewrite the address, and trap the browser's Back button.
    """
    bare = {setting: state.current(setting) for setting in (*s.OF_A_SERIES, s.SERIES)}
    ids_before, bare_before = st.session_state.get(_LAST_RUN, ([], {}))
    st.session_state[_LAST_RUN] = ids, bare
    if not ids_before or ids == ids_before:
        return
    changes: dict[Setting[Any], Any] = {}
    for setting, value in bare.items():
        # A value that has changed came with a new link, and is meant for the new list.
        if value == setting.default or value != bare_before[setting]:
            continue
        if setting is not s.SERIES:
            changes[setting] = setting.default
            for copy in (own(setting, each) for each in ids_before):
                changes[replace(copy, default=setting.default)] = state.current(copy)
        elif value.isdecimal():
            changes[setting] = chosen(value, ids_before)
    if changes:
        state.change(changes)
