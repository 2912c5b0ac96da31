"""A Parquet file becomes text."""

import io
import re

import pyarrow as pa
import pyarrow.compute as pc

from ordlib.data.reading import limits
from ordlib.data.reading.table.typed_cells import cell_text
from ordlib.progress import checkpoint

_BATCH_CELLS = 200_000
_LONGEST_TEXT = 120


def parquet_text(data: bytes) -> bytes:
    import pyarrow.parquet  # Seldom needed.

    file = pyarrow.parquet.ParquetFile(pa.BufferReader(data))
    facts = file.metadata
    limits.check_values(facts.num_rows)
    limits.check_shape(facts.num_rows, facts.num_columns)
    limits.check_unpacked(sum(facts.row_group(index).total_byte_size for index in range(facts.num_row_groups)))
    fields = [field for field in file.schema_arrow if _is_plain(field.type)]
    # pandas stores its index last, and a table of text has it first.
    index_names = (file.schema_arrow.pandas_metadata or {}).get("index_columns", [])
    names = sorted((field.name for field in fields), key=lambda name: name not in index_names)
    # A long text is stored once however many rows hold it, so it is shortened before it is repeated.
    file = pyarrow.parquet.ParquetFile(pa.BufferReader(data), read_dictionary=names)

    text = io.BytesIO()
    text.write("\t".join(re.sub(r'^__index_level_\d+__$|"', "", cell_text(name)) for name in names).encode() + b"\n")
    for batch in file.iter_batches(max(1, _BATCH_CELLS // len(names)), columns=names) if names else ():
        cells = [_texts(batch[name]).fill_null("") for name in names]
        lines = pc.binary_join_element_wise(*cells, "\t")
        text.write("\n".join(lines.to_pylist()).encode() + b"\n")
        limits.check_unpacked(text.tell())
        checkpoint(text.tell() / limits.MAX_BYTES)
    return text.getvalue()


def _is_plain(kind: pa.DataType) -> bool:
    kind = kind.value_type if pa.types.is_dictionary(kind) else kind
    return bool(pa.types.is_primitive(kind) or pa.types.is_decimal(kind) or "string" in str(kind).partition("<")[0])


def _texts(column: pa.Array) -> pa.Array:
    kind = column.type
    if pa.types.is_dictionary(kind):
        return _texts(column.dictionary).take(column.indices)
    texts = column.cast(pa.string())
    if pa.types.is_floating(kind) or pa.types.is_decimal(kind):
        # As `number_text` writes them.
        bare = pc.and_not(pc.match_substring(texts, "."), pc.match_substring(pc.ascii_lower(texts), "e"))
        return pc.if_else(bare, pc.binary_join_element_wise(texts, "e0", ""), texts)
    if pa.types.is_timestamp(kind) and kind.tz and kind.tz != "UTC":
        return pc.utf8_replace_slice(texts, -2, -2, ":") if not pc.any(pc.ends_with(texts, "Z")).as_py() else texts
    if pa.types.is_primitive(kind):
        return texts
    return pc.replace_substring_regex(pc.utf8_slice_codeunits(texts, 0, _LONGEST_TEXT), '[\t\r\n"]', " ")
