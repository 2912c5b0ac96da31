"""Shortens a sheet's XML where its rows differ only in their values, as they do in a long table.

Parsing each cell as XML is what makes a workbook slow. Whatever is not such a run of rows passes through unchanged.
"""

import re
from collections.abc import Iterable, Iterator

# <alike rows="2">1 2.5 2 2.7</alike> stands for the next two rows, which have the cells of the row above.
ALIKE = "alike"

_ROW_START, _ROW_END = b"<row ", b"</row>"
_ROW_NUMBER = re.compile(rb'<row r="(\d{1,7})"')
_VALUE = re.compile(rb"<v>([-+.:\w]+)</v>")


def condensed(pieces: Iterable[bytes]) -> Iterator[bytes]:
    rest = b""
    for piece in pieces:
        text = rest + piece
        start, last = text.find(_ROW_START), text.rfind(_ROW_END)
        if 0 <= start < last:
            end = last + len(_ROW_END)
            yield text[:start] + _condensed_rows(text[start:end])
            rest = text[end:]
        else:
            yield text
            rest = b""
    yield rest


def _condensed_rows(rows: bytes) -> bytes:
    """The rows count as alike only if the first, with their numbers and values put in, gives back their very bytes."""
    first, count = rows[: rows.index(_ROW_END) + len(_ROW_END)], rows.count(_ROW_END)
    numbered, width = _ROW_NUMBER.match(first), len(_VALUE.findall(first))
    # Text within a cell, or an error such as #N/A, is no value that could be put in.
    plain = 0 < width == first.count(b"</v>") and not any(mark in first for mark in (b"inlineStr", b"<!", b"\0"))
    if not (numbered and plain and count > 1 and count * len(first) < 2 * len(rows)):
        return rows
    values = _VALUE.findall(rows)
    if len(values) != count * width:
        return rows
    form = _VALUE.sub(b"<v>%b</v>", first.replace(b"%", b"%%"))
    form = re.sub(rb'( r="[A-Z]*)\d+"', b'\\1\0"', form)
    numbers = range(int(numbered[1]), int(numbered[1]) + count)
    if b"".join([form.replace(b"\0", b"%d" % number) for number in numbers]) % tuple(values) != rows:
        return rows
    return b'%b<%b rows="%d">%b</%b>' % (first, ALIKE.encode(), count - 1, b" ".join(values[width:]), ALIKE.encode())
