"""Build the series that a table's plan describes. No guess about the columns is made here."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from ordlib.checks import Floats
from ordlib.data.building import build_series, with_kind
from ordlib.data.header_words import time_unit
from ordlib.data.kinds import with_like_kinds
from ordlib.data.reading.options import Options
from ordlib.data.reading.plan.table_plan import SIGNED, BlockPlan, SeriesPlan, TablePlan
from ordlib.data.reading.spelling.cells import tidy
from ordlib.data.reading.table.columns import is_missing, texts_of
from ordlib.data.reading.values.parser import Parser, Rows
from ordlib.data.reading.values.timeline import TimePlan, with_part
from ordlib.data.saved import saved_facts
from ordlib.data.series import TimeSeries
from ordlib.data.units import as_unit, unit_of
from ordlib.notes import Note
from ordlib.progress import checkpoint

_BRACKETS = str.maketrans("（）【】", "()[]")  # As East Asian keyboards type them.


def follow(parser: Parser, plan: TablePlan, options: Options) -> list[TimeSeries]:
    """Build the series of a table. A column that is empty for an instrument gives none."""
    found = [_series(parser, plan, block, wanted, options) for block in plan.blocks for wanted in block.series]
    return with_like_kinds([series for series in found if series is not None])


def value_counts(parser: Parser, plan: TablePlan) -> Iterator[int]:
    """Count each column's values in turn, so that too many are refused before any series is built."""
    for block in plan.blocks:
        for wanted in block.series:
            rows = parser.groups(block.keys)[wanted.group]
            for index in wanted.columns:
                yield int(np.isfinite(parser.numbers(index, plan.marks[index])[rows]).sum())


def _series(
    parser: Parser, plan: TablePlan, block: BlockPlan, wanted: SeriesPlan, options: Options
) -> TimeSeries | None:
    checkpoint()
    rows = parser.groups(block.keys)[wanted.group]
    notes = [*parser.table.notes, *block.notes, *wanted.notes, *_cell_notes(parser, plan, wanted, rows)]
    clock = None if (whole := parser.clock(block.time)) is None else whole[rows]
    values, *later = (parser.numbers(index, plan.marks[index])[rows] for index in wanted.columns)
    if later:
        values, clock = _row_by_row([values, *later], clock)
    if (np.isnan(values) if clock is None else np.isnan(values) | clock.isna()).all():
        return None
    if wanted.unsigned:
        flagged = (values < 0) & ~np.isin(values, options.markers or ())
        notes.append(Note("signs", {"count": int(flagged.sum()), "signed_label": wanted.label + SIGNED}))
        values = np.where(flagged, -values, values)
    table, first = parser.table, wanted.columns[0]
    unit = as_unit(table.units[first]) or unit_of(table.headers[first].translate(_BRACKETS))
    facts: dict[str, Any] = {"unit": unit, "elapsed_unit": _elapsed_unit(parser, block.time), "priced": wanted.priced}
    facts |= saved_facts(table.headers) | ({} if options.markers is None else {"markers": options.markers})
    series = build_series(
        wanted.name,
        values,
        clock,
        tracks=None if block.track is None else parser.tracks(block.track)[rows].repeat(len(wanted.columns)),
        kind=options.kind,
        notes=notes,
        column=wanted.label,
        columns=wanted.choices,
        unadjusted=None if wanted.close is None else parser.numbers(wanted.close, plan.marks[wanted.close])[rows],
        **facts,
    )
    is_misjudged = wanted.unpriced and options.kind is None and series.kind == "prices" and not series.priced
    return with_kind(series, "levels") if is_misjudged else series


def _elapsed_unit(parser: Parser, time: TimePlan) -> str:
    if not time.columns or time.columns[0].form == "clock alone":
        return "s"
    index = time.columns[0].column
    return time_unit(parser.table.units[index]) or time_unit(parser.table.headers[index])


def _row_by_row(columns: list[Floats], years: pd.DatetimeIndex | None) -> tuple[Floats, pd.DatetimeIndex | None]:
    """Read several columns as one series, row after row. With `years`, the columns are the twelve months."""
    if years is None:
        return np.column_stack(columns).ravel(), None
    order = np.argsort(years.asi8, kind="stable")
    times = with_part(years[order].repeat(12), np.tile(np.arange(1.0, 13), len(years)), "month")
    return np.column_stack(columns)[order].ravel(), times


def _cell_notes(parser: Parser, plan: TablePlan, wanted: SeriesPlan, rows: Rows) -> Iterator[Note]:
    """Note any doubt about the decimal mark, and the cells that hold text in place of a number."""
    yield from [plan.mark_doubts[index] for index in wanted.columns if index in plan.mark_doubts][:1]
    count, example = 0, ""
    for index in wanted.columns:
        if (absent := np.isnan(parser.numbers(index, plan.marks[index])[rows])).any():
            cells = parser.table.columns[index].take(np.arange(len(parser.table))[rows][absent])
            cells = cells.filter(pc.invert(is_missing(cells)))
            count, example = count + len(cells), example or "".join(texts_of(cells[:1]))
    if count:
        yield Note("unreadable", {"count": count, "example": tidy(example)[:40]})
