"""Which of an instrument's columns are read unless the user says otherwise: the close of bars, or else all."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from ordlib.data.header_words import Meaning, is_all_known, meaning_of, plain_words, without_brackets, words
from ordlib.data.kinds import SHORT
from ordlib.data.reading.plan import behavior
from ordlib.data.reading.plan.bars import Fields, FirstRows, find_bars, is_plain_part
from ordlib.data.reading.plan.time_forms import in_order, is_even, is_whole
from ordlib.data.units import as_unit

_SYMBOL = r"[A-Z]{2,5}|\^[A-Z0-9]+|[A-Z0-9]{1,8}[.=-][A-Z]{1,4}"
_MEASURES = frozenset("TEMP TMAX TMIN TAVG PRES RH HR BPM WIND FLOW LOAD DEPTH LEVEL SPEED VALUE VOLUME".split())  # noqa: SIM905
_MOST_COMPARED = 16
_BESIDE_A_PRICE = (Meaning.OPEN, Meaning.HIGH, Meaning.LOW, Meaning.INDICATOR)
_POSITION = re.compile(r"((position|pos|centroid|center|location) )*[xyz]( (position|pos|coordinate))?")
_FLAG = "a flag, or a count that starts over"
_CODE = "a code: it takes only a few values"
_CODE_WORDS = frozenset({"flag", "flags", "code", "quality", "qc", "status"})
_DESCRIPTIONS = {Meaning.VOLUME: "a volume", Meaning.INDICATOR: "an indicator", Meaning.RETURN: "a return"}


class Selection(NamedTuple):
    """The columns to read, and a reason for every column. `missed` are unread ones that a user may have wanted."""

    columns: list[int]
    why: dict[int, str]
    missed: list[int]
    close: int | None = None
    priced: bool = False


def fields_of(headers: dict[int, str], first_rows: FirstRows) -> Fields:
    """Give each column the meaning of its header, unless it is a ticker that only looks like a word, as LOW does."""
    meanings = {index: meaning_of(header) for index, header in headers.items()}
    tickers = {index for index, header in headers.items() if re.fullmatch(r"[A-Z]{1,4}", header)}
    unknown = sum(meanings[index] is Meaning.UNKNOWN for index in tickers)
    # Among many tickers, LOW and MA are two more.
    if unknown > max(1, len(tickers) / 2) and all(meanings[index] > Meaning.LOW for index in headers.keys() - tickers):
        meanings |= {index: Meaning.UNKNOWN for index in tickers if headers[index] != "VOL"}
    if sum(meaning <= Meaning.PRICE or meaning is Meaning.UNKNOWN for meaning in meanings.values()) > 2:
        worded = [index for index, meaning in meanings.items() if meaning in _BESIDE_A_PRICE]
        meanings |= {index: Meaning.UNKNOWN for index in worded if _is_own_instrument(index, headers, first_rows)}
    return Fields(headers, meanings, first_rows)


def _is_own_instrument(index: int, headers: dict[int, str], first_rows: FirstRows) -> bool:
    """Tell whether a column headed like a low or an average is in fact a price that moves apart from the others."""
    values = first_rows(index)
    if len(values) < SHORT or not behavior.is_market_price(values):
        return False
    nearest = sorted(headers.keys() - {index}, key=lambda other: abs(other - index))[:_MOST_COMPARED]
    return not any(behavior.stays_with(values, first_rows(other)) for other in nearest)


def select(fields: Fields, *, tracked: bool) -> Selection:
    """Choose the positions of tracks, or else the close of bars, or else every measurement."""
    if tracked and (positions := position_columns(fields)):
        others = [index for index in fields.headers if index not in positions]
        moving = [index for index in others if not behavior.is_constant(fields.first_rows(index))]
        missed = [index for index in moving if not _why_no_measurement(fields, index)]
        why = dict.fromkeys(others, "only positions are read") | dict.fromkeys(positions, "a position")
        return Selection(positions, why, missed)
    if bars := find_bars(fields):
        others = [index for index in fields.headers if index not in bars.columns]
        missed = [index for index in others if not is_plain_part(fields, bars, index)]
        why = dict.fromkeys(others, "a part of the price bar") | dict.fromkeys(missed, "only the price is read")
        return Selection(bars.columns, why | dict.fromkeys(bars.columns, bars.why), missed, bars.close, bars.priced)
    if len(fields.headers) == 1:
        return Selection(list(fields.headers), dict.fromkeys(fields.headers, "the only column of values"), [])

    counters = {index: how for index in fields.headers if (how := _why_no_measurement(fields, index))}
    kept = [index for index in fields.headers if index not in counters]
    constants = [index for index in kept if behavior.is_constant(fields.first_rows(index))]
    # A pegged currency is a series among the others. Any other constant is a setting.
    pegged = [index for index in constants if re.fullmatch("[A-Z]{3}", fields.headers[index])]
    constants = [index for index in constants if index not in pegged or is_whole(fields.first_rows(index))]
    kept = [index for index in kept if index not in constants]
    companions = _companions(fields, kept)
    kept = [index for index in kept if index not in companions]
    passed = _beside_the_value(fields, kept)
    kept = [index for index in kept if index not in passed] or constants or list(counters)[-1:]

    why = counters | dict.fromkeys(constants, "it never changes") | companions | passed
    missed = [*passed, *companions]
    missed += [index for index in counters if why[index] in (_CODE, _FLAG) or not in_order(fields.first_rows(index))]
    if not fields.having(Meaning.VALUE):  # Beside "Value", constants are its unit and its number of decimals.
        missed += [index for index in constants if fields.headers[index]]
    return Selection(kept, why | dict.fromkeys(kept, "a column of values"), sorted(set(missed) - set(kept)))


def ticker_columns(fields: Fields, times: pd.DatetimeIndex | None) -> list[int]:
    """Find the columns that hold prices under their tickers. TEMP looks like one too, so the values must agree."""
    columns = fields.having(Meaning.UNKNOWN)
    # A lone ticker, or a long code such as DCOILWTICO, also needs a market's calendar.
    weekdays_only = times is not None and times[:2000].day_of_week.max() == 4 and times[:2000].day.nunique() > 14
    symbol = _SYMBOL + ("|[A-Z]{6,12}" if weekdays_only else "")
    headers = [fields.headers[index] for index in columns]
    count = sum(bool(re.fullmatch(symbol, header)) and header not in _MEASURES for header in headers)
    named = count > len(columns) / 2 and (weekdays_only or count > 1)
    traded = named and np.mean([behavior.is_market_price(fields.first_rows(index)) for index in columns[:20]]) > 0.6
    return columns if traded else []


def position_columns(fields: Fields) -> list[int]:
    """Find the columns that move, under headers such as "x", "POSITION_X", "x_um" or "x [micron]"."""
    found = []
    for index, header in fields.headers.items():
        parts = words(without_brackets(header))
        parts = parts[:-1] if parts[1:] and as_unit(parts[-1]) else parts
        if _POSITION.fullmatch(" ".join(parts)) and not behavior.is_constant(fields.first_rows(index)):
            found.append(index)
    return found


def _why_no_measurement(fields: Fields, index: int) -> str | None:
    """Say why a column is a row number, a flag, a code or a part of the time, or give None if it is none of them."""
    header, meaning, values = fields.headers[index], fields.meanings[index], fields.first_rows(index)
    unnamed_first = index == 0 and not header and any(fields.headers.values())
    counts_up = behavior.is_row_number(values) and (index == min(fields.headers) or len(values) >= 20)
    named_so = meaning is Meaning.ROW and (is_whole(values) or is_even(values))
    if counts_up or named_so or (unnamed_first and is_whole(values)):
        return "it numbers the rows"
    if behavior.is_cyclic_count(values):
        return _FLAG
    if behavior.is_code(values, named=bool(_CODE_WORDS & set(words(header)))):
        return _CODE
    # "Time" may also head what was measured, such as a reaction time, but a month or a weekday is a small number.
    calendar = is_whole(values) and not (values > 366).any() and not is_all_known(header) and len(words(header)) == 1
    return "a part of the time" if meaning is Meaning.TIME and (calendar or in_order(values)) else None


def _companions(fields: Fields, kept: list[int]) -> dict[int, str]:
    """Find the volumes, changes and indicators beside prices that have no header such as "close", with reasons."""
    first_rows = fields.first_rows
    bare = not any(fields.headers.values())
    suspects = [index for index in kept if bare or Meaning.RETURN <= fields.meanings[index] <= Meaning.VOLUME]
    if not suspects or (bare and len(kept) > _MOST_COMPARED):
        return {}
    prices = [index for index in kept if (bare or index not in suspects) and behavior.is_price(first_rows(index))]
    prices = prices[:_MOST_COMPARED]
    changes = any(fields.is_market_word(index) for index in fields.having(Meaning.RETURN, Meaning.OTHER))
    found = {}
    for index in suspects:
        values, meaning = first_rows(index), fields.meanings[index]
        if any(behavior.is_indicator(values, first_rows(price)) for price in prices if price != index):
            found[index] = "a change or a moving average of another column"
        elif meaning is Meaning.VOLUME or bare:
            if (prices or changes) and (behavior.is_size(values) if bare else behavior.is_volume(values)):
                found[index] = "a volume"
        elif prices and (fields.is_market_word(index) or "market cap" in plain_words(fields.headers[index])):
            found[index] = _DESCRIPTIONS.get(meaning, "it comes with a price")
    # With no header, it takes one price and nothing but its companions to tell trades from measurements.
    return {} if bare and len(kept) - len(found) > 1 else found


def _beside_the_value(fields: Fields, kept: list[int]) -> dict[int, str]:
    """Find the columns to pass over for one called "Value" or "Average": none, if several have names of their own."""
    main = [index for index in fields.having(Meaning.MID, Meaning.VALUE) if is_all_known(fields.headers[index])]
    main = [index for index in main if index in kept]
    if not main or len(fields.having(Meaning.UNKNOWN)) > 1:
        return {}
    best = min(main, key=fields.meanings.__getitem__)
    return {index: f'"{fields.headers[best]}" is read instead' for index in kept if index != best}
