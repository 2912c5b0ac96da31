"""The columns of a table as text, and the two cheap views of a column that the other steps work on."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from ordlib.data.reading.cells import MISSING, PADDING, Cell, classify
from ordlib.data.series import Note

Column: TypeAlias = pa.Array | pa.ChunkedArray


@dataclass
class Table:
    """`headers` and `instruments` hold an empty string for a column that the file does not name."""

    columns: list[Column]
    headers: list[str]
    instruments: list[str]
    separator: str
    notes: list[Note] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.columns[0])

    @cached_property
    def samples(self) -> list[list[str]]:
        """Some cells with a value from all along each column."""
        size = max(20, min(120, 20_000 // len(self.columns)))
        return [_filled_sample(column, size) for column in self.columns]

    @cached_property
    def contents(self) -> list[Cell]:
        """What most cells with a value hold, in each column."""
        counts = (Counter(map(classify, cells)) for cells in self.samples)
        return [max(Cell, key=found.__getitem__) for found in counts]

    def holding(self, content: Cell) -> list[int]:
        return [index for index, found in enumerate(self.contents) if found is content]


def sample(column: Column, size: int = 200) -> list[str]:
    """In file order. The rows are drawn at random, since a fixed stride could meet only one of several tickers."""
    if len(column) <= size:
        return column.to_pylist()
    rows = np.unique(np.random.default_rng(0).integers(len(column), size=size))
    return [column[row].as_py() for row in rows.tolist()]


def distinct(column: Column) -> tuple[pa.Array, NDArray[np.int32]]:
    """The distinct texts in order of first appearance, and each row's place among them."""
    encoded = column.dictionary_encode()
    if isinstance(encoded, pa.ChunkedArray):
        encoded = encoded.combine_chunks()
    return encoded.dictionary, encoded.indices.to_numpy()


def is_missing(column: Column) -> Column:
    return pc.is_in(pc.utf8_lower(pc.utf8_trim(column, PADDING)), pa.array(sorted(MISSING)))


def _filled_sample(column: Column, size: int) -> list[str]:
    cells = [cell for cell in sample(column, size) if cell.strip(PADDING).lower() not in MISSING]
    if len(cells) < size / 4 and len(column) > size:
        return sample(column.filter(pc.invert(is_missing(column))), size)
    return cells
