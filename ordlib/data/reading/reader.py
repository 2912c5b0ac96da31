"""The stages from a file to its series, in order."""

from collections import Counter
from dataclasses import dataclass, replace
from itertools import accumulate

import pandas as pd

from ordlib.checks import InputError, Kind
from ordlib.data.reading import limits
from ordlib.data.reading.follow import follow, value_counts
from ordlib.data.reading.options import DateOrder, DecimalMark, Header, Labels, Markers, Options
from ordlib.data.reading.overview import Reading, first_rows, shown_plan
from ordlib.data.reading.plan.planner import make_plan
from ordlib.data.reading.plan.table_plan import TablePlan
from ordlib.data.reading.spelling.cells import UNSAVED
from ordlib.data.reading.spelling.words import quoted, unique_names
from ordlib.data.reading.table.frames import frame_table
from ordlib.data.reading.table.layout import NO_TABLE
from ordlib.data.reading.table.melted import unmelted
from ordlib.data.reading.table.sheets import Sheet, read_sheets
from ordlib.data.reading.table.source import Source, read_bytes
from ordlib.data.reading.table.text import Head, read_head, read_table
from ordlib.data.reading.values.parser import Parser
from ordlib.data.series import TimeSeries
from ordlib.notes import Note, Severity
from ordlib.progress import part, tracked

_REAL_TABLE = 30  # A sheet with fewer rows, beside one at least twice as long, holds notes on the data.
_LONG_SHEET = 100  # A sheet of so many lines is worth a note if it cannot be read.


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
) -> list[TimeSeries]:
    """Read a table of text, Excel, Parquet or JSON, also in a zip or gzip: one series for each instrument or column.

    `source` is a path, a binary file or a DataFrame. Whatever is left as None is guessed, and each
    series' `notes` tell what was left out or remains in doubt. Columns go by their headers, or as "column 2".

    - `column`: the column or columns to read. By default the close of price bars, and all columns of other tables.
    - `kind`: "prices", "levels" or "steps".
    - `time`: the column of times, its parts from the year down, or "none".
    - `header`: the number of the line that names the columns, counted from 1, or "none".
    - `decimal`: "." or ",".
    - `date_order`: "day first", "month first" or "year first".
    - `missing`: the number or numbers that stand for a missing value, or "none".
    - `by`: the column or columns that tell series apart in a long table, or "none".
    - `separator`: the sign between the cells of a text, or "tab", "space" or "none".
    - `encoding`: that of a text, such as "cp1252".

    A file that holds no table, or more than the limits allow, raises a ValueError that says why.

    >>> import io
    >>> [series] = read_series(io.BytesIO(b"Datum;Schluss\\n03.01.2024;1.210,5\\n15.01.2024;1.198,0"))
    >>> series.name, series.kind, series.values.tolist()
    ('Schluss', 'prices', [1210.5, 1198.0])
    """
    options = Options(column, kind, time, header, decimal, date_order, missing, by, separator, encoding)
    return _read(source if isinstance(source, pd.DataFrame) else read_bytes(source), options, [])


def inspect_file(data: bytes | pd.DataFrame, options: Options | None = None) -> Reading:
    """What `read_series` gives for these bytes, or why it refuses them, with the first rows and the plan."""
    options = options or Options()
    attempts: list[_Attempt] = []
    try:
        series, error = tuple(_read(data, options, attempts)), None
    except InputError as refusal:
        series, error = (), str(refusal)
    shown = max(attempts, key=lambda one: (one.has_series, one.plan is not None), default=None)
    if shown is None:
        return Reading(series, error)
    table = shown.parser.table if shown.parser else None
    rows = first_rows(shown.head, table)
    used = replace(options, encoding=shown.sheet.encoding)
    plan = None if table is None else shown_plan(table, shown.plan, used, rows, series)
    return Reading(series, error, rows, plan, shown.sheet.title)


