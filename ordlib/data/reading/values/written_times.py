"""Parse a column of written dates and clock times. Times with UTC offsets get a zone that keeps their local clock."""

import re
from datetime import timedelta, timezone

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from ordlib.checks import Flags, Floats
from ordlib.data.reading.spelling.cells import PADDING
from ordlib.data.reading.spelling.dates import CLOCK, RESPELLINGS, STAMP, Parts, date_parts
from ordlib.data.reading.table.columns import Column, distinct, is_text, sample
from ordlib.data.reading.values.days import Dates, Days, open_dates
from ordlib.progress import checkpoint

Durations = NDArray[np.timedelta64]

# Names that mean one offset wherever they are used. Others, such as CST and IST, leave the clock as it is written.
_NAMED_HOURS = {"Z": 0, "UTC": 0, "GMT": 0, "BST": 1, "CET": 1, "CEST": 2, "MEZ": 1, "MESZ": 2, "EST": -5, "EDT": -4}
# One zone for each common rule of daylight saving. A zone is used only if it gives every offset in the file.
_ZONES = (
    *("America/New_York", "America/Chicago", "America/Denver", "America/Los_Angeles", "America/Halifax"),
    *("America/Sao_Paulo", "America/Mexico_City", "America/Santiago", "Europe/London", "Europe/Berlin"),
    *("Europe/Athens", "Europe/Moscow", "Europe/Istanbul", "Asia/Jerusalem", "Asia/Tehran", "Africa/Cairo"),
    *("Australia/Sydney", "Australia/Adelaide", "Pacific/Auckland"),
)


def read_written_dates(column: Column) -> Dates:
    """Parse dates with or without a clock time, with NaT where a cell is no date."""
    if not is_text(column):
        return pd.DatetimeIndex(column.to_pandas())
    if (standard := _read_standard(column)) is not None:
        return standard
    found = pc.extract_regex(stamps := _plain(column), STAMP)
    dated = pc.binary_join_element_wise(pc.struct_field(found, "day"), pc.struct_field(found, "year"), "")
    day_texts, day_codes = distinct(pc.coalesce(dated, stamps))
    clock_texts, clock_codes = distinct(pc.struct_field(found, "clock").fill_null(""))
    texts = day_texts.to_pylist()
    clocks, offsets = _clocks(clock_texts)
    clocks[pc.equal(clock_texts, "").to_numpy(zero_copy_only=False)] = 0

    def placed(days: Days) -> pd.DatetimeIndex:
        local = days.astype("M8[us]")[day_codes] + clocks[clock_codes]
        if np.isnan(offsets).all():
            return pd.DatetimeIndex(local, copy=False)
        minutes = filled_from_neighbors(offsets[clock_codes])
        return _in_zone(local - minutes.astype(np.int64).astype("m8[m]"), minutes)

    parts: list[Parts | None] = []
    for start in range(0, len(texts), 10_000):
        checkpoint()
        parts += map(date_parts, texts[start : start + 10_000])
    return open_dates(parts, placed, dotted=any("." in text for text in texts[:5]))


def _read_standard(column: Column) -> pd.DatetimeIndex | None:
    """Parse the column quickly with Arrow if every row is ISO 8601, and else give None."""
    first = re.fullmatch(r"[12]\d{3}-\d\d-\d\d([ T][\d:.]+)?(?P<zone>Z|[-+]\d\d:\d\d)?", column[0].as_py())
    for unit in ("us", "ns") if first else ():
        zone = first and first["zone"]
        try:
            moments = column.cast(pa.timestamp(unit, "UTC" if zone else None)).to_numpy()
        except pa.ArrowInvalid:
            continue
        if not zone:
            return pd.DatetimeIndex(moments, copy=False)
        if pc.all(pc.ends_with(column, zone)).as_py():
            return _in_zone(moments, np.array([_offset_minutes(zone)]))
        return _in_zone(moments, _offsets(pc.utf8_slice_codeunits(column, -6)))
    return None


def _offsets(zones: Column) -> Floats:
    texts, codes = distinct(zones)
    return np.array([_offset_minutes(zone) for zone in texts.to_pylist()], dtype=float)[codes]


def read_clocks(column: Column) -> Durations:
    """Parse clock times as the time since midnight, with NaT where a cell is none."""
    texts, codes = distinct(column)
    return _clocks(_plain(texts))[0][codes]


def _plain(texts: Column) -> Column:
    texts = pc.utf8_trim(pc.utf8_normalize(texts, "NFKC") if _any(texts, "[\xa0\u202f０-：]") else texts, PADDING)
    for pattern, spelling in RESPELLINGS:
        if _any(texts, pattern):
            texts = pc.replace_substring_regex(texts, pattern, spelling)
    return pc.replace_substring(texts, "  ", " ")


def _any(texts: Column, pattern: str) -> bool:
    return any(re.search(pattern, text[:80]) for text in sample(texts))


def _clocks(texts: Column) -> tuple[Durations, Floats]:
    """Parse clock times into the time since midnight and the minutes ahead of UTC, which are NaN if not given."""
    found = pc.extract_regex(texts, f"^{CLOCK}$")

    def field(name: str) -> Column:
        return pc.struct_field(found, name).fill_null("")

    def number(digits: Column) -> NDArray[np.int64]:
        return pc.utf8_lpad(digits, 1, "0").cast(pa.int64()).to_numpy()

    def says(pattern: str) -> Flags:
        half_of_day = pc.binary_join_element_wise(field("early"), field("late"), "")
        return pc.match_substring_regex(half_of_day, pattern).to_numpy(zero_copy_only=False)

    hour, minute, second = (number(field(name)) for name in ("hour", "minute", "second"))
    micro = number(pc.utf8_slice_codeunits(pc.utf8_rpad(field("fraction"), 6, "0"), 0, 6))
    real = found.is_valid().to_numpy(zero_copy_only=False) & (hour <= 24) & (minute < 60) & (second <= 60)
    hour = np.where(says(".") & (hour <= 12), hour % 12 + 12 * says("^[Pp]|후|下"), hour)
    clocks = (((hour * 60 + minute) * 60 + second) * 10**6 + micro).astype("m8[us]")
    clocks[~real] = np.timedelta64("NaT", "us")
    return clocks, _offsets(field("zone"))


def _offset_minutes(zone: str) -> float:
    if found := re.search(r"([-+])(\d\d?):?(\d\d)?$", zone):
        minutes = 60 * int(found[2]) + int(found[3] or 0)
        return np.nan if minutes > 15 * 60 else -minutes if found[1] == "-" else minutes
    return 60 * _NAMED_HOURS.get(zone.strip(), np.nan)


def _in_zone(utc: NDArray[np.datetime64], minutes: Floats) -> pd.DatetimeIndex:
    """Find a time zone with these UTC offsets. `minutes` holds each row's offset, or one for all."""
    minutes = filled_from_neighbors(minutes)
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


def filled_from_neighbors(values: Floats) -> Floats:
    """Replace each NaN by the value before it, or else the one after it, or else 0."""
    return pd.Series(values).ffill().bfill().fillna(0).to_numpy() if np.isnan(values).any() else values
