"""Decide whether a table holds price bars (open, high, low, close) or quotes, and which column to read."""

from collections.abc import Callable
from itertools import permutations
from typing import NamedTuple, TypeAlias

import numpy as np

from ordlib.checks import Floats
from ordlib.data.header_words import Meaning, is_all_known, own_words, words
from ordlib.data.kinds import persistence
from ordlib.data.reading.plan.behavior import is_constant, is_indicator, is_row_number, is_volume

FirstRows: TypeAlias = Callable[[int], Floats]

_MOST_COLUMNS = 16  # Bars are sought among all pairs of columns.
_RANGE = (Meaning.OPEN, Meaning.HIGH, Meaning.LOW)
# These head a part of a bar, and just as often a measurement.
_EVERYDAY_WORDS = frozenset({"count", "size", "signal", "factor", "coefficient", "supply", "var", "quantity", "qty"})


class Fields(NamedTuple):
    """One instrument's columns of numbers, by their index in the table.

    `first_rows(index)` gives a stretch of a column, oldest first, from which to judge how it behaves.
    """

    headers: dict[int, str]
    meanings: dict[int, Meaning]
    first_rows: FirstRows

    def having(self, *wanted: Meaning) -> list[int]:
        return [index for index, meaning in self.meanings.items() if meaning in wanted]

    def is_market_word(self, index: int) -> bool:
        """Tell whether the header has only known words, and none that is common outside markets."""
        header = self.headers[index]
        everyday = _EVERYDAY_WORDS & set(words(header))
        return self.meanings[index] is not Meaning.UNKNOWN and not own_words(header) and not everyday


class Bars(NamedTuple):
    """The price columns to read, and the reason to show for it.

    `close` is the quoted close beside an adjusted one. `parts` are the columns that the numbers show to be the open,
    high, low and close. `priced` is false if they could also be measurements with a daily range.
    """

    columns: list[int]
    why: str
    close: int | None = None
    parts: tuple[int, ...] = ()
    priced: bool = True


def find_bars(fields: Fields) -> Bars | None:
    """Find the price column of bars or quotes, or None if nothing shows that the table is from a market."""
    if found := _by_words(fields) or _by_numbers(fields):
        return found
    plain = [index for index in fields.meanings if is_all_known(fields.headers[index])]
    quotes = [index for index in fields.having(Meaning.MID, Meaning.QUOTE) if index in plain]
    if quotes and fields.having(Meaning.QUOTE):
        return Bars([min(quotes, key=fields.meanings.__getitem__)], "the mid quote, or else the first")
    opens = [index for index in fields.having(Meaning.OPEN) if index in plain]
    if opens and not fields.having(Meaning.UNKNOWN, Meaning.MID, Meaning.VALUE):
        return Bars(opens[:1], "the open, as the bars have no close")
    return None


def quoted_close(fields: Fields, index: int) -> int | None:
    """Find the column of quoted closes, if this column holds adjusted ones."""
    closes = [other for meaning in (Meaning.CLOSE, Meaning.LAST, Meaning.PRICE) for other in fields.having(meaning)]
    return closes[0] if closes and fields.meanings[index] is Meaning.ADJUSTED else None


def is_plain_part(fields: Fields, bars: Bars, index: int) -> bool:
    """Tell whether a column can go unread with no note: an open, a volume, a change, an indicator or a constant."""
    header, meaning, close = fields.headers[index], fields.meanings[index], bars.columns[0]
    if index in bars.parts or index == bars.close or fields.is_market_word(index):
        return True
    ranged = bool(bars.parts or fields.having(*_RANGE, Meaning.QUOTE))
    if meaning > Meaning.UNKNOWN and (ranged or fields.having(Meaning.VOLUME)):
        return True
    if meaning is not Meaning.UNKNOWN and own_words(header) == own_words(fields.headers[close]) != []:
        return True
    values = fields.first_rows(index)
    if is_constant(values) or is_row_number(values) or is_indicator(values, fields.first_rows(close)):
        return True
    return ranged and not fields.having(Meaning.VOLUME) and is_volume(values)


