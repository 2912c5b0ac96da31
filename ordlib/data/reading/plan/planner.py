"""The guesses about a table, in order: its times, its instruments, and the columns to read for each."""

from functools import cache

import numpy as np

from ordlib.checks import InputError
from ordlib.data.header_words import unique_names
from ordlib.data.reading import limits
from ordlib.data.reading.options import Options
from ordlib.data.reading.plan.bars import Fields, FirstRows
from ordlib.data.reading.plan.behavior import are_alike
from ordlib.data.reading.plan.evidence import FIRST_ROWS, Evidence
from ordlib.data.reading.plan.instruments import columns_by_instrument, key_columns, side_by_side, track_column
from ordlib.data.reading.plan.series_plans import Instrument, plan_series
from ordlib.data.reading.plan.table_plan import BlockPlan, SeriesPlan, TablePlan, Use
from ordlib.data.reading.plan.time_columns import TimeChoice, choose_time, date_forms, given_time
from ordlib.data.reading.plan.value_columns import fields_of
from ordlib.data.reading.spelling.cells import Cell
from ordlib.data.reading.spelling.dates import month_number
from ordlib.data.reading.table.layout import NO_TABLE
from ordlib.data.reading.values.parser import Parser, Rows
from ordlib.data.reading.values.timeline import TimePlan
from ordlib.progress import checkpoint

_FORMS = {
    "written": "the date",
    "compact": "the date, as in 20240131",
    "joined": "the date, with nothing between day, month and year",
    "year.month": "the year and the month, as in 2024.01",
    "slot": "the number of a period within its day",
    "epoch": "the time, counted from 1970",
    "serial": "the date, as a spreadsheet's day number",
    "clock": "the time of day",
    "counted": "the time of day, as in 0930",
    "elapsed": "elapsed time, which orders the rows",
}
_CONTENTS = {
    Cell.EMPTY: "it is empty",
    Cell.TEXT: "it holds text",
    Cell.TIME: "it holds times",
    Cell.NUMBER: "not asked for",
}


def make_plan(parser: Parser, options: Options) -> TablePlan:
    evidence = Evidence(parser, options)
    evidence.track = track_column(evidence)
    unread = (Use("left out", _CONTENTS[content]) for content in evidence.table.contents)
    plan = TablePlan(dict(enumerate(unread)), mark_doubts=evidence.mark_doubts)
    plan.blocks = [_plan_block(plan, evidence, columns, time) for columns, time in _times_of_blocks(evidence)]
    read = {index for series in plan.series for index in (*series.columns, series.close)}
    plan.marks = {index: evidence.mark(index) for index in read if index is not None}
    return plan


def _times_of_blocks(evidence: Evidence) -> list[tuple[range, TimeChoice]]:
    """Split the table into blocks of columns that share their times, and choose the times of each."""
    everything = range(len(evidence.labels))
    blocks = side_by_side(evidence, list(date_forms(evidence, everything)) if evidence.track is None else [])
    if (given := evidence.given("time")) is None:
        return [(block, choose_time(evidence, block)) for block in blocks]
    if not all(set(block) & set(given) for block in blocks):
        blocks = [everything]
    return [(block, given_time(evidence, block, [index for index in given if index in block])) for block in blocks]


def _plan_block(draft: TablePlan, evidence: Evidence, columns: range, time: TimeChoice) -> BlockPlan:
    """Find the keys, instruments and series of one block, and record each column's use in the `draft`."""
    table, asked = evidence.table, set(evidence.asked.values())
    draft.leave_out(time.other_times)
    for part in time.plan.columns:
        draft.uses[part.column] = Use("time", _FORMS.get(part.form.split()[0], f"the {part.form}"))
    timed = {*time.other_times, *time.plan.indices, *table.holding(Cell.TIME), evidence.track}
    free = [index for index in columns if index in asked or index not in timed]
    clock = evidence.parser.clock(time.plan)
    keys = key_columns(evidence, free, clock) if evidence.keys is None else tuple(evidence.keys)
    draft.uses |= dict.fromkeys(keys, Use("name", "it tells the series apart"))
    if evidence.track is not None:
        draft.uses[evidence.track] = Use("track", "it tells the tracks apart")
    values = [index for index in free if index in asked or (table.contents[index] is Cell.NUMBER and index not in keys)]
    if not values:
        raise InputError(NO_TABLE)

    dense = [index for index in values if index in asked or not evidence.is_sparse(index)] or values
    owned = columns_by_instrument(table, dense)
    strays = [index for index in values if not any(index in headers for headers in owned.values())]
    for index in strays:
        draft.leave_out({index: "it belongs to no instrument" if index in dense else "it has few cells"})
    if wanted := asked & set(strays):
        owned[""] = {index: table.headers[index] for index in sorted(wanted)}
    groups = evidence.parser.groups(keys)
    limits.check_series(len(owned) * len(groups))
    series: list[SeriesPlan] = []
    for owner, headers in owned.items():
        names = [header or f"column {index - columns.start + 1}" for index, header in headers.items()]
        labels = dict(zip(headers, unique_names(names), strict=True))
        for group, rows in groups.items():
            checkpoint()
            fields = fields_of(headers, _first_rows(evidence, time.plan, rows))
            instrument = Instrument(evidence, time.plan, owner, group, rows, fields, labels, _grid(fields, time.plan))
            series += plan_series(draft, instrument, [evidence.labels[index] for index in strays])
    return BlockPlan(time.plan, keys, evidence.track, tuple(series), (time.note,) if time.note else ())


def _first_rows(evidence: Evidence, time: TimePlan, rows: Rows) -> FirstRows:
    """Make a function that gives a stretch of any column, oldest first, from which to judge how it behaves."""

    @cache
    def order() -> Rows:
        if (times := evidence.parser.times(time)) is None:
            return slice(FIRST_ROWS)
        return np.argsort(times.asi8[rows][: 50 * FIRST_ROWS], kind="stable")[-FIRST_ROWS:]

    return cache(lambda index: evidence.numbers(index)[rows][order()])


def _grid(fields: Fields, time: TimePlan) -> tuple[int, ...]:
    """Find the columns that may be one series, written row by row: a year's months, or a list wrapped into lines."""
    headers = fields.headers
    unnamed = () if any(headers.values()) else tuple(headers)
    if not time.columns and len(unnamed) > 2:
        return unnamed if are_alike([fields.first_rows(index) for index in unnamed]) else ()
    if [part.form for part in time.columns] != ["year"]:
        return ()
    months = sorted((number, index) for index, header in headers.items() if (number := month_number(header)))
    if [number for number, _ in months] == list(range(1, 13)):
        return tuple(index for _, index in months)
    return unnamed if len(unnamed) == 12 else ()
