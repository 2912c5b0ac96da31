"""Which rows and columns belong to each instrument, in long, wide and side-by-side tables, and to each track."""

import re
from itertools import pairwise

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.data.clocks import ticks_of
from ordlib.data.header_words import Meaning, is_all_known, meaning_of, plain_words, split_headers, words
from ordlib.data.reading import limits
from ordlib.data.reading.plan.evidence import Evidence
from ordlib.data.reading.plan.time_forms import in_order, is_whole
from ordlib.data.reading.spelling.cells import Cell
from ordlib.data.reading.table.columns import Table

_FEWEST_TIMES = 20
_FEW_TRACKS = 10  # So many are series of their own.
_TRACK = re.compile(r"(track|trajectory|traj|particle)( objects)? ?(id|no?|nr|number|index|label( \d+)?|name)?|t ?id")
_PLACE = re.compile(r"(station|site|location|sensor|device|city|country)( id| name| code)?")
_STATES = frozenset({"on", "off", "true", "false", "yes", "no", "open", "closed", "buy", "sell", ""})
_LASTING = 10  # A label that comes back in runs of this mean length is a state, as of a pump.
_COMPARED_ROWS, _COMPARED_COLUMNS = 20_000, 5


def side_by_side(evidence: Evidence, dated: list[int]) -> list[range]:
    """Split the columns into like tables that stand side by side, each starting with dates. Most files have one."""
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


def columns_by_instrument(table: Table, values: list[int]) -> dict[str, dict[int, str]]:
    """Map each instrument that the headers name to its columns and their fields. If none is named, the key is ""."""
    fields = {index: (table.instruments[index], table.headers[index]) for index in values}
    if not any(owner for owner, _ in fields.values()):
        fields = split_headers({index: table.headers[index] for index in values}) or fields
    owned: dict[str, dict[int, str]] = {}
    for index, (owner, header) in fields.items():
        owned.setdefault(owner, {})[index] = header
    return owned


def track_column(evidence: Evidence) -> int | None:
    """Find the column whose header names tracks, if it has many."""
    if (given := evidence.given("track")) is not None:
        return next(iter(given), None)
    table, times = evidence.table, evidence.given("time") or ()
    for index, header in enumerate(map(plain_words, table.headers)):
        if not _TRACK.fullmatch(header) or evidence.is_taken(index) or index in times:
            continue
        content = table.contents[index]
        if content is Cell.TEXT or (content is Cell.NUMBER and is_whole(evidence.sample(index))):
            count = evidence.parser.tracks(index).max() + 1
            # In Swedish "tid" is the time, and an aircraft's "track" is its direction.
            is_time = header == "tid" and count == len(table)
            if count > _FEW_TRACKS and not is_time and not (header == "track" and _runs_on(evidence, index)):
                return index
    return None


def _runs_on(evidence: Evidence, index: int) -> bool:
    """Tell whether the other numbers run on smoothly where this column changes, and none of them jumps."""
    others = [other for other in evidence.table.holding(Cell.NUMBER) if other != index][: 2 * _COMPARED_COLUMNS]
    jumps = [_jump_ratio(evidence, other, evidence.parser.tracks(index)) for other in others]
    return min(jumps, default=1) < 0.7 and max(jumps) < 2


def key_columns(evidence: Evidence, free: list[int], clock: pd.Index | None) -> tuple[int, ...]:
    """Find which of the `free` columns tell the series of a long table apart."""
    table = evidence.table
    numeric = [index for index in free if table.contents[index] is Cell.NUMBER]
    candidates = [index for index in free if index not in evidence.asked.values() and _repeats(evidence, index)]
    candidates.sort(key=lambda index: (_key_rank(table.headers[index]), index in numeric))
    tickers = [index for index in candidates[:1] if _key_rank(table.headers[index]) == 0]
    others = [index for index in candidates if index not in tickers and numeric != [index]]
    texts, numbers = ([index for index in others if (index in numeric) == wanted][:8] for wanted in (False, True))
    stamps = None if clock is None else ticks_of(clock)
    if evidence.track is not None:
        # Only where several films number their tracks alike does a further column tell series apart.
        return tuple(_keys_for_repeats(evidence, stamps, [evidence.track], [*tickers, *texts]))
    if stamps is None and (counter := _counter(evidence, numbers)) is not None:
        stamps = evidence.numbers(counter)
        numbers.remove(counter)

    # Whole numbers may be values, so they come last, and one at a time before all together.
    for extra in ([], *([index] for index in numbers), numbers):
        if set(numeric) - set(extra) and (keys := _keys_for_repeats(evidence, stamps, tickers, [*texts, *extra])):
            return (*tickers, *sorted(keys))
    return tuple(tickers or [index for index in texts if _is_key_by_values(evidence, index, numeric, stamps)][:1])


def _counter(evidence: Evidence, numbers: list[int]) -> int | None:
    """Find the column that stands for the time in a table with no dates, as the frame number of a film does."""
    counts = {index: len(evidence.parser.labels(index)[0]) for index in numbers if in_order(evidence.numbers(index))}
    return max((index for index in counts if counts[index] >= _FEWEST_TIMES), key=counts.__getitem__, default=None)


