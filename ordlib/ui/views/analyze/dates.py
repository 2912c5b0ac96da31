"""The range of dates to analyze. It is typed: a calendar opens on today, years from the data, and ignores Enter."""

import calendar
import re
from datetime import date

import streamlit as st

from ordlib.checks import InputError
from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.setting_types import Day
from ordlib.ui.views.analyze.entries import Entry

_TYPED = re.compile(r"(\d{4})(?:[-/.](\d\d?)(?:[-/.](\d\d?))?|(\d\d)(\d\d))?")
_REFUSED = "refused-date"


def typed_day(text: str, *, last: bool) -> date | None:
    """A year, a month or a day, as its first day or its `last`. None for an empty box."""
    if not text.strip():
        return None
    try:
        if found := _TYPED.fullmatch(text.strip()):
            year, month, day = found[1], found[2] or found[4], found[3] or found[5]
            in_month = int(month or (12 if last else 1))
            days = calendar.monthrange(int(year), in_month)[1]
            return date(int(year), in_month, int(day or (days if last else 1)))
    except ValueError:
        pass
    raise InputError(f"“{text}” is not a date. Write the year first, as in 2008, 2008-09 or 2008-09-15.")


def range_text() -> str:
    start, end = state.current(s.START), state.current(s.END)
    if start and end:
        return f"{start} to {end}"
    return f"From {start}" if start else f"Up to {end}" if end else ""


def date_boxes(entries: list[Entry]) -> None:
    """An empty box shows where the data begin or end."""
    dated = [entry.series.times for entry in entries if entry.series.times is not None]
    first = min((times[0].date() for times in dated), default=None)
    last = max((times[-1].date() for times in dated), default=None)
    with st.container(horizontal=True, wrap=False):
        _box(s.START, first)
        _box(s.END, last)
    if refusal := st.session_state.pop(_REFUSED, None):
        st.text(refusal)
    else:
        st.caption("Type a year, a month or a day, such as 2008 or 2008-09-15, and press Enter.")


def _box(setting: Day, limit: date | None) -> None:
    def stored(text: str) -> date | None:
        try:
            return typed_day(text, last=setting is s.END)
        except InputError as error:
            st.session_state[_REFUSED] = str(error)
            return state.current(setting)

    tied = widgets.bound(setting, shown=lambda day: str(day or ""), stored=stored, resets=[s.AGAINST], argument="value")
    st.text_input(setting.label, placeholder=str(limit or ""), width=150, autocomplete="off", **tied)
