"""The rows of data become columns of text, up to where another table begins."""

import io

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from ordlib.checks import InputError
from ordlib.data.reading import limits
from ordlib.data.reading.cells import Cell, classify, tidy
from ordlib.data.reading.layout import NO_TABLE, Layout
from ordlib.data.reading.separator import SPACES, WIDE_SPACES, split_line
from ordlib.data.reading.table import Column, is_missing
from ordlib.data.series import Note

_BATCH_BYTES = 2**20


def read_body(
    text: bytes, begin: int, end: int, separator: str, width: int, named: int, notes: list[Note]
) -> list[Column]:
    """`named` columns. Most rows have `width` cells, which may be fewer."""
    if named == width and (columns := _even_rows(text, begin, end, separator, width)):
        return columns
    return _any_rows(text[begin:end], separator, named, notes)


def _even_rows(text: bytes, begin: int, end: int, separator: str, width: int) -> list[Column] | None:
    if separator == WIDE_SPACES:
        return None
    names = [str(index) for index in range(width)]
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(pa.py_buffer(text)[begin:end]),
            pyarrow.csv.ReadOptions(column_names=names, block_size=max(_BATCH_BYTES, 4000 * width)),
            pyarrow.csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    if text.find(b'"', begin, end) >= 0 and table.num_rows != text.count(b"\n", begin, end - 1) + 1:
        return None  # A stray quote swallowed rows.
    return table.columns


def _any_rows(text: bytes, separator: str, width: int, notes: list[Note]) -> list[Column]:
    chunks: list[list[pa.Array]] = [[] for _ in range(width)]
    spaced = separator in (SPACES, WIDE_SPACES)
    file = io.BytesIO(text)
    count, broken, example = 0, 0, ""
    while batch := file.readlines(_BATCH_BYTES):
        lines = [line.decode() for line in b"".join(batch).splitlines()]
        count += len(lines)
        limits.check_shape(count, width)
        rows = []
        for line in lines:
            row = split_line(line, separator)
            # With extra cells, or with too few between spaces, there is no telling which is which.
            unclear = row[width:] if len(row) > width or not spaced else row[1:] * (len(row) < width)
            if unclear and any(classify(cell) is Cell.NUMBER for cell in unclear[:50]):
                broken, example = broken + 1, example or tidy(line)[:60]
            else:
                rows.append(row if len(row) == width else (row + [""] * width)[:width])
        for chunk, cells in zip(chunks, zip(*rows, strict=True), strict=False):
            chunk.append(pa.array(cells, pa.string()))
    if broken > max(2, count / 5) or broken == count:
        raise InputError(
            f'{broken:,} rows do not have the table\'s {width} cells, such as "{example}": give every row the same '
            "cells, and put numbers that hold the separator in quotes."
        )
    if broken:
        told = f'Left out the rows that do not have the table\'s {width} cells ({broken:,}), such as "{example}".'
        notes.append(Note("unreadable", told))
    return [pa.chunked_array(chunk, pa.string()) for chunk in chunks]


def first_table(columns: list[Column], above: list[list[str]], layout: Layout, notes: list[Note]) -> list[Column]:
    """Without empty rows, repeats of the rows `above` the data, and all that follows a new header."""
    key = columns[layout.key]
    # A row whose key starts with a digit is data, and comparing is far cheaper than a pattern.
    odd = pc.indices_nonzero(pc.or_(pc.less(key, "0"), pc.greater_equal(key, ":"))).to_numpy()
    if len(odd):
        odd = odd[~pc.match_substring_regex(key.take(odd), "[0-9０-９]").to_numpy()]
    if not len(odd):
        return columns
    filled = sum(~is_missing(column.take(odd)).to_numpy() for column in columns)
    keep = np.ones(len(key), dtype=bool)
    if layout.width > 1:
        keep[odd[np.equal(filled, 0)]] = False
    known = {_words(row) for row in above}
    worded = odd[np.greater(filled, 0)][:5000]
    for index, *row in zip(worded.tolist(), *(column.take(worded).to_pylist() for column in columns), strict=True):
        repeated = _words(row) in known
        if layout.width > 1 and layout.is_header(row) and (not repeated or _is_titled(columns, index, known, layout)):
            keep[index - _is_titled(columns, index, known, layout) :] = False
            notes.append(Note("other_table", "The file holds a further table below the first, which was not read."))
            break
        keep[index] = not repeated
    if not keep.any():
        raise InputError(NO_TABLE)
    return [column.filter(keep) for column in columns]


def _words(row: list[str]) -> tuple[str, ...]:
    return tuple(filter(None, map(tidy, row)))


def _is_titled(columns: list[Column], index: int, known: set[tuple[str, ...]], layout: Layout) -> bool:
    """Files joined end to end repeat their header. Under a new title it starts another table."""
    row = [column[max(0, index - 1)].as_py() for column in columns]
    return index > 0 and len(_words(row)) == 1 and _words(row) not in known and not layout.is_data(row)
