"""How much one file may hold."""

from collections.abc import Iterator
from contextlib import contextmanager

from ordlib.checks import InputError

MAX_BYTES = 200 * 2**20
MAX_VALUES = 10_000_000
MAX_SERIES = 500

# A table also has columns that are not read, so these two leave room above the limits on what is.
MAX_COLUMNS = 20 * MAX_SERIES
MAX_CELLS = 6 * MAX_VALUES

# Each item of JSON becomes a Python object of some 100 bytes before any of it can be looked at.
MAX_JSON_ITEMS = 3_000_000


class LimitError(InputError):
    """The file is too large. This ends the whole reading, whereas another InputError only skips one sheet."""


@contextmanager
def enough_memory() -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise LimitError("There is not enough memory to read the file: keep fewer rows or columns.") from None


def check_bytes(count: int, what: str = "The file") -> None:
    if count > MAX_BYTES:
        raise LimitError(f"{what} is larger than the limit of {MAX_BYTES / 2**20:g} MB: keep fewer rows or columns.")


def check_unpacked(count: int) -> None:
    check_bytes(count, "The unpacked file")


def check_values(count: int) -> None:
    if count > MAX_VALUES:
        raise LimitError(f"The file holds more than the limit of {MAX_VALUES:,} values: keep fewer rows or series.")


def check_series(count: int, what: str = "series", advice: str = "keep fewer of them") -> None:
    if count > MAX_SERIES:
        raise LimitError(f"The file holds {count:,} {what}, more than the limit of {MAX_SERIES}: {advice}.")


def check_shape(rows: int, columns: int) -> None:
    if columns > MAX_COLUMNS:
        raise LimitError(f"The table has {columns:,} columns, more than {MAX_SERIES} series need: keep fewer of them.")
    if rows * columns > MAX_CELLS:
        raise LimitError(f"The table has more than the limit of {MAX_CELLS:,} cells: keep fewer rows or columns.")


def check_json_items(count: int) -> None:
    if count > MAX_JSON_ITEMS:
        raise LimitError(f"The JSON has more than the limit of {MAX_JSON_ITEMS:,} items: save it as CSV or Parquet.")
