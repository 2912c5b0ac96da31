"""Where a visitor's uploads are kept. Those of all visitors count against one budget, which the host can set."""

import math
import os
from collections.abc import Iterable
from typing import Any, Protocol

from ordlib.checks import InputError
from ordlib.ui.serving import internals, visitors

BUDGET_VARIABLE = "ORDLIB_UPLOAD_BUDGET_MB"
# Room for the largest file that can be read, with its series.
_DEFAULT_MEGABYTES = 500.0
# An analysis holds a few arrays as long as its series, so a visitor's results may grow with their uploads.
_RESULT_BYTES_PER_BYTE = 3


class Arrived(Protocol):
    file_id: str


def budget() -> int:
    """In bytes."""
    text = os.environ.get(BUDGET_VARIABLE, "").strip()
    try:
        megabytes = float(text) if text else _DEFAULT_MEGABYTES
    except ValueError:
        megabytes = math.nan
    if not 0 <= megabytes < math.inf:
        raise InputError(f"The server's {BUDGET_VARIABLE} is “{text}”. Its host must set a number of megabytes.")
    return int(megabytes * 2**20)


def put(name: str, value: Any, size: int) -> None:
    """Keep `value`, which holds `size` bytes, in place of any of that name. If there is no room, nothing changes."""
    visitor = visitors.visitor()
    with visitors.lock:
        _require_room(visitor, size, name)
        visitor.uploads[name] = value, size
        _fit_results(visitor)


def kept() -> dict[str, Any]:
    """This visitor's values by name, the oldest first."""
    visitor = visitors.visitor()
    with visitors.lock:
        return {name: value for name, (value, _) in visitor.uploads.items()}


def remove(name: str) -> None:
    visitor = visitors.visitor()
    with visitors.lock:
        visitor.uploads.pop(name, None)
        _fit_results(visitor)


def release(files: Iterable[Arrived]) -> None:
    """Drop Streamlit's own copy of these files from the file box, whether they were kept or refused."""
    internals.release_uploads([file.file_id for file in files])


def _held(visitor: visitors.Visitor, but: str | None = None) -> int:
    return sum(size for name, (_, size) in visitor.uploads.items() if name != but)


def _fit_results(visitor: visitors.Visitor) -> None:
    visitor.results.limit = visitors.RESULT_BYTES + _RESULT_BYTES_PER_BYTE * _held(visitor)
    visitor.results.trim()


def _require_room(visitor: visitors.Visitor, size: int, replacing: str | None) -> None:
    with visitors.lock:
        own = _held(visitor, but=replacing)
        others = sum(_held(other) for other in visitors.everyone if other is not visitor)
    whole = budget()
    if size + own + others <= whole:
        return
    if size > whole:
        raise InputError(
            f"It needs {_amount(size)} of memory, and this server allows {_amount(whole)} for all uploads together. "
            "Upload a smaller file, or run ordlib on your own computer."
        )
    way_out = "Remove one of your files" if size + others <= whole else "Try again when other visitors have left"
    raise InputError(
        f"The server has no room for it now: it needs {_amount(size)} of memory, and "
        f"{_amount(max(0, whole - own - others))} of the {_amount(whole)} for all visitors' uploads is free. "
        f"{way_out}, or upload a smaller file."
    )


def _amount(size: int) -> str:
    return f"{size / 2**10:,.0f} kB" if size < 2**20 else f"{size / 2**20:,.1f} MB".replace(".0 ", " ")
