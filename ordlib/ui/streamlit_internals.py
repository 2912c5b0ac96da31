"""The files that a visitor has sent, from Streamlit's private parts."""

from typing import Any

from streamlit.runtime.scriptrunner import get_script_run_ctx


def arrivals() -> list[Any]:
    context: Any = get_script_run_ctx()
    return list(context.uploaded_file_mgr.file_storage.get(context.session_id, {}).values())


def release(arrival: Any) -> None:
    context: Any = get_script_run_ctx()
    context.uploaded_file_mgr.remove_file(context.session_id, arrival.file_id)


def take_refusals() -> list[tuple[str, str]]:
    return []
