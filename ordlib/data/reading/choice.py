"""Which of an instrument's columns to read: by the words of their headers, or else by their numbers."""

import re
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from ordlib.checks import Floats
from ordlib.data.reading.bars import find_close, is_indicator, is_price, is_row_number, is_volume
from ordlib.data.reading.numeric_times import in_order
from ordlib.data.reading.words import Role, is_plain, role_of, words

FirstRows: TypeAlias = Callable[[int], Floats]

_MOST_BAR_COLUMNS = 16
_BAR_PARTS = (Role.OPEN, Role.HIGH, Role.LOW)


class Choice(NamedTuple):
    """A column to read, with the plain close if it is an adjusted one."""

    column: int
    close: int | None = None


def roles_of(headers: dict[int, str]) -> dict[int, Role]:
    roles = {index: role_of(header) for index, header in headers.items()}
    tickers = [index for index, header in headers.items() if re.fullmatch(r"[A-Z]{1,4}", header)]
    unknown = sum(roles[index] is Role.UNKNOWN for index in tickers)
    # Among many tickers, LOW and MA are two more.
    if unknown > max(1, len(tickers) / 2) and all(roles[index] > Role.LOW for index in roles.keys() - set(tickers)):
        roles |= {index: Role.UNKNOWN for index in tickers if headers[index] != "VOL"}
    return roles


def choose(headers: dict[int, str], first_rows: FirstRows) -> list[Choice]:
    """One choice for a table of bars or quotes, and one for each column of a wide table."""
    roles = roles_of(headers)
    if min(roles.values()) <= Role.PRICE and (named := _by_words(headers, roles)):
        first = named[0].column
        # Quotes with no trades give a last price of 0 in every row.
        if Role.QUOTE in roles.values() and not np.nan_to_num(first_rows(first)).any():
            return choose({index: header for index, header in headers.items() if index != first}, first_rows)
        return named
    if bar := _by_numbers(roles, first_rows):
        return [bar]

    plain = [index for index in _having(roles, Role.MID, Role.QUOTE, Role.VALUE) if is_plain(headers[index])]
    many = len(_having(roles, Role.UNKNOWN)) > 1
    if plain and (not many or Role.QUOTE in roles.values()):
        return [Choice(min(plain, key=roles.__getitem__))]
    names = [index for index in headers if _may_name_a_series(roles[index], headers[index], first_rows, index, many)]
    found = _series(sorted({*names, *plain}), headers, first_rows)
    if not any(is_price(first_rows(index)) for index in found):
        found = sorted({*found, *_having(roles, Role.RETURN)})
    # "Time" may also head what was measured, such as a reaction time.
    measured = (index for index in _having(roles, Role.ROW, Role.TIME) if not is_row_number(first_rows(index)))
    found = found or _having(roles, *_BAR_PARTS)[:1] or _having(roles, Role.OTHER, Role.INDICATOR) or list(measured)
    return [Choice(index) for index in found]


def _having(roles: dict[int, Role], *wanted: Role) -> list[int]:
    return [index for index, role in roles.items() if role in wanted]


def _by_words(headers: dict[int, str], roles: dict[int, Role]) -> list[Choice]:
    """Empty if the words are part of names, as in "Gold price" beside "Oil price"."""
    found = _having(roles, best := min(roles.values()))
    plain = [index for index in found if is_plain(headers[index])]
    if not _having(roles, *_BAR_PARTS):
        if not plain and (best is Role.PRICE or len(found) > 1) and Role.ADJUSTED not in roles.values():
            return []
        if len(found) > 1 and (not plain or len({headers[index] for index in found}) == 1):
            return [Choice(index) for index in found]
    return [with_close(min(plain or found, key=lambda index: len(words(headers[index]))), roles)]


def _by_numbers(roles: dict[int, Role], first_rows: FirstRows) -> Choice | None:
    unsure = _having(roles, Role.UNKNOWN, Role.VALUE, Role.MID, *_BAR_PARTS)
    if len(unsure) > _MOST_BAR_COLUMNS or not (bar := find_close({index: first_rows(index) for index in unsure})):
        return None
    close, adjusted = bar
    return None if roles[close] in _BAR_PARTS else Choice(close) if adjusted is None else Choice(adjusted, close)


def _may_name_a_series(role: Role, header: str, first_rows: FirstRows, index: int, among_many: bool) -> bool:
    """A known word says little inside a name ("Max temperature", "Small Cap"), or if the numbers belie it."""
    if role <= Role.UNKNOWN:
        return role is Role.UNKNOWN or not is_plain(header)
    if role is Role.INDICATOR or not np.nansum((values := first_rows(index)) % 1):
        return False
    if role >= Role.ROW:
        return not in_order(values)
    return among_many and not is_plain(header) and "market cap" not in " ".join(words(header)) and is_price(values)


def with_close(index: int, roles: dict[int, Role]) -> Choice:
    closes = [other for wanted in (Role.CLOSE, Role.LAST, Role.PRICE) for other in roles if roles[other] is wanted]
    return Choice(index, closes[0] if closes and roles[index] is Role.ADJUSTED else None)


def _series(unknown: list[int], headers: dict[int, str], first_rows: FirstRows) -> list[int]:
    """The columns that are neither row numbers nor, beside a price, its volume or indicators."""
    if len(headers) == 1:
        return unknown
    kept = [index for index in unknown if not _numbers_rows(index, headers, first_rows(index))]
    if any(is_price(first_rows(index)) and not _is_constant(first_rows(index)) for index in kept):
        kept = [index for index in kept if not is_volume(first_rows(index))]
        if len(kept) <= _MOST_BAR_COLUMNS:
            prices = [first_rows(index) for index in kept if is_price(first_rows(index))]
            kept = [index for index in kept if not any(is_indicator(first_rows(index), price) for price in prices)]
    # A pegged currency is a series. A constant whole number, or one with no header, is a setting.
    constant = [index for index in kept if _is_constant(first_rows(index))]
    settings = {index for index in constant if not (headers[index] and np.nansum(first_rows(index) % 1))}
    return [index for index in kept if index not in settings] or kept


def _numbers_rows(index: int, headers: dict[int, str], values: Floats) -> bool:
    unnamed_first = index == 0 and not headers[index] and any(headers.values())
    return (unnamed_first and not np.nansum(values % 1)) or (
        is_row_number(values) and (index == min(headers) or len(values) >= 20)
    )


def _is_constant(values: Floats) -> bool:
    return len(np.unique(values[np.isfinite(values)])) < 2
