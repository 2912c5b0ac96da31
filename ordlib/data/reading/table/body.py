"""The rows of data become columns of text, up to where another table begins."""

import io
import re
from itertools import accumulate, pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from ordlib.checks import InputError
from ordlib.data.reading import limits
from ordlib.data.reading.spelling.cells import Cell, classify, tidy
from ordlib.data.reading.table.columns import Column, is_missing
from ordlib.data.reading.table.layout import NO_TABLE, Layout, is_section
from ordlib.data.reading.table.separator import SPACES, WIDE_SPACES, split_line
from ordlib.progress import checkpoint

_BATCH_BYTES = 2**22  # An odd row sends only its own batch the slow way.
_WIDE_GAP = re.compile(rb"[ \t]{2,}|\t")
_LINE_END = re.compile(rb"\n")


def read_body(text: memoryview, separator: str, first: list[str], width: int) -> tuple[list[Column], list[str]]:
    """Cut the text into `width` columns, and also return the lines that do not fit. `first` is a typical row."""
    chunks: list[list[pa.Array]] = [[] for _ in range(width)]
    broken: list[str] = []
    count = done = 0
    while done < len(text):
        checkpoint(done / len(text))
        end = _LINE_END.search(text, done + _BATCH_BYTES)
        done += len(batch := bytes(text[done : end.end() if end else None]))
        columns = _even_rows(batch, separator, first, width) or _any_rows(batch, separator, width, broken)
        count += len(columns[0])
        limits.check_shape(count + len(broken), width)
        for chunk, column in zip(chunks, columns, strict=True):
            chunk += column.chunks
    if len(broken) > max(2, count / 4) or not count:
        raise InputError(
            f'{len(broken):,} rows do not have the table\'s {width} cells, such as "{tidy(broken[0])[:60]}": give '
            "every row the same cells, and put numbers that hold the separator in quotes."
        )
    return [pa.chunked_array(chunk, pa.string()) for chunk in chunks], broken


def _even_rows(text: bytes, separator: str, first: list[str], width: int) -> list[Column] | None:
    """Cut the text quickly with Arrow, or give None unless every row has as many cells as the first."""
    quoted = b'"' in text
    # Between spaces, a date and its clock are two words and one cell.
    words = [len(cell.split()) or 1 if separator == SPACES and not quoted else 1 for cell in first]
    if separator in (SPACES, WIDE_SPACES) and len(first) != width:
        return None
    if separator == WIDE_SPACES or (separator == SPACES and not quoted):
        cut = _WIDE_GAP.split if separator == WIDE_SPACES else bytes.split
        text = b"\n".join([b"\t".join(cut(line.strip())) for line in text.splitlines()]) + b"\n"
        separator = "\t"
    names = [str(index) for index in range(sum(words))]
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(text),
            pyarrow.csv.ReadOptions(column_names=names, block_size=max(2**20, 4000 * width)),
            pyarrow.csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    if quoted and table.num_rows != text.count(b"\n", 0, -1) + 1:
        return None  # A stray quote swallowed rows.
    parts = [table.columns[start:stop] for start, stop in pairwise(accumulate(words, initial=0))]
    columns = [part[0] if len(part) == 1 else pc.binary_join_element_wise(*part, " ") for part in parts]
    return (columns + [pa.chunked_array([pa.repeat("", table.num_rows)])] * (width - len(columns)))[:width]


def _any_rows(text: bytes, separator: str, width: int, broken: list[str]) -> list[Column]:
    """Cut the text line by line, which is slow. Lines that do not fit the columns are added to `broken`."""
    chunks: list[list[pa.Array]] = [[] for _ in range(width)]
    spaced = separator in (SPACES, WIDE_SPACES)
    file = io.BytesIO(text)
    count = 0
    while batch := file.readlines(2**16):
        checkpoint()
        lines = [line.decode() for line in b"".join(batch).splitlines()]
        count += len(lines)
        limits.check_shape(count, width)
        rows = []
        for line in lines:
            row = split_line(line, separator)
            # With extra cells, or with too few between spaces, there is no telling which is which.
            unclear = row[1:] if spaced and len(row) < width else row[width:]
            if unclear and any(classify(cell) is Cell.NUMBER for cell in unclear[:50]):
                broken.append("" if broken else line)  # Only the first is quoted.
            else:
                rows.append(row if len(row) == width else (row + [""] * width)[:width])
        for chunk, cells in zip(chunks, zip(*rows, strict=True), strict=False):
            chunk.append(pa.array(cells, pa.string()))
    return [pa.chunked_array(chunk, pa.string()) for chunk in chunks]


def first_table(columns: list[Column], above: list[list[str]], layout: Layout) -> tuple[list[Column], bool]:
    """Drop empty rows, repeats of the rows `above` the data and any further table, and tell if there was one."""
    key = columns[layout.key]
    # A row whose key starts with a digit is data, and comparing is far cheaper than a pattern.
    odd = pc.indices_nonzero(pc.or_(pc.less(key, "0"), pc.greater_equal(key, ":"))).to_numpy()
    if len(odd):
        odd = odd[~pc.match_substring_regex(key.take(odd), r"^[^\[]*[0-9０-９]").to_numpy()]
    if not len(odd):
        return columns, False
    filled = sum(~is_missing(column.take(odd)).to_numpy() for column in columns)
    keep = np.ones(len(key), dtype=bool)
    empty = odd[np.equal(filled, 0)]
    # In a single column an empty line is a missing value, unless the file is double-spaced.
    every_other = len(empty) > 2 and np.array_equal(empty, np.arange(1, len(key), 2))
    if layout.width > 1 or (every_other and not "".join(key.take(empty).to_pylist()).strip()):
        keep[empty] = False
    known = {_words(row) for row in above}
    worded = odd[np.greater(filled, 0)][:5000]
    followed = False
    for index, *row in zip(worded.tolist(), *(column.take(worded).to_pylist() for column in columns), strict=True):
        repeated = _words(row) in known
        heads = layout.is_header(row) and (layout.width > 1 or is_section(row[0]))
        if heads and row[0].startswith("#") and keep[index - 1]:
            repeated = True  # A comment among the rows. After an empty row it may head another table.
        elif heads and (not repeated or _is_titled(columns, index, known, layout)):
            keep[index - _is_titled(columns, index, known, layout) :] = False
            followed = True
            break
        keep[index] = not repeated
    if not keep.any():
        raise InputError(NO_TABLE)
    return [column.filter(keep) for column in columns], followed


def _words(row: list[str]) -> tuple[str, ...]:
    return tuple(filter(None, map(tidy, row)))


def _is_titled(columns: list[Column], index: int, known: set[tuple[str, ...]], layout: Layout) -> bool:
    """Tell whether a new title stands above this header. Without one, it only repeats where files were joined."""
    row = [column[max(0, index - 1)].as_py() for column in columns]
    return index > 0 and len(_words(row)) == 1 and _words(row) not in known and not layout.is_data(row)
