"""The settings in the link, turned into the arguments of `analyze` for one series."""

import re
from contextlib import suppress
from datetime import date
from typing import Any

from ordlib.analysis.settings import OPTIONS, Option, Settings, checked_settings
from ordlib.checks import InputError
from ordlib.ui import analyze_settings as s
from ordlib.ui import state
from ordlib.ui.views.analyze.entries import Entry
from ordlib.ui.views.analyze.series_settings import own

_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/.](\d\d?)(?:[-/.](\d\d?))?|(\d\d)(\d\d))?")
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})")


def setting_for(name: str, entry: Entry) -> Any:
    """The setting that holds this argument: the visit's, or the series' own."""
    if name == "method" and state.current(s.SOURCE) == "figure5":
        return s.FIGURE_METHOD
    setting = s.ARGUMENTS[name]
    return own(setting, entry.id) if setting in s.OF_A_SERIES else setting


def arguments_for(entry: Entry) -> tuple[Settings, list[str]]:
    """The arguments, and a message for each setting that is refused and so left at its default."""
    settings, refusals = Settings(), []
    for name, option in OPTIONS.items():
        linked = state.current(setting_for(name, entry))
        if linked in ("", s.AUTO, option.default):
            continue
        try:
            if option.form == "day" and entry.series.times is None:
                raise InputError("The series has no dates.")
            settings = checked_settings({**settings, name: _value(option, linked)})
        except InputError as error:
            refusals.append(f"The setting “{option.label}” is not used. {error}")
    return settings, refusals


def _value(option: Option, linked: Any) -> Any:
    if not isinstance(linked, str):
        return linked
    text = linked.strip()
    if option.form == "flag":
        return text == "1"
    if option.form == "day":
        return iso_date(text)
    return int(text) if option.form == "whole" and text.isdecimal() else text.lower()


def linked_value(value: Any) -> str:
    """How a link writes a value of a correction."""
    return str(int(value) if isinstance(value, bool) else value).lower()


def iso_date(text: str) -> str:
    """A typed year, month or day as ISO text. The year may come last if the day cannot be taken for the month."""
    readings = set()
    if found := _YEAR_FIRST.fullmatch(text):
        readings = {_iso(*filter(None, found.groups()))}
    elif found := _YEAR_LAST.fullmatch(text):
        first, second, year = found.groups()
        readings = {_iso(year, first, second), _iso(year, second, first)}
    dates = sorted(filter(None, readings))
    if len(dates) == 1:
        return dates[0]
    cause = f"could be {' or '.join(dates)}" if dates else "is not a date"
    raise InputError(f"“{text}” {cause}. Write the year first, as in 2008, 2008-09 or 2008-09-15.")


def _iso(year: str, month: str = "", day: str = "") -> str | None:
    with suppress(ValueError):
        parts = date(int(year), int(month or 1), int(day or 1)).isoformat().split("-")
        return "-".join(parts[: 1 + bool(month) + bool(day)])
    return None
