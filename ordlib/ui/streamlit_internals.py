"""All that the app needs from Streamlit's private parts: who is visiting, and the files that they have sent."""

from dataclasses import dataclass
from typing import cast

from streamlit.runtime import Runtime
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFileRec as Arrival

__all__ = ["Arrival", "Session", "current_session", "in_a_page"]


@dataclass(frozen=True)
class Session:
    """One browser tab. Any thread may use it."""

    id: str
    files: MemoryUploadedFileManager

    def has_left(self) -> bool:
        """Whether its browser is disconnected."""
        return Runtime.exists() and not Runtime.instance().is_active_session(self.id)

    def arrivals(self) -> list[Arrival]:
        """Streamlit holds every upload until the session ends, also one whose file box has gone from the page."""
        return list(self.files.file_storage.get(self.id, {}).values())

    def release(self, arrival: Arrival) -> None:
        self.files.remove_file(self.id, arrival.file_id)


def in_a_page() -> bool:
    """False in a thread that draws no page, such as the one that makes a download."""
    return get_script_run_ctx(suppress_warning=True) is not None


def current_session() -> Session:
    context = get_script_run_ctx()
    assert context, "Only a page has a session."
    return Session(context.session_id, cast(MemoryUploadedFileManager, context.uploaded_file_mgr))
