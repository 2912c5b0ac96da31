"""Which rows and columns belong to each instrument, in long, wide and side-by-side tables."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.data.reading import limits
from ordlib.data.reading.cells import Cell, tidy
from ordlib.data.reading.floats import Numbers
from ordlib.data.reading.table import Table, distinct
from ordlib.data.reading.times import Times
from ordlib.data.reading.words import Role, is_plain, role_of, words

Rows: TypeAlias = slice | NDArray[np.intp]


def side_by_side(table: Table, dated: list[int]) -> list[Table]:
    """Tables of one make that stand next to each other, each starting with dates of its own."""
    edges = [*sorted(dated), len(table.columns)]
    if len(dated) < 2 or Cell.NUMBER in table.contents[: edges[0]]:
        return [table]
    # With no header, a second column of epoch times is more likely the end of each bar.
    if not any(table.headers) and table.contents[edges[1]] is Cell.NUMBER:
        return [table]
    blocks = [slice(start, stop) for start, stop in pairwise(edges)]
    numeric = set(table.holding(Cell.NUMBER))
    makes = {
        tuple(role_of(table.headers[index]) for index in range(block.start + 1, block.stop) if index in numeric)
        for block in blocks
    }
    if len(makes) > 1 or () in makes:
        return [table]
    limits.check_series(len(blocks))
    return [
        Table(table.columns[block], table.headers[block], table.instruments[block], table.separator, table.notes)
        for block in blocks
    ]


def split_headers(headers: dict[int, str]) -> dict[int, tuple[str, str]] | None:
    """The instrument and the field in headers such as "AAPL.Close" or "Close_AAPL", if that is how they are made."""
    plain = [header for header in headers.values() if is_plain(header) and role_of(header) < Role.OPEN]
    best: dict[int, tuple[str, str]] = {}
    for field_first in (False, True):
        found = {index: next(_cuts(header, field_first), None) for index, header in headers.items()}
        cuts = {index: cut for index, cut in found.items() if cut}
        best = max(best, cuts, key=len)
    fields = Counter(field for _, field in best.values())
    repeated = any(count > 1 and role_of(field) <= Role.PRICE for field, count in fields.items())
    return best if repeated and len(fields) > 1 and not plain and 2 * len(best) > len(headers) else None


def _cuts(header: str, field_first: bool) -> Iterator[tuple[str, str]]:
    """Shortest instrument first, so that "Adj Close" stays whole and a ticker such as LOW is left over."""
    header = header.strip("()'")
    joints = list(re.finditer(r"[ ._:,'(|]+|(?<= )- ", header))
    for joint in joints[::-1] if field_first else joints:
        left, right = header[: joint.start()], header[joint.end() :]
        field, instrument = (left, right) if field_first else (right, left)
        if instrument.strip(" -") and is_plain(field):
            yield instrument.strip(" -"), field.strip(" -")


def row_groups(table: Table, numbers: Numbers, times: Times) -> tuple[dict[str, Rows], set[int]]:
    """The rows of each instrument in a long table, and the columns that name them."""
    candidates = [index for index in range(len(table.columns)) if index not in times.used and _repeats(table, index)]
    candidates.sort(key=lambda index: (_key_rank(table.headers[index]), table.contents[index] is Cell.NUMBER))
    values = [index for index in table.holding(Cell.NUMBER) if index not in times.used]
    codes, names, keys = np.zeros(len(table), dtype=np.int64), [""], set[int]()
    stamps = times.elapsed if times.index is None else times.index.asi8
    for index in candidates[:8]:
        named = _key_rank(table.headers[index]) == 0 and not keys
        numeric = table.contents[index] is Cell.NUMBER
        if numeric and not named and (values == [index] or stamps is None or not _clashes(stamps, codes)):
            continue
        if len(set(table.samples[index])) == 1 and not named and keys:
            continue
        labels, label_codes = _labels(table, index)
        joint, pairs = pd.factorize(codes * len(labels) + label_codes)
        if named or len(labels) == 1:
            splits = named or (_key_rank(table.headers[index]) == 1 and not numeric and not keys)
        elif stamps is not None and (before := _clashes(stamps, codes)) > len(table) / 20:
            splits = _clashes(stamps, joint) < before / (100 if numeric else 10) and len(pairs) <= len(table) / 2
        else:
            splits = not numeric and not keys and _parts_values(numbers, values, joint, table.headers[index])
        if splits:
            limits.check_series(len(pairs))
            names = [f"{names[pair // len(labels)]} {labels[pair % len(labels)]}".strip() for pair in pairs]
            codes = joint
            keys.add(index)
    if len(names) == 1:
        return {names[0]: slice(None)}, keys
    order = np.argsort(codes.astype(np.int16), kind="stable")
    groups = np.split(order, np.cumsum(np.bincount(codes))[:-1])
    return dict(zip(unique_names([name or "unnamed" for name in names]), groups, strict=True)), keys


def unique_names(names: list[str]) -> list[str]:
    taken: dict[str, None] = {}
    tried: Counter[str] = Counter()
    for name in names:
        unique = name
        while unique in taken:
            tried[name] += 1
            unique = f"{name} ({tried[name] + 1})"
        taken[unique] = None
    return list(taken)


def _key_rank(header: str) -> int:
    """0 for "Ticker", 1 for a looser word such as "Name", 2 for any other."""
    return 2 if role_of(header) is not Role.TICKER else 0 if any(map(is_plain, words(header))) else 1


def _repeats(table: Table, index: int) -> bool:
    cells, role = table.samples[index], role_of(table.headers[index])
    if table.contents[index] is Cell.NUMBER and role is not Role.TICKER:
        return role in (Role.UNKNOWN, Role.ROW) and len(set(cells)) < len(cells) and not any("." in c for c in cells)
    return bool(cells) and (role is Role.TICKER or len(set(cells)) < len(cells))


def _labels(table: Table, index: int) -> tuple[list[str], NDArray[np.intp]]:
    """Spellings that differ only in case or padding name one instrument."""
    texts, codes = distinct(table.columns[index])
    if len(texts) > 20 * limits.MAX_SERIES:
        return [""] * len(texts), codes.astype(np.intp)
    labels = np.array([tidy(text) for text in texts.to_pylist()], dtype=object)
    if (blank := (labels == "")[codes]).mean() > 0.5:  # A name above its rows is written once.
        codes = codes[np.maximum.accumulate(np.where(blank, 0, np.arange(len(codes))))]
    merged, _ = pd.factorize(np.array([label.casefold() for label in labels], dtype=object))
    return labels[np.unique(merged, return_index=True)[1]].tolist(), merged[codes]


def _clashes(stamps: NDArray, codes: NDArray[np.int64]) -> int:
    """How many rows repeat both the time and the group of another."""
    if (stamps[1:] > stamps[:-1]).all() or (stamps[1:] < stamps[:-1]).all():
        return 0
    ranks, found = pd.factorize(stamps, use_na_sentinel=False)
    return len(stamps) - len(pd.unique(codes * len(found) + ranks))


def _parts_values(numbers: Numbers, values: list[int], codes: NDArray[np.int64], header: str) -> bool:
    """Where no times clash: whether the groups are interleaved series, or blocks under a header such as "Name"."""
    if not values or codes.max() >= min(limits.MAX_SERIES, len(codes) / 10):
        return False
    if _key_rank(header) == 1:
        return True
    column = pd.Series(numbers[values[0]][:20_000].clip(-1e100, 1e100))
    return bool(column.groupby(codes[:20_000]).diff().abs().mean() < column.diff().abs().mean() / 5)
