"""A path or an open file becomes bytes, unless it is too large or plainly no table."""

import os
import re
from pathlib import Path
from typing import IO, TypeAlias

from ordlib.checks import InputError
from ordlib.data.reading import limits

Source: TypeAlias = str | os.PathLike[str] | IO[bytes]

_SAVE = "save the table as CSV or xlsx"
_BINARY_FORMS = (
    (rb"\s*%PDF-", f"a PDF: {_SAVE}"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP|BM....\x00{4}|....ftyp", f"a picture: {_SAVE}"),
    (rb"\xd0\xcf\x11\xe0", f"an old or password-protected Office file: {_SAVE}, with no password"),
    (rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd", "compressed: unpack it first"),
    (rb"PAR1\x15|ARROW1|\x89HDF|\x93NUMPY|SQLite format", f"in a binary format: {_SAVE}"),
)
_TEXT_FORMS = (
    (rb"(?i)\s*<(!doctype|!--|(html|head|body|table|div|script|meta|title|h1)[\s>])", f"a web page: {_SAVE}"),
    (rb"\s*<(\?xml|svg)", f"XML: {_SAVE}"),
    (rb'\s*(\{\s*["}]|\[\s*[\[{])', f"JSON: {_SAVE}"),
    (rb"\{\\rtf", f"rich text: {_SAVE}"),
)


def read_bytes(source: Source) -> bytes:
    try:
        if isinstance(source, str | os.PathLike):
            path = Path(source).expanduser()
            limits.check_bytes(path.stat().st_size)
            with path.open("rb") as file:
                data = _read_past_limit(file)
        elif hasattr(source, "read"):
            if hasattr(source, "seekable") and source.seekable():
                limits.check_bytes(source.seek(0, os.SEEK_END) or 0)
                source.seek(0)
            data = _read_past_limit(source)
        else:
            raise InputError(f"The source must be a path or a binary file, not {type(source).__name__}.")
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or str(error).rstrip(".")
        raise InputError(f"The file cannot be read: {cause}.") from None
    limits.check_bytes(len(data))
    _refuse(data, _BINARY_FORMS)
    return data


def require_table_text(text: bytes) -> None:
    if not text or text.isspace():
        raise InputError("The file is empty: download or export it again.")
    _refuse(text, _TEXT_FORMS)


def _read_past_limit(file: IO[bytes]) -> bytes:
    """At most one byte more than the limit. A pipe has no size, and may give its bytes in pieces."""
    pieces, left = [], limits.MAX_BYTES + 1
    while left > 0 and (piece := file.read(left)):
        if isinstance(piece, str):
            raise InputError('The file is open as text: open it in binary mode ("rb"), or pass its path.')
        pieces.append(piece)
        left -= len(piece)
    return b"".join(pieces)


def _refuse(data: bytes, forms: tuple[tuple[bytes, str], ...]) -> None:
    for start, what in forms:
        if re.match(start, data[:1024], re.DOTALL):
            raise InputError(f"The file is {what}.")