@dataclass
class _Attempt:
    """How far a sheet got. It is kept after an error too, so that the user can see where things went wrong."""

    sheet: Sheet
    head: Head | None = None
    parser: Parser | None = None
    plan: TablePlan | None = None
    error: InputError | None = None

    @property
    def has_series(self) -> bool:
        return self.plan is not None and any(block.series for block in self.plan.blocks)


def _read(data: bytes | pd.DataFrame, options: Options, attempts: list[_Attempt]) -> list[TimeSeries]:
    with part(0.0, 0.2):
        sheets = read_sheets(data, options.encoding) if isinstance(data, bytes) else [Sheet(frame=data)]
    with part(0.2, 0.9):
        planned = _plan_sheets(sheets, options, attempts)
    _require_columns([plan for _, _, plan in planned], options)
    unread = [one for one in attempts if one.error and one.sheet.line_count > _LONG_SHEET]
    told = [
        Note("other_table", {"title": one.sheet.title, "cause": str(one.error)}, Severity.NOTICE) for one in unread[:3]
    ]

    found: list[tuple[str, TimeSeries]] = []
    with part(0.9, 1.0):
        if isinstance(data, bytes):  # A DataFrame is in memory already.
            for count in accumulate(size for _, parser, plan in planned for size in value_counts(parser, plan)):
                limits.check_values(count)
        for sheet, parser, plan in sorted(planned, key=lambda one: sheets.index(one[0])):
            unsaved = [Note("unreadable", severity=Severity.NOTICE)] if UNSAVED.encode() in sheet.text else []
            for series in follow(parser, plan, options):
                found.append((sheet.title, replace(series, notes=(*told, *unsaved, *series.notes))))
    if not found:
        raise InputError(NO_TABLE + _hint(sheets[0], options))
    return _named(found)


def _plan_sheets(
    sheets: list[Sheet], options: Options, attempts: list[_Attempt]
) -> list[tuple[Sheet, Parser, TablePlan]]:
    """Every sheet that holds a table, longest first, unless it is a few lines of notes beside a real one."""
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
            attempt.error = error
            continue
        longest = max(longest, rows := len(attempt.parser.table))
        if rows >= min(_REAL_TABLE, longest / 2):
            planned.append((sheet, attempt.parser, attempt.plan))
            limits.check_series(count := count + sum(len(block.series) for block in attempt.plan.blocks))
    if not planned:
        raise InputError(f"{attempts[0].error}{_hint(attempts[0].sheet, options)}")
    return planned


def _hint(sheet: Sheet, options: Options) -> str:
    """What else may be the cause, when no table is found."""
    if UNSAVED.encode() in sheet.text:
        return " Some formulas have no stored value: open the workbook in a spreadsheet, and save it."
    given = {"decimal mark": options.decimal, "separator": options.separator, "encoding": options.encoding}
    return "".join(
        f" The {name} is set to {value!r}, which may be the cause." for name, value in given.items() if value
    )


def _require_columns(plans: list[TablePlan], options: Options) -> None:
    choices = quoted(list(dict.fromkeys(label for plan in plans for label in plan.choices)))
    for label in options.labels("column") or ():
        if not any(label in plan.found for plan in plans):
            raise InputError(f'The file has no column of numbers called "{label}": choose from {choices}.')
    if not any(block.series for plan in plans for block in plan.blocks):
        raise InputError(f"The table has no prices, only {choices}: to read such a column, ask for it by name.")


def _named(found: list[tuple[str, TimeSeries]]) -> list[TimeSeries]:
    """Among several sheets, a title names a lone "Close", and tells equal names apart."""
    in_sheet = Counter(sheet for sheet, _ in found)
    named = Counter(series.name for _, series in found)
    names = []
    for sheet, series in found:
        if len(in_sheet) == 1 or named[series.name] == 1:
            names.append(series.name)
        else:
            names.append(sheet if in_sheet[sheet] == 1 else f"{sheet} {series.name}")
    return [replace(series, name=name) for (_, series), name in zip(found, unique_names(names), strict=True)]
