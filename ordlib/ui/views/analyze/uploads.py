"""The Upload source: a box for files, a box for pasted numbers, and a card for each file that is kept."""

import html
import uuid
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from ordlib.checks import InputError
from ordlib.data.reading import limits
from ordlib.ui import analyze_settings as s
from ordlib.ui import state
from ordlib.ui import upload_store as store
from ordlib.ui.views.analyze import files, series_settings
from ordlib.ui.views.analyze.entries import Entry, Loaded
from ordlib.ui.views.analyze.file_settings import reading_view, summary
from ordlib.ui.views.analyze.files import File

_INVITATION = (
    "**Upload a file** of prices, measurements or returns, or several to compare. Or paste a column of numbers.\n\n"
    "Text, CSV, Excel, JSON and Parquet are read, also inside a zip or gzip file. Files are kept for your visit "
    "only, and no other visitor can see them. Together they may hold {megabytes:g} MB, {series} series and "
    "{values:,} values."
)
_LOST = (
    "Your earlier files are gone. They are kept neither in a link, nor over a reload, a restart of the server or some "
    "minutes offline. Upload them again."
)


def _new_key() -> str:
    return uuid.uuid4().hex


@dataclass
class _Uploads:
    """What the page remembers of the uploads.

    Attributes
    ----------
    box
        Part of the keys of the file box and the paste box. A new value empties and closes them.
    batch
        The number of uploads so far.
    arrived
        The name and bytes of each file or pasted text that is not yet taken.
    errors
        The messages that the latest upload or change of a setting caused.
    opened
        The id of the file whose settings are open.
    """

    box: str = field(default_factory=_new_key)
    batch: int = 0
    arrived: list[tuple[str, bytes]] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    opened: str = ""


def _uploads() -> _Uploads:
    return st.session_state.setdefault("uploads", _Uploads())


def upload_source() -> Loaded:
    uploads = _uploads()
    look: dict[str, Any] = {"width": 260, "label_visibility": "collapsed"}
    st.file_uploader("Your files", accept_multiple_files=True, key=f"files-{uploads.box}", on_change=_sent, **look)
    _paste_box(uploads)
    _take_in(uploads)
    for file in files.kept():
        _read(uploads, file)
    found = files.kept()
    if state.current(s.UPLOADED) != bool(found):
        if uploads.batch:
            state.change({s.UPLOADED: bool(found)})
        else:
            uploads.errors = [_LOST]
    if found[1:]:
        st.button("Remove all", type="tertiary", on_click=_remove, args=(uploads, *(file.id for file in found)))
    if not found:
        room = {"megabytes": limits.MAX_BYTES / 2**20, "series": limits.MAX_SERIES, "values": limits.MAX_VALUES}
        return Loaded([], uploads.errors, _INVITATION.format(**room))
    return Loaded(files.entries_of(found), uploads.errors)


def _paste_box(uploads: _Uploads) -> None:
    box = st.popover("Paste", icon=":material/content_paste:", key=f"paste-{uploads.box}")
    with box, st.form("paste", border=False):
        example = "101.2\n100.7\n102.4\n…"
        label = "Numbers, or cells copied from a spreadsheet"
        st.text_area(label, key=f"pasted-{uploads.box}", placeholder=example, height=180, width=320)
        st.form_submit_button("Analyze these", type="primary", on_click=_pasted)


def _sent() -> None:
    uploads = _uploads()
    # The box forgets its files when the visitor changes the page, so they are taken out at once.
    sent = st.session_state.pop(f"files-{uploads.box}", None) or []
    uploads.arrived += [(file.name, file.getvalue()) for file in sent]
    uploads.box = _new_key()


def _pasted() -> None:
    uploads = _uploads()
    if (text := st.session_state.get(f"pasted-{uploads.box}", "")).strip():
        uploads.arrived.append((files.PASTED, text.encode(errors="replace")))
        uploads.box = _new_key()


def _take_in(uploads: _Uploads) -> None:
    if not uploads.arrived:
        return
    errors = []
    for name, data in uploads.arrived:
        try:
            files.take(name, data, uploads.batch + 1)
        except InputError as error:
            errors.append(f"{name}: {error}")
    # Clearing the selection selects the new file, which is listed first.
    if len(errors) < len(uploads.arrived) and state.current(s.SERIES) and uploads.batch:
        state.change({s.SERIES: s.SERIES.default})
    # Only now, so that a run which a click interrupts finds the files again.
    uploads.errors, uploads.batch, uploads.arrived, uploads.opened = errors, uploads.batch + 1, [], ""


def _read(uploads: _Uploads, file: File) -> None:
    try:
        read = files.read(file)
    except InputError as error:
        if (message := f"{file.name}: {error}") not in uploads.errors:
            uploads.errors.append(message)
        if file.reading is None:
            store.remove(file.id)
        else:
            files.keep(replace(file, options=file.applied))
        return
    # A refused file has no Data tab, so its settings would be out of sight.
    if read is not file and read.reading and read.reading.error:
        uploads.opened = file.id


def files_view(selected: Entry | None) -> None:
    """The cards, and under them the file whose settings are open."""
    uploads, found = _uploads(), files.kept()
    if not found:
        return
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center", key="files"):
        for file in found:
            _card(uploads, file, selected is not None and selected.file == file.id and len(found) > 1)
    _linked_column_notice()
    for file in found:
        if file.id == uploads.opened:
            with st.container(border=True, gap="xsmall", key="opened-file"):
                with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
                    st.html(f'<b class="file-read">How <bdi>{html.escape(file.label)}</bdi> is read</b>')
                    st.button("Done", on_click=_open, args=(uploads, file.id))
                reading_view(file)


def closed_file(entry: Entry) -> File | None:
    """The file that holds this series, unless its settings are open already."""
    return next((file for file in files.kept() if file.id == entry.file != _uploads().opened), None)


def _card(uploads: _Uploads, file: File, selected: bool) -> None:
    name, read = html.escape(file.label), html.escape(summary(file))
    mark = "refused" if file.reading and file.reading.error else "selected" if selected else ""
    look: dict[str, Any] = {"horizontal": True, "gap": None, "vertical_alignment": "center", "width": 196}
    with st.container(key=f"file-card-{file.id}", **look):
        st.html(
            f'<div class="file-card {mark}" title="{name}: {read}"><b dir="auto">{name}</b><small>{read}</small></div>'
        )
        # Streamlit keeps a callback's arguments for as long as the session, so they are ids and not files.
        for label, icon, action in (("Settings", "tune", _open), ("Remove", "close", _remove)):
            key = f"{label.lower()}-{file.id}"
            st.button(label, key, on_click=action, args=(uploads, file.id), type="tertiary", icon=f":material/{icon}:")


def _linked_column_notice() -> None:
    if column := state.current(s.COLUMN):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.text(f"This link asks for the column “{column}”. A file's own settings come first.")
            st.button("Detect instead", type="tertiary", on_click=state.change, args=({s.COLUMN: ""},))


def _open(uploads: _Uploads, file_id: str) -> None:
    uploads.opened = "" if uploads.opened == file_id else file_id


def _remove(uploads: _Uploads, *file_ids: str) -> None:
    for file_id in file_ids:
        store.remove(file_id)
        series_settings.forget(files.id_prefix(file_id))
    uploads.errors = []