def _by_words(fields: Fields) -> Bars | None:
    """Find the price by its header.

    A word for a price counts if it stands alone, or beside the bar's other parts: "Close Brothers" is a bank, but
    "SPY.Close" beside "SPY.Open" is a close.
    """
    headers, meanings = fields.headers, fields.meanings
    parts = {tuple(own_words(headers[index])) for index in fields.having(*_RANGE, Meaning.VOLUME)}
    priced = fields.having(Meaning.ADJUSTED, Meaning.CLOSE, Meaning.LAST, Meaning.PRICE)
    names = {index: tuple(own_words(headers[index])) for index in priced}
    adjusted = {names[index] for index in fields.having(Meaning.ADJUSTED)}
    parts |= adjusted & {names[index] for index in priced if meanings[index] is not Meaning.ADJUSTED}
    ranged = any(not own_words(headers[index]) for index in fields.having(*_RANGE))
    alone = len(priced) == 1 and () in parts and not fields.having(Meaning.UNKNOWN)
    found = [index for index in priced if not names[index] or names[index] in parts or ranged or alone]
    if fields.having(Meaning.QUOTE):  # Quotes with no trades give a last price of 0 in every row.
        found = [index for index in found if np.nan_to_num(fields.first_rows(index)).any()]
    if not found:
        return None
    best = min(meanings[index] for index in found)
    found = [index for index in found if meanings[index] is best]
    bare = [index for index in found if is_all_known(headers[index])]
    why = {Meaning.ADJUSTED: "the adjusted close", Meaning.CLOSE: "the close"}.get(best, "the price")
    several = len(found) > 1 and (not bare or len({headers[index] for index in found}) == 1)
    if several and not fields.having(*_RANGE):
        # "Price (gold)" beside "Price (oil)" and "SPX" is a table of instruments.
        return Bars(found, why) if bare or best is Meaning.ADJUSTED else None
    column = min(bare or found, key=lambda index: len(words(headers[index])))
    return Bars([column], why, quoted_close(fields, column))


def _by_numbers(fields: Fields) -> Bars | None:
    """Find the close where no header names it: it lies between a high and a low, and the next bar opens near it."""
    unsure = fields.having(Meaning.UNKNOWN, Meaning.VALUE, Meaning.MID, *_RANGE)
    if not 2 < len(unsure) <= _MOST_COLUMNS:
        return None
    filled = [index for index in unsure if np.isfinite(fields.first_rows(index)).mean() > 0.5]
    complete = np.all([np.abs(fields.first_rows(index)) < 1e100 for index in filled], axis=0)
    if np.sum(complete) < 2:
        return None
    columns = {index: fields.first_rows(index)[complete] for index in filled}
    ranges = []
    for high, low in permutations(columns, 2):
        if _is_range(columns[high], columns[low]):
            others = [index for index in columns if index not in (high, low)]
            inside = [index for index in others if _varies_within(columns[index], columns[high], columns[low])]
            ranges.append((len(inside), -np.median(columns[high] - columns[low]), inside, others))
    count, _, inside, others = max(ranges, default=(0, 0, [], []))
    if count < 2:  # A day's lowest, highest and mean temperature are no bar.
        return None
    gaps = {pair: np.abs(columns[pair[0]][1:] - columns[pair[1]][:-1]).mean() for pair in permutations(inside, 2)}
    opening, close = min(gaps, key=gaps.__getitem__)
    if fields.meanings[close] in _RANGE:
        return None
    sure = bool(gaps[opening, close] < np.abs(columns[close] - columns[opening]).mean())
    parts = tuple(index for index in columns if sure and (index in inside or index not in others))
    if adjusted := [index for index in others if _adjusts(columns[index], columns[close])]:
        return Bars(adjusted[:1], "an adjusted close: the close times a steady factor", close, parts)
    return Bars([close], "a close: it lies between a high and a low", None, parts, sure)


def _is_range(high: Floats, low: Floats) -> bool:
    """Tell whether two columns are a high and a low. These are about a step apart, unlike two instruments."""
    if np.mean(high >= low) < 0.98 or not (high > low).any() or np.median(low) < np.median(high) / 2:
        return False
    wanders = len(high) < 50 or persistence(high) > 0.5
    return bool(wanders and np.mean(high - low) < 12 * np.abs(np.diff(high + low)).mean() / 2)


def _varies_within(values: Floats, high: Floats, low: Floats) -> bool:
    """Tell whether the values stay between the high and the low, at a new place in each row."""
    if np.mean((values <= high) & (values >= low)) < 0.98:
        return False
    # A bank's rates for buying and selling keep their distance from each other, as the parts of a bar never do.
    distances = (high - values, values - low, high - low)
    if len(values) >= 10 and any(np.abs(np.diff(gap)).mean() < gap.mean() / 10 for gap in distances):
        return False
    wide = high - low > 1e-100
    place = (values - low)[wide] / (high - low)[wide]
    return bool(len(place) < 30 or (place.std() > 0.1 and persistence(place) < 0.6))


def _adjusts(values: Floats, close: Floats) -> bool:
    """Tell whether the values are an adjusted close: the close times a factor that changes on a few days."""
    if min(values.min(), close.min()) <= 0 or len(close) < 30:
        return False
    factor = np.log(values) - np.log(close)
    steady = np.median(np.abs(np.diff(factor))) < np.median(np.abs(np.diff(np.log(close)))) / 20
    return bool(steady and factor.any() and np.median(factor) <= 0)
