"""A table as columns of cells, and cheap views of a column: a sample, and its distinct cells."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from ordlib.data.reading.spelling.cells import MISSING, PADDING, Cell, classify
from ordlib.data.reading.table.typed_cells import cell_text
from ordlib.notes import Note
from ordlib.progress import checkpoint

# Text, or else the floats or the times of a DataFrame.
Column: TypeAlias = pa.Array | pa.ChunkedArray


@dataclass
class Table:
    """The cells of a table, by column, before any is parsed.

    `headers`, `instruments` and `units` hold "" for a column for which the file gives none. `samples` are some filled
    cells from all along each column, and `contents` says what most of those hold.
    """

    columns: list[Column]
    headers: list[str]
    instruments: list[str]
    _: KW_ONLY
    units: Sequence[str] = ()  # From a row of units.
    separator: str = ""
    header_line: int | None = 1
    data_lines: Sequence[int] = range(2, 50)  # Of the first rows. Lines count from 1.
    broken: int = 0  # The number of rows whose cells fit no columns.
    notes: Sequence[Note] = ()
    samples: list[list[str]] = field(init=False)
    contents: list[Cell] = field(init=False)

    def __post_init__(self) -> None:
        self.units = self.units or [""] * len(self.columns)
        size = max(20, min(120, 20_000 // len(self.columns)))
        self.samples = [_filled_sample(column, size) for column in self.columns]
        self.contents = [_content(cells) for cells in self.samples]

    def __len__(self) -> int:
        return len(self.columns[0])

    def holding(self, content: Cell) -> list[int]:
        return [index for index, found in enumerate(self.contents) if found is content]


def is_text(column: Column) -> bool:
    return bool(pa.types.is_string(column.type))


def texts_of(cells: Column) -> list[str]:
    return cells.to_pylist() if is_text(cells) else list(map(cell_text, cells.to_pylist()))


def sample(column: Column, size: int = 200) -> list[str]:
    """Give some cells in file order. They are drawn at random, since a fixed stride could meet only one ticker."""
    if len(column) <= size:
        return texts_of(column)
    rows = np.unique(np.random.default_rng(0).integers(len(column), size=size))
    # Arrow's `take` would first join all chunks of a long column.
    return texts_of(pa.array([column[row] for row in rows.tolist()], column.type))


def distinct(column: Column) -> tuple[pa.Array, NDArray[np.int32]]:
    """Give the distinct texts in order of first appearance, and each row's index among them."""
    encoded = (column if is_text(column) else column.cast(pa.string()).fill_null("")).dictionary_encode()
    if isinstance(encoded, pa.ChunkedArray):
        encoded = encoded.combine_chunks()
    return encoded.dictionary, encoded.indices.to_numpy()


def is_missing(column: Column) -> Column:
    if not is_text(column):
        return column.is_null()
    return pc.is_in(pc.utf8_lower(pc.utf8_trim(column, PADDING)), pa.array(sorted(MISSING)))


def _content(cells: list[str]) -> Cell:
    kinds = {cell: classify(cell) for cell in cells}
    spellings = Counter(kinds.values())
    # One word among numbers, such as MM, is this file's way to write a missing value, however often it comes.
    if spellings[Cell.TEXT] == 1 and spellings[Cell.NUMBER] > max(2, spellings[Cell.TIME]):
        return Cell.NUMBER
    return max(Cell, key=Counter(kinds[cell] for cell in cells).__getitem__)


def _filled_sample(column: Column, size: int) -> list[str]:
    checkpoint()
    cells = [cell for cell in sample(column, size) if cell.strip(PADDING).lower() not in MISSING]
    if len(cells) < size / 4 and len(column) > size:
        return sample(column.filter(pc.invert(is_missing(column))), size)
    return cells
