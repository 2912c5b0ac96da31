"""How a file was read, as plain values that a page can show and a user can overrule."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, count
from typing import Any, Literal, NamedTuple

from ordlib.data.reading.options import Options
from ordlib.data.reading.plan.evidence import column_labels
from ordlib.data.reading.plan.table_plan import Role, TablePlan, Use
from ordlib.data.reading.spelling.cells import Cell, tidy
from ordlib.data.reading.spelling.dates import month_number
from ordlib.data.reading.table.columns import Table, texts_of
from ordlib.data.reading.table.delimited import Head
from ordlib.data.reading.table.separator import NONE, SPACES, WIDE_SPACES
from ordlib.data.reading.table.typed_cells import as_shown
from ordlib.data.reading.values.days import HALF_CONVERTED
from ordlib.data.series import ROW_FIELDS, TimeSeries

_DATA_ROWS, _ROWS_ABOVE = 8, 15
_MOST_SHEETS = 20
_MOST_CELLS = 600  # In a row. A wider table cannot be read whole anyway.


class Row(NamedTuple):
    """A line of the file, counted from 1. The cells of the header and the data stand under `Plan.columns`."""

    number: int
    cells: tuple[str, ...]
    role: Literal["above", "header", "data"]


class PlannedColumn(NamedTuple):
    """A column's role in the reading, and the reason for it. `label` is what `column=` and `time=` take."""

    label: str
    role: Role
    why: str


class Plan(NamedTuple):
    """How a table was read, and the choices that a page can offer for each option.

    `used` holds the value of each option, guessed or given, or None where there was nothing to choose. `broken` counts
    the rows with too many or too few cells. Each series counts the other rows that it left out.
    """

    columns: tuple[PlannedColumn, ...]
    used: Options
    value_choices: tuple[str, ...]
    time_choices: tuple[str, ...]
    key_choices: tuple[str, ...]
    header_choices: tuple[int, ...]
    broken: int


class SheetView(NamedTuple):
    """One sheet or file of an archive, as far as it was read."""

    title: str
    rows: tuple[Row, ...]
    plan: Plan | None


@dataclass(frozen=True, eq=False)
class Reading:
    """The series of a file, or the error that refused it, with a view of each sheet.

    The longest sheet comes first. `rows` and `plan` are its own, but the plan's choices cover all sheets.
    """

    series: tuple[TimeSeries, ...]
    error: str | None
    sheets: tuple[SheetView, ...]
    plan: Plan | None

    @property
    def rows(self) -> tuple[Row, ...]:
        return self.sheets[0].rows if self.sheets else ()

    @property
    def nbytes(self) -> int:
        """The approximate size in memory. Times that several series share are counted for each."""
        arrays = [getattr(one, name) for one in self.series for name in ROW_FIELDS]
        arrays += [part for one in self.series for rows in one.left_out for part in (rows.values, rows.clock)]
        cells = [cell for sheet in self.sheets for row in sheet.rows for cell in row.cells]
        return sum(array.nbytes for array in arrays if array is not None) + sum(64 + len(cell) for cell in cells)


def overview(series: tuple[TimeSeries, ...], error: str | None, sheets: list[SheetView]) -> Reading:
    """Make a Reading whose plan is that of the first sheet, with the choices of all sheets."""
    plans = [sheet.plan for sheet in sheets if sheet.plan]
    if not plans:
        return Reading(series, error, tuple(sheets), None)
    used: dict[str, Any] = {
        name: _joined(one.used.labels(name) or () for one in plans) or getattr(plans[0].used, name)
        for name in ("column", "time", "by")
    }
    plan = plans[0]._replace(
        used=replace(plans[0].used, **used),
        value_choices=_joined(one.value_choices for one in plans),
        time_choices=_joined(one.time_choices for one in plans),
        key_choices=_joined(one.key_choices for one in plans),
        broken=sum(one.broken for one in plans),
    )
    return Reading(series, error, tuple(sheets[:_MOST_SHEETS]), plan)


