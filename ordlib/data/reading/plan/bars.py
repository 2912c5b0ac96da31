"""Whether a table holds market bars or quotes, and if so, which column is the close and which its plain parts."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from ordlib.checks import Floats
from ordlib.data.reading.plan.behavior import find_bar, is_constant, is_indicator, is_row_number, is_volume
from ordlib.data.reading.spelling.words import Meaning, is_plain, own_words, words

FirstRows: TypeAlias = Callable[[int], Floats]

_MOST_COLUMNS = 16  # Bars are sought among all pairs of columns.
_RANGE = (Meaning.OPEN, Meaning.HIGH, Meaning.LOW)
# These head a part of a bar, and just as often a measurement.
_EVERYDAY_WORDS = frozenset({"count", "size", "signal", "factor", "coefficient", "supply", "var", "quantity", "qty"})


class Fields(NamedTuple):
    """An instrument's columns of numbers: their headers, what those mean, and their oldest values first."""

    headers: dict[int, str]
    meanings: dict[int, Meaning]
    first_rows: FirstRows

    def having(self, *wanted: Meaning) -> list[int]:
        return [index for index, meaning in self.meanings.items() if meaning in wanted]

    def is_market_word(self, index: int) -> bool:
        """Whether the header is a known word with no name in it, and hardly used outside markets."""
        header = self.headers[index]
        everyday = _EVERYDAY_WORDS & set(words(header))
        return self.meanings[index] is not Meaning.UNKNOWN and not own_words(header) and not everyday


class Bars(NamedTuple):
    """The columns to read, the quoted close if they hold an adjusted one, and the parts that the numbers show."""

    columns: list[int]
    why: str
    close: int | None = None
    parts: tuple[int, ...] = ()
    priced: bool = True


def find_bars(fields: Fields) -> Bars | None:
    """Find the price column of bars or quotes, or None if nothing shows that the table is from a market."""
    if found := _by_words(fields) or _by_numbers(fields):
        return found
    plain = [index for index in fields.meanings if is_plain(fields.headers[index])]
    quotes = [index for index in fields.having(Meaning.MID, Meaning.QUOTE) if index in plain]
    if quotes and fields.having(Meaning.QUOTE):
        return Bars([min(quotes, key=fields.meanings.__getitem__)], "the mid quote, or else the first")
    opens = [index for index in fields.having(Meaning.OPEN) if index in plain]
    if opens and not fields.having(Meaning.UNKNOWN, Meaning.MID, Meaning.VALUE):
        return Bars(opens[:1], "the open, as the bars have no close")
    return None


def quoted_close(fields: Fields, index: int) -> int | None:
    """The plain close, if the column is an adjusted one."""
    closes = [other for meaning in (Meaning.CLOSE, Meaning.LAST, Meaning.PRICE) for other in fields.having(meaning)]
    return closes[0] if closes and fields.meanings[index] is Meaning.ADJUSTED else None


def is_plain_part(fields: Fields, bars: Bars, index: int) -> bool:
    """Whether nobody would miss the column: an open, a volume, a change, an indicator or a constant."""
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
    """A word for a price counts if it stands alone, or if the bar's other parts stand beside it: "Close Brothers" is
    a bank, but "SPY.Close" beside "SPY.Open" is a close."""
    headers, meanings = fields.headers, fields.meanings
    parts = {tuple(own_words(headers[index])) for index in fields.having(*_RANGE, Meaning.VOLUME)}
    priced = fields.having(Meaning.ADJUSTED, Meaning.CLOSE, Meaning.LAST, Meaning.PRICE)
    names = {index: tuple(own_words(headers[index])) for index in priced}
    adjusted = {names[index] for index in fields.having(Meaning.ADJUSTED)}
    parts |= adjusted & {names[index] for index in priced if meanings[index] is not Meaning.ADJUSTED}
    ranged = any(not own_words(headers[index]) for index in fields.having(*_RANGE))
    alone = len(priced) == 1 and () in parts and not fields.having(Meaning.UNKNOWN)
    found = [index for index in priced if not names[index] or names[index] in parts or ranged or alone]
    found = [index for index in found if not fields.having(Meaning.QUOTE) or _has_trades(fields, index)]
    if not found:
        return None
    best = min(meanings[index] for index in found)
    found = [index for index in found if meanings[index] is best]
    bare = [index for index in found if is_plain(headers[index])]
    why = {Meaning.ADJUSTED: "the adjusted close", Meaning.CLOSE: "the close"}.get(best, "the price")
    several = len(found) > 1 and (not bare or len({headers[index] for index in found}) == 1)
    if several and not fields.having(*_RANGE):
        # "Price (gold)" beside "Price (oil)" and "SPX" is a table of instruments.
        return Bars(found, why) if bare or best is Meaning.ADJUSTED else None
    column = min(bare or found, key=lambda index: len(words(headers[index])))
    return Bars([column], why, quoted_close(fields, column))


def _has_trades(fields: Fields, index: int) -> bool:
    """Quotes with no trades give a last price of 0 in every row."""
    return bool(np.nan_to_num(fields.first_rows(index)).any())


def _by_numbers(fields: Fields) -> Bars | None:
    unsure = fields.having(Meaning.UNKNOWN, Meaning.VALUE, Meaning.MID, *_RANGE)
    if not 2 < len(unsure) <= _MOST_COLUMNS:
        return None
    bar = find_bar({index: fields.first_rows(index) for index in unsure})
    if bar is None or fields.meanings[bar.close] in _RANGE:
        return None
    if bar.adjusted is not None:
        return Bars([bar.adjusted], "an adjusted close: the close times a steady factor", bar.close, bar.parts)
    return Bars([bar.close], "a close: it lies between a high and a low", None, bar.parts, bool(bar.parts))
