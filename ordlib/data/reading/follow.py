"""A table and its plan become series. Nothing is guessed here."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from ordlib.checks import Floats
from ordlib.data.building import build_series, with_kind
from ordlib.data.reading.options import Options
from ordlib.data.reading.plan.table_plan import SIGNED, BlockPlan, SeriesPlan, TablePlan
from ordlib.data.reading.spelling.cells import tidy
from ordlib.data.reading.spelling.words import Meaning, meaning_of
from ordlib.data.reading.table.columns import is_missing, texts_of
from ordlib.data.reading.values.parser import Parser, Rows
from ordlib.data.reading.values.timeline import with_part
from ordlib.data.saved import saved_kind
from ordlib.data.series import TimeSeries
from ordlib.notes import Note
from ordlib.progress import checkpoint
from ordlib.report import reading_notes as notes

_UNEVEN_SHARE = 0.1  # Fewer odd intervals than this, such as the breaks between runs, barely move q.


def follow(parser: Parser, plan: TablePlan, options: Options) -> Iterator[TimeSeries]:
    """A column that is empty for an instrument gives no series."""
    for block in plan.blocks:
        for wanted in block.series:
            checkpoint()
            if series := _series(parser, plan, block, wanted, options):
                yield series


def value_counts(parser: Parser, plan: TablePlan) -> Iterator[int]:
    """Column by column, so that too many values are refused before any series is built."""
    for block in plan.blocks:
        for wanted in block.series:
            rows = parser.groups(block.keys)[wanted.group]
            for index in wanted.columns:
                yield int(np.isfinite(parser.numbers(index, plan.marks[index])[rows]).sum())


def _series(
    parser: Parser, plan: TablePlan, block: BlockPlan, wanted: SeriesPlan, options: Options
) -> TimeSeries | None:
    rows = parser.groups(block.keys)[wanted.group]
    timeline = parser.timeline(block.time)
    told = [*parser.table.notes, *block.notes, *wanted.notes, *_cell_notes(parser, plan, wanted, rows)]
    if timeline.elapsed is not None:
        rows = _oldest_first(timeline.elapsed, rows, sort=block.time.columns[0].form == "rank")
        if (share := _uneven_share(timeline.elapsed[rows])) >= _UNEVEN_SHARE:
            told.append(notes.uneven_rows(share))

    times = None if timeline.times is None else timeline.times[rows]
    values, *later = (parser.numbers(index, plan.marks[index])[rows] for index in wanted.columns)
    if later:
        values, times = _row_by_row([values, *later], times)
    if (np.isnan(values) if times is None else np.isnan(values) | times.isna()).all():
        return None
    if wanted.unsigned:
        flagged = (values < 0) & ~np.isin(values, options.markers or ())
        told.append(notes.signs_dropped(int(flagged.sum()), wanted.label + SIGNED))
        values = np.where(flagged, -values, values)
    series = build_series(
        wanted.name,
        values,
        times,
        kind=options.kind,
        saved_as=saved_kind(parser.table.headers),
        priced=wanted.priced,
        markers=options.markers,
        notes=told,
        column=wanted.label,
        columns=wanted.choices,
        unadjusted=None if wanted.close is None else parser.numbers(wanted.close, plan.marks[wanted.close])[rows],
    )
    # A volume may wander as a price does, but its header says that it is none.
    is_volume = options.kind is None and not series.priced and meaning_of(wanted.label) is Meaning.VOLUME
    return with_kind(series, "levels") if is_volume and series.kind == "prices" else series


def _oldest_first(elapsed: Floats, rows: Rows, sort: bool) -> Rows:
    moves = np.diff(elapsed[rows].clip(-1e300, 1e300))
    if not sort and (moves < 0).sum() <= (moves > 0).sum():
        return rows
    places = np.arange(len(elapsed))[rows]
    return places[np.argsort(elapsed[rows], kind="stable")] if sort else places[::-1]


def _uneven_share(elapsed: Floats) -> float:
    """Times with no date are not kept, so no later step could tell this."""
    intervals = np.abs(np.diff(elapsed.clip(-1e300, 1e300)))
    intervals = intervals[np.isfinite(intervals)]
    usual = np.median(intervals) if len(intervals) else 0
    return float(np.mean(np.abs(intervals - usual) > usual / 2)) if usual else 0.0


def _row_by_row(columns: list[Floats], years: pd.DatetimeIndex | None) -> tuple[Floats, pd.DatetimeIndex | None]:
    if years is None:
        return np.column_stack(columns).ravel(), None
    order = np.argsort(years.asi8, kind="stable")
    times = with_part(years[order].repeat(12), np.tile(np.arange(1.0, 13), len(years)), "month")
    return np.column_stack(columns)[order].ravel(), times


def _cell_notes(parser: Parser, plan: TablePlan, wanted: SeriesPlan, rows: Rows) -> Iterator[Note]:
    yield from [plan.mark_doubts[index] for index in wanted.columns if index in plan.mark_doubts][:1]
    count, example = 0, ""
    for index in wanted.columns:
        if (absent := np.isnan(parser.numbers(index, plan.marks[index])[rows])).any():
            cells = parser.table.columns[index].take(np.arange(len(parser.table))[rows][absent])
            cells = cells.filter(pc.invert(is_missing(cells)))
            count, example = count + len(cells), example or "".join(texts_of(cells[:1]))
    if count:
        yield notes.unreadable_cells(count, tidy(example)[:40])
