"""Read a file: unpack its sheets, find the table in each, plan its columns, and build the series."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import TypeAlias

import pandas as pd

from ordlib.checks import InputError, Kind
from ordlib.data.header_words import quoted, unique_names
from ordlib.data.reading import limits
from ordlib.data.reading.follow import follow, value_counts
from ordlib.data.reading.options import DateOrder, DecimalMark, Header, Labels, Markers, Options
from ordlib.data.reading.overview import Reading, SheetView, first_rows, overview, shown_plan
from ordlib.data.reading.plan.date_order import shared_order
from ordlib.data.reading.plan.evidence import column_labels, find_column
from ordlib.data.reading.plan.planner import make_plan
from ordlib.data.reading.plan.table_plan import TablePlan
from ordlib.data.reading.spelling.cells import UNSAVED
from ordlib.data.reading.table.delimited import Head, read_head, read_table
from ordlib.data.reading.table.frames import frame_table
from ordlib.data.reading.table.layout import NO_TABLE
from ordlib.data.reading.table.melted import unmelted
from ordlib.data.reading.table.sheets import Sheet, read_sheets
from ordlib.data.reading.table.source import Source, read_bytes
from ordlib.data.reading.values.parser import Parser
from ordlib.data.series import TimeSeries
from ordlib.notes import Note, Severity
from ordlib.progress import part, tracked

_REAL_TABLE = 30  # A sheet with fewer rows, beside one at least twice as long, holds notes on the data.
_LONG_SHEET = 100  # A sheet of so many lines is worth a note if it cannot be read.

_Planned: TypeAlias = tuple[Sheet, Parser, TablePlan]


def read_series(
    source: Source | pd.DataFrame,
    *,
    column: Labels | None = None,
    kind: Kind | None = None,
    time: Labels | None = None,
    header: Header | None = None,
    decimal: DecimalMark | None = None,
    date_order: DateOrder | None = None,
    missing: Markers | None = None,
    by: Labels | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    track: str | None = None,
) -> list[TimeSeries]:
    """Read the series in a table: one for each instrument or measurement.

    Whatever is left as None is guessed, and each series' `notes` tell what was left out or remains in doubt. Columns
    go by their headers, or as "column 2".

    Parameters
    ----------
    source : path, binary file or pandas.DataFrame
        A table of text, Excel, Parquet or JSON, also in a zip or gzip.
    column : str or list of str, optional
        The columns to read. By default the close of price bars, the positions of tracks, or else every measurement.
    kind : {"prices", "levels", "steps", "angles"}, optional
        What a step is.
    time : str or list of str, optional
        The column of times, its parts from the year down, or "none".
    header : int or "none", optional
        The line that names the columns, counted from 1.
    decimal : {".", ","}, optional
        The decimal mark.
    date_order : {"day first", "month first", "year first"}, optional
        How to read a date such as 03/04/05.
    missing : float, list of float or "none", optional
        The numbers that stand for a missing value.
    by : str or list of str, optional
        The columns that tell series apart in a long table, or "none".
    separator : str, optional
        The sign between the cells of a text, or "tab", "space" or "none".
    encoding : str, optional
        The encoding of a text file, such as "cp1252".
    track : str, optional
        The column that tells tracks apart, or "none". Each measurement then gives one series that holds all tracks.

    Returns
    -------
    list of TimeSeries
        In the order of the file.

    Raises
    ------
    InputError
        If the file holds no table, or more than the limits allow. The message names the cause.

    Examples
    --------
    >>> import io
    >>> [series] = read_series(io.BytesIO(b"Datum;Schluss\\n03.01.2024;1.210,5\\n15.01.2024;1.198,0"))
    >>> series.name, series.kind, series.values.tolist()
    ('Schluss', 'prices', [1210.5, 1198.0])
    """
    options = Options(column, kind, time, header, decimal, date_order, missing, by, separator, encoding, track)
    with limits.enough_memory():
        return _read(source if isinstance(source, pd.DataFrame) else read_bytes(source), options, [])


def inspect_file(data: bytes | pd.DataFrame, options: Options | None = None) -> Reading:
    """Read a file as `read_series` does, but also return its first rows and plan, and any error as text."""
    options = options or Options()
    attempts: list[_Attempt] = []
    try:
        with limits.enough_memory():
            series, error = tuple(_read(data, options, attempts)), None
    except InputError as refusal:
        series, error = (), str(refusal)
    shown = [one for one in attempts if one.is_table] or sorted(attempts, key=lambda one: one.parser is None)[:1]
    shown.sort(key=lambda one: not (one.plan and one.plan.series))
    return overview(series, error, [_view(one, options, series) for one in shown])


@dataclass
class _Attempt:
    """How far the reading of one sheet got. It is kept after an error, to show the user where things went wrong."""

    sheet: Sheet
    head: Head | None = None
    parser: Parser | None = None
    plan: TablePlan | None = None
    error: str = ""
    is_table: bool = False  # It was planned, and is more than a few lines of notes.


def _view(attempt: _Attempt, options: Options, series: Sequence[TimeSeries]) -> SheetView:
    table = attempt.parser.table if attempt.parser else None
    rows = first_rows(attempt.head, table)
    used = replace(options, encoding=attempt.sheet.encoding)
    plan = None if table is None else shown_plan(table, attempt.plan, used, rows, series)
    return SheetView(attempt.sheet.title, rows, plan)


def _read(data: bytes | pd.DataFrame, options: Options, attempts: list[_Attempt]) -> list[TimeSeries]:
    with part(0.0, 0.2):
        sheets = read_sheets(data, options.encoding) if isinstance(data, bytes) else [Sheet(frame=data)]
    with part(0.2, 0.9):
        planned = _with_shared_date_order(_plan_sheets(sheets, options, attempts), options)
    _require_columns(planned, options)
    unread = [one for one in attempts if one.error and one.sheet.line_count > _LONG_SHEET][:3]
    notes = [Note("other_table", {"title": one.sheet.title, "cause": one.error}, Severity.NOTICE) for one in unread]

    found: list[tuple[str, TimeSeries]] = []
    with part(0.9, 1.0):
        if isinstance(data, bytes):  # A DataFrame is in memory already.
            for count in accumulate(size for _, parser, plan in planned for size in value_counts(parser, plan)):
                limits.check_values(count)
        for sheet, parser, plan in sorted(planned, key=lambda one: sheets.index(one[0])):
            unsaved = [Note("unreadable", severity=Severity.NOTICE)] if UNSAVED.encode() in sheet.text else []
            for series in follow(parser, plan, options):
                found.append((sheet.title, replace(series, notes=(*notes, *unsaved, *series.notes))))
    if not found:
        raise InputError(NO_TABLE + _hint(sheets[0], options))
    return _named(found)


def _plan_sheets(sheets: list[Sheet], options: Options, attempts: list[_Attempt]) -> list[_Planned]:
    """Plan every sheet that holds a table, longest first, but not a few lines of notes beside a real table."""
    planned = []
    longest = count = 0
    for sheet in tracked(sorted(sheets, key=lambda one: -one.line_count)):
        attempts.append(attempt := _Attempt(sheet))
        try:
            attempt.head = head = read_head(sheet, options) if sheet.frame is None else None
            with part(0.0, 0.5):
                table = read_table(head, options) if head else frame_table(sheet.frame)
                attempt.parser = Parser(unmelted(table), strict=options.decimal is not None)
            with part(0.5, 1.0):
                attempt.plan = make_plan(attempt.parser, options)
        except limits.LimitError:
            raise
        except InputError as error:
            attempt.error = str(error)
            continue
        longest = max(longest, rows := len(attempt.parser.table))
        if rows >= min(_REAL_TABLE, longest / 2):
            attempt.is_table = True
            planned.append((sheet, attempt.parser, attempt.plan))
            limits.check_series(count := count + len(attempt.plan.series))
    if not planned:
        raise InputError(attempts[0].error + _hint(attempts[0].sheet, options))
    return planned


def _with_shared_date_order(planned: list[_Planned], options: Options) -> list[_Planned]:
    """Plan each sheet whose dates can be read in two ways again, if the other sheets' dates settle the order."""
    columns = [(parser, block.time) for _, parser, plan in planned for block in plan.blocks if block.time.order]
    order = shared_order([parser.dates(time.columns[0]) for parser, time in columns]) if planned[1:] else None
    if order is None:
        return planned
    settled = []
    for sheet, parser, plan in planned:
        in_doubt = any(note.code == "date_order" for block in plan.blocks for note in block.notes)
        settled.append((sheet, parser, make_plan(parser, replace(options, date_order=order)) if in_doubt else plan))
    return settled


