"""The result of all guesses about a table. `follow` needs nothing else to build the series."""

from dataclasses import dataclass, field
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


@dataclass
class TablePlan:
    """All that was decided about a table. The planner fills it in, and nothing changes it afterward."""

    uses: dict[int, Use]
    blocks: list[BlockPlan] = field(default_factory=list)  # Several if tables stand side by side.
    choices: list[str] = field(default_factory=list)  # The labels that `column=` takes. They may repeat.
    found: set[str] = field(default_factory=set)  # The labels that were asked for and that this table has.
    marks: dict[int, str] = field(default_factory=dict)  # The decimal mark of each column that is read.
    mark_doubts: dict[int, Note] = field(default_factory=dict)

    @property
    def series(self) -> list[SeriesPlan]:
        return [series for block in self.blocks for series in block.series]

    def leave_out(self, reasons: dict[int, str]) -> None:
        """Record why columns are not read, except for those that are read for another instrument."""
        self.uses |= {index: Use("left out", why) for index, why in reasons.items() if self.uses[index].role != "value"}