def _joined(choices: Iterable[Iterable[str]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(chain.from_iterable(choices)))


def first_rows(head: Head | None, table: Table | None) -> tuple[Row, ...]:
    """Give the lines just above the data and its first rows, or the file's first lines if no table was found."""
    lines = list(zip(count(head.skipped + 1), head.lines, head.rows)) if head else []
    if table is None:
        return tuple([Row(at, _shown(cells), "above") for at, text, cells in lines if text.strip()][:_ROWS_ABOVE])
    rows = [] if head else [Row(1, _shown(column_labels(table)), "header")]
    for number, text, cells in [line for line in lines if line[0] < table.data_lines[0] and line[1].strip()]:
        if number == table.header_line:
            rows.append(Row(number, _shown(cells if len(cells) == len(table.columns) else table.headers), "header"))
        else:
            rows.append(Row(number, _shown([text] if table.separator == SPACES else cells), "above"))
    data = zip(*(texts_of(column[:_DATA_ROWS]) for column in table.columns[:_MOST_CELLS]), strict=True)
    below = [Row(number, _shown(row), "data") for number, row in zip(table.data_lines, data, strict=False)]
    return (*rows[-_ROWS_ABOVE:], *below)


def shown_plan(
    table: Table, plan: TablePlan | None, options: Options, rows: Sequence[Row], series: Sequence[TimeSeries]
) -> Plan:
    """Describe a table's plan for the user. `plan` is None if the table was refused."""
    labels = column_labels(table)
    uses = plan.uses if plan else dict.fromkeys(range(len(labels)), Use("left out", "the file was refused"))
    numeric = table.holding(Cell.NUMBER)
    fields = plan.choices if plan else ()
    others = [labels[index] for index in numeric if not table.instruments[index] or uses[index].role == "time"]
    monthly = [index for index in table.holding(Cell.TEXT) if all(map(month_number, table.samples[index]))]
    separator = {NONE: "none", WIDE_SPACES: SPACES}.get(table.separator, table.separator) or None
    used = replace(options, header=table.header_line or "none", separator=separator)
    return Plan(
        tuple(PlannedColumn(label, *uses[index]) for index, label in enumerate(labels)),
        _used(used, labels, plan, series) if plan else used,
        tuple(dict.fromkeys([*fields, *others])),
        tuple(labels[index] for index in sorted([*numeric, *monthly, *table.holding(Cell.TIME)])),
        tuple(labels),
        # The first row of data may be a header of numbers, such as years or tickers.
        tuple(row.number for row in rows if row.number <= table.data_lines[0]),
        table.broken,
    )


def _used(options: Options, labels: list[str], plan: TablePlan, series: Sequence[TimeSeries]) -> Options:
    """Fill in the guess for each option that the user did not set."""
    kinds = {one.kind for one in series}
    markers = [rows.values[0] for one in series for rows in one.left_out if rows.cause == "found marker"]
    order = next((block.time.order for block in plan.blocks if block.time.order), None)
    guessed: dict[str, Any] = {
        "column": [wanted.label for wanted in plan.series] or None,
        "kind": kinds.pop() if len(kinds) == 1 else None,
        "time": [labels[part.column] for block in plan.blocks for part in block.time.columns] or "none",
        "by": [labels[index] for block in plan.blocks for index in block.keys] or "none",
        "track": next((labels[block.track] for block in plan.blocks if block.track is not None), "none"),
        "decimal": next(iter(plan.marks.values()), None),
        "missing": markers or "none",
        "date_order": order and order.removesuffix(HALF_CONVERTED),
    }
    return Options(**guessed | options.keywords())


def _shown(cells: Sequence[str]) -> tuple[str, ...]:
    return tuple(tidy(as_shown(cell)) for cell in cells[:_MOST_CELLS])
