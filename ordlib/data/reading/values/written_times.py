"""A column of written dates, clock times or both becomes times."""

import re

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from ordlib.data.reading.spelling.cells import PADDING
from ordlib.data.reading.spelling.dates import CLOCK, RESPELLINGS, STAMP, Parts, date_parts
from ordlib.data.reading.table.columns import Column, distinct, is_text, sample
from ordlib.data.reading.values.days import Dates, Days, open_dates
from ordlib.data.reading.values.zones import in_zone, offset_minutes, with_offsets
from ordlib.progress import checkpoint

Durations = NDArray[np.timedelta64]


def read_written_dates(column: Column) -> Dates:
    """NaT where a cell is no date."""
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
        return with_offsets(local, offsets[clock_codes])

    parts: list[Parts | None] = []
    for start in range(0, len(texts), 10_000):
        checkpoint()
        parts += map(date_parts, texts[start : start + 10_000])
    return open_dates(parts, placed, dotted=any("." in text for text in texts[:5]))


def _read_standard(column: Column) -> pd.DatetimeIndex | None:
    """ISO 8601 in every row, which Arrow parses itself."""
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
            return in_zone(moments, np.array([offset_minutes(zone)]))
        zones, codes = distinct(pc.utf8_slice_codeunits(column, -6))
        return in_zone(moments, _offsets(zones)[codes])
    return None


def _offsets(zones: Column) -> NDArray[np.float64]:
    return np.array([offset_minutes(zone) for zone in zones.to_pylist()], dtype=float)


def read_clocks(column: Column) -> Durations:
    """The time since midnight, or NaT."""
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


def _clocks(texts: Column) -> tuple[Durations, NDArray[np.float64]]:
    """The time since midnight, and the minutes ahead of UTC (NaN if not given)."""
    found = pc.extract_regex(texts, f"^{CLOCK}$")

    def field(name: str) -> Column:
        return pc.struct_field(found, name).fill_null("")

    def number(digits: Column) -> NDArray[np.int64]:
        return pc.utf8_lpad(digits, 1, "0").cast(pa.int64()).to_numpy()

    def says(pattern: str) -> NDArray[np.bool_]:
        half_of_day = pc.binary_join_element_wise(field("early"), field("late"), "")
        return pc.match_substring_regex(half_of_day, pattern).to_numpy(zero_copy_only=False)

    hour, minute, second = (number(field(name)) for name in ("hour", "minute", "second"))
    micro = number(pc.utf8_slice_codeunits(pc.utf8_rpad(field("fraction"), 6, "0"), 0, 6))
    real = found.is_valid().to_numpy(zero_copy_only=False) & (hour <= 24) & (minute < 60) & (second <= 60)
    hour = np.where(says(".") & (hour <= 12), hour % 12 + 12 * says("^[Pp]|후|下"), hour)
    clocks = (((hour * 60 + minute) * 60 + second) * 10**6 + micro).astype("m8[us]")
    clocks[~real] = np.timedelta64("NaT", "us")
    zones, codes = distinct(field("zone"))
    return clocks, _offsets(zones)[codes]