def _hint(sheet: Sheet, options: Options) -> str:
    """Suggest what else may be the cause, when no table is found."""
    if UNSAVED.encode() in sheet.text:
        return " Some formulas have no stored value: open the workbook in a spreadsheet, and save it."
    given = {"decimal mark": options.decimal, "separator": options.separator, "encoding": options.encoding}
    return "".join(
        f" The {name} is set to {value!r}, which may be the cause." for name, value in given.items() if value
    )


def _require_columns(planned: list[_Planned], options: Options) -> None:
    """Refuse a column that was asked for but that no sheet has, and a file that would give no series."""
    labels = [column_labels(parser.table) for _, parser, _ in planned]
    for option in ("time", "by", "track"):
        for label in options.labels(option) or ():
            if all(find_column(label, sheet) is None for sheet in labels):
                raise InputError(f'Found no column called "{label}" for {option}: choose from {quoted(labels[0])}.')
    plans = [plan for _, _, plan in planned]
    choices = quoted(list(dict.fromkeys(label for plan in plans for label in plan.choices)))
    for label in options.labels("column") or ():
        if not any(label in plan.found for plan in plans):
            raise InputError(f'The file has no column of numbers called "{label}": choose from {choices}.')
    if not any(plan.series for plan in plans):
        raise InputError(f"The table has no prices, only {choices}: to read such a column, ask for it by name.")


def _named(found: list[tuple[str, TimeSeries]]) -> list[TimeSeries]:
    """Tell series of one name apart by the titles of their sheets."""
    in_sheet = Counter(sheet for sheet, _ in found)
    named = Counter(series.name for _, series in found)
    names = []
    for sheet, series in found:
        if len(in_sheet) == 1 or named[series.name] == 1:
            names.append(series.name)
        else:
            names.append(sheet if in_sheet[sheet] == 1 else f"{sheet} {series.name}")
    return [replace(series, name=name) for (_, series), name in zip(found, unique_names(names), strict=True)]