def _keys_for_repeats(evidence: Evidence, stamps: NDArray | None, known: list[int], keys: list[int]) -> list[int]:
    """Find the fewest `keys` that, with the `known` ones, leave no time repeated. The list is empty if none do."""
    if stamps is None or not keys or (stamps[1:] > stamps[:-1]).all() or (stamps[1:] < stamps[:-1]).all():
        return []
    ranks, times = pd.factorize(stamps, use_na_sentinel=False)

    def clashes(chosen: list[int]) -> int:
        return len(stamps) - len(pd.unique(evidence.parser.codes([*known, *chosen]) * len(times) + ranks))

    numeric = set(keys) & set(evidence.table.holding(Cell.NUMBER))
    before, after = clashes([]), clashes(keys)
    if before <= len(stamps) / 20 or after >= before / (100 if numeric else 10):
        return []
    for key in keys[::-1]:
        if clashes(rest := [other for other in keys if other != key]) <= after + before / 1000:
            keys = rest
    # Enough columns of any kind tell all rows apart. Real keys give series with many of the times.
    least = len(times) / 2 if len(numeric) > 1 else 2
    return keys if len(stamps) >= least * (evidence.parser.codes([*known, *keys]).max() + 1) else []


def _key_rank(header: str) -> int:
    """Rank a header as a key: 0 for "Ticker", 1 for a looser word such as "Name", and 2 for any other."""
    return 2 if meaning_of(header) is not Meaning.TICKER else 0 if any(map(is_all_known, words(header))) else 1


def _repeats(evidence: Evidence, index: int) -> bool:
    """Tell whether a column could be a key: it holds tickers, or texts or whole numbers that repeat."""
    cells, meaning = evidence.table.samples[index], evidence.meanings[index]
    repeats = len(set(cells)) < len(cells) or len(cells) < min(20, len(evidence.table) / 20)  # Or is written once.
    if evidence.table.contents[index] is Cell.NUMBER and meaning is not Meaning.TICKER:
        return meaning in (Meaning.UNKNOWN, Meaning.ROW) and repeats and not any("." in cell for cell in cells)
    return bool(cells) and (meaning is Meaning.TICKER or repeats)


def _is_key_by_values(evidence: Evidence, index: int, numeric: list[int], stamps: NDArray | None) -> bool:
    """Tell whether a column of a few texts names several series, although no time repeats.

    It does if its header says so, if its groups cover the same times, or if the numbers jump where it changes. But a
    machine's state is no key, since the jumps at its stops are a real part of one series.
    """
    codes, header = evidence.parser.codes([index]), evidence.table.headers[index]
    named = _key_rank(header) == 1
    # One stray row, such as a second header, makes no second series.
    if np.bincount(codes).max() >= len(codes) - 1:
        return named
    if not numeric or codes.max() >= min(limits.MAX_SERIES, len(codes) / 10):
        return False
    if named or _PLACE.fullmatch(plain_words(header)):
        return True
    changes = np.count_nonzero(np.diff(codes))
    # The rows are grouped by this column, and sorting them by time would shuffle the groups together.
    if stamps is not None and np.count_nonzero(np.diff(codes[np.argsort(stamps, kind="stable")])) > 10 * changes:
        return True
    labels = {label.casefold() for label in evidence.parser.labels(index)[0]}
    lasting = codes.max() < changes < len(codes) / _LASTING
    if labels <= _STATES or (lasting and not _take_turns(codes, evidence.numbers(numeric[0]))):
        return False
    least = 2 + 6 / np.sqrt(changes)  # At a few changes the step may be large by chance.
    jumps = [_jump_ratio(evidence, other, codes) > least for other in numeric[:_COMPARED_COLUMNS]]
    return 2 * sum(jumps) >= len(jumps)


def _take_turns(codes: NDArray[np.integer], values: Floats) -> bool:
    """Tell whether the labels last equally long, as a logger's channels do, and none of them is a standstill."""
    turns = np.diff(np.flatnonzero(np.diff(codes)))
    steady = len(turns) > 2 and np.mean(np.abs(turns - np.median(turns)) <= 1) > 0.9
    return bool(steady and pd.Series(values).groupby(codes).std().min() > 0)


def _jump_ratio(evidence: Evidence, index: int, codes: NDArray[np.integer]) -> float:
    """Divide a column's mean absolute step where the codes change by that between rows with the same code."""
    start = max(0, int(np.argmax(codes != codes[0])) - _COMPARED_ROWS // 2)
    part = slice(start, start + _COMPARED_ROWS)
    column, groups = pd.Series(evidence.numbers(index)[part].clip(-1e100, 1e100)), codes[part]
    across = column.diff().abs()[np.diff(groups, prepend=groups[0]) != 0].mean()
    within = column.groupby(groups).diff().abs().mean()
    # A label that only sorts values with no memory by their size, as "up" and "down" do, names no series.
    if within > 0.7 * (column - column.groupby(groups).transform("mean")).std() and across < 5 * within:
        return 1.0
    return float(across / within) if within > 0 else 1.0
