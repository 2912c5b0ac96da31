"""Which series the verdict and the tabs speak of. The link has its number, which follows it when others come or go."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.setting_types import Choice
from ordlib.ui.views.analyze.entries import Entry

_LISTED = "series-listed"

# A file and a place in it, since a file's settings change its series' names. For any other series, its name.
Identity = tuple[str, int]


def _numbers(names: Sequence[str]) -> Choice:
    return replace(s.SERIES, options={str(number): name for number, name in enumerate(names, 1)})


def series_control(source: str, entries: list[Entry]) -> Entry | None:
    numbers = _numbers([entry.series.name for entry in entries])
    # The link itself lists the examples, so there its number is always right, also after Back.
    if source != "examples":
        _follow(source, _identities(entries))
    if len(entries) < 2:
        return next(iter(entries), None)
    return entries[int(widgets.select_box(numbers, width=210)) - 1]


def choose_examples() -> None:
    """The callback of the examples' control. The page turns to an example that was just chosen."""
    before, chosen = state.current(s.CHOSEN_EXAMPLES), st.session_state[widgets.key_of(s.CHOSEN_EXAMPLES)]
    judged = before[int(state.current(_numbers(before))) - 1] if before else None
    wanted = next((token for token in chosen if token not in before), judged)
    state.change({s.CHOSEN_EXAMPLES: tuple(chosen)})
    _turn_to(chosen.index(wanted) if wanted in chosen else 0, another=wanted != judged or judged not in chosen)


def _turn_to(place: int, *, another: bool) -> None:
    """What was set for one series does not pass to `another` that takes its place."""
    resets = {setting: setting.default for setting in s.OF_THE_SERIES} if another else {}
    state.change({s.SERIES: str(place + 1), **resets})


def _identities(entries: list[Entry]) -> list[Identity]:
    seen: Counter[str] = Counter()
    identities = []
    for entry in entries:
        origin = entry.file or entry.series.name
        identities.append((origin, seen[origin]))
        seen[origin] += 1
    return identities


def _follow(source: str, now: list[Identity]) -> None:
    """Stay with the judged series, unless it is gone or a new file has come."""
    listed: dict[str, list[Identity]] = st.session_state.setdefault(_LISTED, {})
    before = listed.get(source, [])
    if before and now != before:
        judged = before[int(state.current(_numbers([origin for origin, _ in before]))) - 1]
        new_file = source == "upload" and bool(now) and now[0] not in before
        wanted = [] if new_file else [found for found in (judged, (judged[0], 0)) if found in now]
        _turn_to(now.index(wanted[0]) if wanted else 0, another=not wanted)
    listed[source] = now
