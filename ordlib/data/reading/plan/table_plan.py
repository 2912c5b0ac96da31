"""The plain value in which all guessing about a table ends. `follow` needs nothing else to read it."""

from typing import Literal, NamedTuple, TypeAlias

from ordlib.data.reading.values.timeline import TimePlan
from ordlib.notes import Note

Role: TypeAlias = Literal["value", "time", "name", "track", "left out"]

SIGNED = ", with signs"  # After a label, this asks for prices as they are written.


class Use(NamedTuple):
    """What becomes of a column, and why, in words that can follow its name."""

    role: Role
    why: str


class SeriesPlan(NamedTuple):
    """One series: the rows of `group` in a column, or in several `columns` that are read row by row."""

    name: str
    label: str
    choices: tuple[str, ...]
    group: str
    columns: tuple[int, ...]
    close: int | None = None  # The quoted closes beside adjusted ones.
    priced: bool = False  # The header or the bars say that these are prices.
    unpriced: bool = False  # The header names a volume or a position, which may only wander as a price does.
    unsigned: bool = False  # A minus sign is a flag, and no part of the price.
    notes: tuple[Note, ...] = ()


class BlockPlan(NamedTuple):
    """Columns that share their times. `keys` tell the series of a long table apart, and `track` their tracks."""

    time: TimePlan
    keys: tuple[int, ...]
    track: int | None
    series: tuple[SeriesPlan, ...]
    notes: tuple[Note, ...]


class TablePlan(NamedTuple):
    """One block, or several that stand side by side. `choices` are the labels of the columns that hold values."""

    blocks: tuple[BlockPlan, ...]
    uses: dict[int, Use]
    choices: tuple[str, ...]
    found: frozenset[str]  # Those of the labels asked for that this table has.
    marks: dict[int, str]
    mark_doubts: dict[int, Note]
