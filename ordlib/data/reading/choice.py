"""Which of an instrument's columns to read: by the words of their headers, or else by their numbers."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ordlib.checks import Floats, InputError
from ordlib.data.reading.bars import find_close, is_price, is_row_number, is_volume
from ordlib.data.reading.words import Role, is_plain, role_of

_BAR_PARTS = (Role.OPEN, Role.HIGH, Role.LOW)


class Choice(NamedTuple):
    """A column to read, with the plain close if it is an adjusted one."""

    index: int
    close: int | None = None


def roles_of(headers: dict[int, str]) -> dict[int, Role]:
    roles = {index: role_of(header) for index, header in headers.items()}
    tickers = [index for index, header in headers.items() if re.fullmatch(r"[A-Z]{1,4}", header)]
    unknown = sum(roles[index] is Role.UNKNOWN for index in tickers)
    # Among many tickers, LOW and MA are two more.
    if unknown > max(1, len(tickers) / 2) and all(roles[index] > Role.LOW for index in roles.keys() - set(tickers)):
        roles |= {index: Role.UNKNOWN for index in tickers if headers[index] != "VOL"}
    return roles


def choose(headers: dict[int, str], first_rows: Callable[[int], Floats]) -> list[Choice]:
    """One choice for a table of bars or quotes, and one for each column of a wide table."""
    roles = roles_of(headers)

    def having(*wanted: Role) -> list[int]:
        return [index for index, role in roles.items() if role in wanted]

    best = min(roles.values())
    if best <= Role.PRICE:
        found = having(best)
        plain = [index for index in found if is_plain(headers[index])]
        if best is Role.PRICE and not plain and len(having(*_BAR_PARTS)) < 2:
            # "Gold price" names an instrument, so its neighbors may too.
            return [
                Choice(index) for index in sorted(found + _series(having(Role.UNKNOWN), headers, first_rows, found))
            ]
        if len(found) > 1 and not having(*_BAR_PARTS) and (not plain or len({headers[i] for i in found}) == 1):
            return [Choice(index) for index in found]
        return [with_close((plain or found)[0], roles)]

    unsure = having(Role.UNKNOWN, Role.VALUE, Role.MID, *_BAR_PARTS)
    if len(unsure) <= 16 and (bar := find_close({index: first_rows(index) for index in unsure})):
        close, adjusted = bar
        if roles[close] not in _BAR_PARTS:
            return [Choice(close) if adjusted is None else Choice(adjusted, close)]
    if plain := [index for index in having(Role.MID, Role.QUOTE, Role.VALUE) if is_plain(headers[index])]:
        if len(having(Role.UNKNOWN)) < 2 or Role.QUOTE in roles.values():
            return [Choice(min(plain, key=roles.__getitem__))]
    # With other words around it, as in "Max temperature", a weak word says little.
    named = [index for index, role in roles.items() if role <= Role.LOW and not is_plain(headers[index])]
    unknown = sorted(having(Role.UNKNOWN) + named + plain)
    for group in (_series(unknown, headers, first_rows), having(*_BAR_PARTS)[:1], having(Role.RETURN)):
        if group:
            return [Choice(index) for index in group]
    if others := having(Role.OTHER) or [i for i in having(Role.ROW, Role.TIME) if not is_row_number(first_rows(i))]:
        return [Choice(index) for index in others]
    shown = ", ".join(f'"{header or index + 1}"' for index, header in list(headers.items())[:5])
    raise InputError(f"The table has no prices, only {shown}: to read such a column all the same, ask for it by name.")


def with_close(index: int, roles: dict[int, Role]) -> Choice:
    closes = [other for wanted in (Role.CLOSE, Role.LAST, Role.PRICE) for other in roles if roles[other] is wanted]
    return Choice(index, closes[0] if closes and roles[index] is Role.ADJUSTED else None)


def _series(
    unknown: list[int], headers: dict[int, str], first_rows: Callable[[int], Floats], prices: list[int] | None = None
) -> list[int]:
    """The columns that are neither row numbers nor, beside a price, volumes."""
    if len(headers) == 1:
        return unknown
    kept = [index for index in unknown if not _numbers_rows(index, headers, first_rows(index))]
    if prices or any(is_price(first_rows(index)) and not _is_constant(first_rows(index)) for index in kept):
        kept = [index for index in kept if not is_volume(first_rows(index))]
    varying = [index for index in kept if headers[index] or not _is_constant(first_rows(index))]
    return varying or kept


def _numbers_rows(index: int, headers: dict[int, str], values: Floats) -> bool:
    unnamed_first = index == 0 and not headers[index] and any(headers.values())
    return (unnamed_first and not np.nansum(values % 1)) or (
        is_row_number(values) and (index == min(headers) or len(values) >= 20)
    )


def _is_constant(values: Floats) -> bool:
    return len(np.unique(values[np.isfinite(values)])) < 2
