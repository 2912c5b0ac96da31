"""The only use of Streamlit's private parts. If a release moves one, the app loses a saving and goes on working."""

import logging
from collections.abc import Callable, Iterable
from contextlib import nullcontext
from functools import wraps
from typing import Any, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def _guarded(function: Callable[Arguments, Result]) -> Callable[Arguments, Result | None]:
    """Gives None where this Streamlit lacks what the function needs, and says so in the log once."""
    warned = False

    @wraps(function)
    def guarded(*arguments: Arguments.args, **options: Arguments.kwargs) -> Result | None:
        nonlocal warned
        try:
            return function(*arguments, **options)
        except (ImportError, AttributeError, TypeError) as error:
            if not warned:
                warned = True
                message = "This version of Streamlit may free a visitor's memory late (%s: %s)."
                logging.getLogger("ordlib").warning(message, function.__name__, error)
            return None

    return guarded


def _context() -> Any:
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    return get_script_run_ctx(suppress_warning=True)


def _runtime() -> Any:
    from streamlit.runtime import Runtime

    # AppTest puts a mock in its place.
    return runtime if Runtime.exists() and type(runtime := Runtime.instance()) is Runtime else None


@_guarded
def outside_a_page() -> bool:
    """True in a thread that draws no page, such as the one that makes a download."""
    return _context() is None


@_guarded
def session_id() -> str:
    return str(_context().session_id)


@_guarded
def has_left(session: str) -> bool:
    """Whether the session's browser is disconnected."""
    runtime = _runtime()
    return bool(runtime) and not runtime.is_active_session(session)


@_guarded
def release_uploads(file_ids: Iterable[str]) -> None:
    """Streamlit holds its own copy of every upload until the session ends."""
    context = _context()
    for file_id in file_ids:
        context.uploaded_file_mgr.remove_file(context.session_id, file_id)


@_guarded
def drop_expired_sessions() -> None:
    """Streamlit drops an expired session only when another visitor leaves, which on a quiet server may be never."""
    if runtime := _runtime():
        manager = runtime._session_mgr
        with getattr(manager, "_storage_lock", nullcontext()):
            manager._session_storage._cache.expire()
