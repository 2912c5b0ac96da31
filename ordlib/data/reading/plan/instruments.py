"""Which rows and columns belong to each instrument, in long, wide and side-by-side tables."""

from itertools import pairwise

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.data.reading import limits
from ordlib.data.reading.plan.evidence import Evidence
from ordlib.data.reading.spelling.cells import Cell
from ordlib.data.reading.spelling.fields import split_headers
from ordlib.data.reading.spelling.words import Meaning, is_plain, meaning_of, words
from ordlib.data.reading.table.columns import Table
from ordlib.data.reading.values.timeline import Timeline


def side_by_side(evidence: Evidence, dated: list[int]) -> list[range]:
    """The columns of tables of one make that stand next to each other, each starting with dates of its own."""
    table = evidence.table
    whole = [range(len(table.columns))]
    edges = [*sorted(dated), len(table.columns)]
    if len(dated) < 2 or Cell.NUMBER in table.contents[: edges[0]]:
        return whole
    # With no header, a second column of epoch times is more likely the end of each bar.
    if not any(table.headers) and table.contents[edges[1]] is Cell.NUMBER:
        return whole
    blocks = [range(start, stop) for start, stop in pairwise(edges)]
    makes = {
        tuple(evidence.meanings[index] for index in block[1:] if table.contents[index] is Cell.NUMBER)
        for block in blocks
    }
    if len(makes) > 1 or () in makes:
        return whole
    limits.check_series(len(blocks))
    return blocks


def owners(table: Table, values: list[int]) -> dict[str, dict[int, str]]:
    """Each instrument that the headers name, with the field in each of its columns. Most tables name none: ""."""
    fields = {index: (table.instruments[index], table.headers[index]) for index in values}
    if not any(owner for owner, _ in fields.values()):
        fields = split_headers({index: table.headers[index] for index in values}) or fields
    owned: dict[str, dict[int, str]] = {}
    for index, (owner, header) in fields.items():
        owned.setdefault(owner, {})[index] = header
    return owned


def key_columns(evidence: Evidence, free: list[int], timeline: Timeline) -> tuple[int, ...]:
    """Those of the `free` columns that name the instrument of each row in a long table."""
    table = evidence.table
    values = [index for index in free if table.contents[index] is Cell.NUMBER]
    candidates = [index for index in free if index not in evidence.asked.values() and _repeats(evidence, index)]
    candidates.sort(key=lambda index: (_key_rank(table.headers[index]), table.contents[index] is Cell.NUMBER))
    codes, keys = np.zeros(len(table), dtype=np.int64), list[int]()
    stamps = timeline.elapsed if timeline.times is None else timeline.times.asi8
    for index in candidates[:8]:
        named = _key_rank(table.headers[index]) == 0 and not keys
        numeric = table.contents[index] is Cell.NUMBER
        if numeric and not named and (values == [index] or stamps is None or not _clashes(stamps, codes)):
            continue
        if len(set(table.samples[index])) == 1 and not named and keys:
            continue
        labels, label_codes = evidence.parser.labels(index)
        joint, pairs = pd.factorize(codes * len(labels) + label_codes)
        if named or len(labels) == 1:
            splits = named or (_key_rank(table.headers[index]) == 1 and not numeric and not keys)
        elif stamps is not None and (before := _clashes(stamps, codes)) > len(table) / 20:
            splits = _clashes(stamps, joint) < before / (100 if numeric else 10) and len(pairs) <= len(table) / 2
        else:
            splits = not numeric and not keys and _separates_values(evidence, values, joint, table.headers[index])
        if splits:
            limits.check_series(len(pairs))
            codes = joint
            keys.append(index)
    return tuple(keys)


def _key_rank(header: str) -> int:
    """0 for "Ticker", 1 for a looser word such as "Name", 2 for any other."""
    return 2 if meaning_of(header) is not Meaning.TICKER else 0 if any(map(is_plain, words(header))) else 1


def _repeats(evidence: Evidence, index: int) -> bool:
    cells, meaning = evidence.table.samples[index], evidence.meanings[index]
    repeats = len(set(cells)) < len(cells)
    if evidence.table.contents[index] is Cell.NUMBER and meaning is not Meaning.TICKER:
        return meaning in (Meaning.UNKNOWN, Meaning.ROW) and repeats and not any("." in cell for cell in cells)
    return bool(cells) and (meaning is Meaning.TICKER or repeats)


def _clashes(stamps: NDArray, codes: NDArray[np.int64]) -> int:
    """How many rows repeat both the time and the group of another."""
    if (stamps[1:] > stamps[:-1]).all() or (stamps[1:] < stamps[:-1]).all():
        return 0
    ranks, found = pd.factorize(stamps, use_na_sentinel=False)
    return len(stamps) - len(pd.unique(codes * len(found) + ranks))


def _separates_values(evidence: Evidence, values: list[int], codes: NDArray[np.int64], header: str) -> bool:
    """Where no times clash: whether the groups are interleaved series, or blocks under a header such as "Name"."""
    if not values or codes.max() >= min(limits.MAX_SERIES, len(codes) / 10):
        return False
    if _key_rank(header) == 1:
        return True
    column = pd.Series(evidence.numbers(values[0])[:20_000].clip(-1e100, 1e100))
    return bool(column.groupby(codes[:20_000]).diff().abs().mean() < column.diff().abs().mean() / 5)
