"""The plain value in which all guessing about a table ends. `follow` needs nothing else to read it."""

from typing import Literal, NamedTuple, TypeAlias

from ordlib.data.reading.values.timeline import TimePlan

Role: TypeAlias = Literal["value", "time", "name", "left out"]
Fault: TypeAlias = Literal["mostly empty", "not positive", "no numbers"]

SIGNED = ", with signs"  # After a label, this asks for prices as they are written.


class Use(NamedTuple):
    """What becomes of a column, and why, in words that can follow its name."""

    role: Role
    why: str


class PassedOver(NamedTuple):
    """The column that would have been read but for its fault."""

    label: str
    fault: Fault


class SeriesPlan(NamedTuple):
    """One series: the rows of `group` in a column, or in several `columns` that are read row by row."""

    name: str
    label: str
    choices: tuple[str, ...]
    group: str
    columns: tuple[int, ...]
    close: int | None = None  # The quoted closes beside adjusted ones.
    priced: bool = False  # The header or the bars say that these are prices.
    unsigned: bool = False  # A minus sign is a flag, and no part of the price.
    passed_over: PassedOver | None = None
    left_out: tuple[str, ...] = ()  # Columns that a user may have wanted.
    wrapped: str = ""  # The label that reads all columns row by row, if they may be one list.


class OrderDoubt(NamedTuple):
    """One date under the order that was chosen, and under another that fits as well."""

    day: str
    other_order: str
    other_day: str


class MarkDoubt(NamedTuple):
    """One cell under the decimal mark that was chosen, and under the other."""

    cell: str
    value: float
    other: float


class BlockPlan(NamedTuple):
    """Columns that share their times. `keys` tell the series of a long table apart."""

    time: TimePlan
    keys: tuple[int, ...]
    series: tuple[SeriesPlan, ...]
    order_doubt: OrderDoubt | None
    unread_time: str  # A cell under a header such as "Date" that is no date.


class TablePlan(NamedTuple):
    """One block, or several that stand side by side. `choices` are the labels of the columns that hold values."""

    blocks: tuple[BlockPlan, ...]
    uses: dict[int, Use]
    choices: tuple[str, ...]
    found: frozenset[str]  # Those of the labels asked for that this table has.
    marks: dict[int, str]
    mark_doubts: dict[int, MarkDoubt]
