"""A DataFrame becomes a Table. Its header is known, and its numbers and times keep their types."""

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ordlib.checks import InputError
from ordlib.data.building import floats_with_holes
from ordlib.data.header_words import is_all_known
from ordlib.data.reading import limits
from ordlib.data.reading.spelling.cells import tidy
from ordlib.data.reading.spelling.dates import runs_through_times
from ordlib.data.reading.table.columns import Table
from ordlib.data.reading.table.layout import NO_TABLE
from ordlib.data.reading.table.melted import is_day_by_hour
from ordlib.data.reading.table.typed_cells import cell_text
from ordlib.progress import checkpoint

_LONGEST_TEXT = 120
_FIRST_DAY = 1700_01_01  # pandas.read_csv leaves dates such as 20240131 as whole numbers.


def frame_table(frame: pd.DataFrame) -> Table:
    if frame.empty:
        raise InputError(NO_TABLE)
    headers = list(map(str, frame.columns[:40]))
    is_grid = any(is_day_by_hour(headers, str(label)) for label in (frame.index[0], frame.iloc[0, 0]))
    if runs_through_times(headers) and not is_grid:
        names = list(frame.select_dtypes(exclude="number"))
        frame = (frame.set_index(names) if names else frame).T.rename_axis("date")
    limits.check_shape(1, frame.shape[1])
    levels = [frame.index.get_level_values(place) for place in range(frame.index.nlevels)]
    # Numbers with no name only count the rows, and say nothing of their order: frame[::-1] means what it shows.
    levels = [one for one in levels if one.name is not None or one.dtype.kind not in "iuf" or one.min() >= _FIRST_DAY]

    # Of several levels of headers, one names the fields and the others the instruments.
    rows = [[tidy(str(name)) for name in frame.columns.get_level_values(at)] for at in range(frame.columns.nlevels)]
    fields = max(reversed(rows), key=lambda row: sum(map(is_all_known, row)))
    owners = [" ".join(row[place] for row in rows if row is not fields).strip() for place in range(len(fields))]
    columns = [pa.chunked_array([_cells(column)]) for column in (*levels, *(column for _, column in frame.items()))]
    headers = [*map(_index_header, levels), *fields]
    for place, dtype in enumerate([*(level.dtype for level in levels), *frame.dtypes]):
        headers[place] += " (s)" if dtype.kind == "m" else ""
    return Table(columns, headers, [""] * len(levels) + owners)


def _index_header(level: pd.Index) -> str:
    if level.name is not None:
        return tidy(str(level.name))
    return "" if level.dtype.kind in "iuf" else "elapsed" if level.dtype.kind == "m" else "date"


def _cells(column: pd.Series | pd.Index) -> pa.Array:
    checkpoint()
    if column.dtype.kind in "iuf":
        return pa.array(floats_with_holes(column), from_pandas=True)
    if column.dtype.kind == "m":
        return _cells(pd.TimedeltaIndex(column).total_seconds())
    if isinstance(column.dtype, pd.PeriodDtype):
        return _cells(pd.PeriodIndex(column).to_timestamp())
    if column.dtype.kind == "M":
        return pa.array(pd.DatetimeIndex(column))
    codes, found = pd.factorize(column.map(cell_text, na_action="ignore") if column.dtype == object else column)
    texts = [cell_text(item)[:_LONGEST_TEXT].encode(errors="replace") for item in found]
    return pa.array([b"", *texts]).cast(pa.string()).take(codes + 1)


def parquet_frame(data: bytes) -> pd.DataFrame:
    import pyarrow.parquet  # Seldom needed.

    file = pyarrow.parquet.ParquetFile(pa.BufferReader(data))
    facts = file.metadata
    limits.check_values(facts.num_rows)
    limits.check_shape(facts.num_rows, facts.num_columns)
    limits.check_unpacked(sum(facts.row_group(index).total_byte_size for index in range(facts.num_row_groups)))
    names = [field.name for field in file.schema_arrow if not field.type.num_fields]
    # A value is stored once however many rows hold it, so its room is counted before it is repeated.
    limits.check_unpacked(size := 4 * facts.num_rows * len(names))
    table = pyarrow.parquet.ParquetFile(pa.BufferReader(data), read_dictionary=names).read(names)
    for column in table.columns:
        for chunk in column.chunks if pa.types.is_dictionary(column.type) else ():
            lengths = pc.min_element_wise(pc.binary_length(chunk.dictionary), _LONGEST_TEXT)
            limits.check_unpacked(size := size + (pc.sum(lengths.take(chunk.indices)).as_py() or 0))
    return table.to_pandas()
