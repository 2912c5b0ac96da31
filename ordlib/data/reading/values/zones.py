"""UTC offsets become a time zone, so that times keep both their true spacing and their local clock."""

import re
from datetime import timedelta, timezone

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats

# Names that mean one offset wherever they are used. Others, such as CST and IST, leave the clock as it is written.
_NAMED_HOURS = {"Z": 0, "UTC": 0, "GMT": 0, "BST": 1, "CET": 1, "CEST": 2, "MEZ": 1, "MESZ": 2, "EST": -5, "EDT": -4}
# One zone for each common rule of daylight saving. A zone is used only if it gives every offset in the file.
_ZONES = (
    *("America/New_York", "America/Chicago", "America/Denver", "America/Los_Angeles", "America/Halifax"),
    *("America/Sao_Paulo", "America/Mexico_City", "America/Santiago", "Europe/London", "Europe/Berlin"),
    *("Europe/Athens", "Europe/Moscow", "Europe/Istanbul", "Asia/Jerusalem", "Asia/Tehran", "Africa/Cairo"),
    *("Australia/Sydney", "Australia/Adelaide", "Pacific/Auckland"),
)


def offset_minutes(zone: str) -> float:
    if found := re.search(r"([-+])(\d\d?):?(\d\d)?$", zone):
        minutes = 60 * int(found[2]) + int(found[3] or 0)
        return np.nan if minutes > 15 * 60 else -minutes if found[1] == "-" else minutes
    return 60 * _NAMED_HOURS.get(zone.strip(), np.nan)


def with_offsets(local: NDArray[np.datetime64], minutes: Floats) -> pd.DatetimeIndex:
    minutes = _filled(minutes)
    return in_zone(local - minutes.astype(np.int64).astype("m8[m]"), minutes)


def in_zone(utc: NDArray[np.datetime64], minutes: Floats) -> pd.DatetimeIndex:
    """`minutes` holds each row's offset, or one for all."""
    minutes = _filled(minutes)
    instants = pd.DatetimeIndex(utc, copy=False, tz="UTC")
    if minutes.min() < minutes.max():
        # The rows on both sides of each change, and a spread of the others.
        changes = np.flatnonzero(np.diff(minutes))[:1000]
        rows = np.concatenate([changes, changes + 1, np.arange(0, len(utc), len(utc) // 5000 + 1)])
        rows = rows[utc[rows] < np.datetime64("2200")]
        local = utc[rows] + minutes[rows].astype(np.int64).astype("m8[m]")
        for zone in _ZONES:
            try:
                if (instants[rows].tz_convert(zone).tz_localize(None) == local).all():
                    return instants.tz_convert(zone)
            except KeyError:  # The system has no such zone.
                continue
    # Under the largest offset no midnight slips into the day before.
    return instants.tz_convert(timezone(timedelta(minutes=float(minutes.max()))))


def _filled(minutes: Floats) -> Floats:
    """A row with no offset takes its neighbor's."""
    return pd.Series(minutes).ffill().bfill().fillna(0).to_numpy() if np.isnan(minutes).any() else minutes
