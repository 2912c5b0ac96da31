"""A path or an open file becomes bytes, unless it is too large."""

import io
import os
from pathlib import Path
from typing import IO, TypeAlias

from ordlib.checks import InputError
from ordlib.data.reading import limits
from ordlib.progress import checkpoint

Source: TypeAlias = str | os.PathLike[str] | IO[bytes]

_PIECE = 2**20


def read_bytes(source: Source) -> bytes:
    try:
        if isinstance(source, str | os.PathLike):
            path = Path(source).expanduser()
            limits.check_bytes(path.stat().st_size)
            with path.open("rb") as file:
                return read_within_limit(file)
        if not hasattr(source, "read"):
            raise InputError(f"The source must be a path, a binary file or a DataFrame, not {type(source).__name__}.")
        if hasattr(source, "seekable") and source.seekable():
            limits.check_bytes(source.seek(0, os.SEEK_END) or 0)
            source.seek(0)
        return read_within_limit(source)
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or str(error).rstrip(".")
        raise InputError(f"The file cannot be read: {cause}.") from None


def read_within_limit(file: IO[bytes], packed: bool = False) -> bytes:
    """Read a file to its end, counting the bytes, since a pipe or a packed file has no size that can be trusted."""
    content = io.BytesIO()
    while piece := file.read(_PIECE):
        if isinstance(piece, str):
            raise InputError('The file is open as text: open it in binary mode ("rb"), or pass its path.')
        content.write(piece)
        (limits.check_unpacked if packed else limits.check_bytes)(content.tell())
        checkpoint()
    return content.getvalue()
