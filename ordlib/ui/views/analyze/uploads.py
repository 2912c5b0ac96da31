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
from ordlib.ui.setting_types import Flag
from ordlib.ui.views.analyze import files
from ordlib.ui.views.analyze.entries import Entry, Loaded
from ordlib.ui.views.analyze.files import File
from ordlib.ui.views.analyze.reading import reading_view, summary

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
# In the address, since nothing else outlives a reload.
_HAD_FILES = Flag("uploaded", "The visit had files", False)


def _new_key() -> str:
    return uuid.uuid4().hex


@dataclass
class _Desk:
    """What the page remembers of the uploads.

    Attributes:
        box: In the keys of the file box and the paste box. A new one empties and closes them.
        turn: Counts the times that files came.
        order: The ids of the latest files, as they were chosen. They may have arrived in another order.
        pasted: Text that is not yet taken.
        errors: Those of the latest action.
        opened: The id of the file whose settings are open.
    """

    had_files: bool
    box: str = field(default_factory=_new_key)
    turn: int = 0
    order: list[str] = field(default_factory=list)
    pasted: str = ""
    errors: list[str] = field(default_factory=list)
    opened: str = ""


def _desk() -> _Desk:
    return st.session_state.setdefault("uploads", _Desk(had_files=state.current(_HAD_FILES)))


def upload_source() -> Loaded:
    desk = _desk()
    st.file_uploader("Your files", accept_multiple_files=True, key=f"files-{desk.box}", on_change=_sent, width=260)
    _paste_box(desk)
    lost = desk.had_files and not files.kept()
    _take_in(desk)
    if lost:
        desk.errors, desk.had_files = [_LOST, *desk.errors], False
    for file in files.kept():
        _read(desk, file)
    found = files.kept()
    if bool(found) != desk.had_files:
        _note_files(desk, bool(found))
    if found[1:]:
        st.button("Remove all", type="tertiary", on_click=_remove, args=(desk, *(file.id for file in found)))
    if not found:
        room = {"megabytes": limits.MAX_BYTES / 2**20, "series": limits.MAX_SERIES, "values": limits.MAX_VALUES}
        return Loaded([], desk.errors, _INVITATION.format(**room))
    return Loaded(files.entries_of(found), desk.errors, _namesakes(found, desk))


def _paste_box(desk: _Desk) -> None:
    with st.popover("Paste", icon=":material/content_paste:", key=f"paste-{desk.box}"), st.form("paste", border=False):
        example = "101.2\n100.7\n102.4\n…"
        label = "Numbers, or cells copied from a spreadsheet"
        st.text_area(label, key=f"pasted-{desk.box}", placeholder=example, height=180, width=320)
        st.form_submit_button("Analyze these", type="primary", on_click=_pasted)


def _sent() -> None:
    desk = _desk()
    # The box's value holds the files' bytes, which would outlast a visitor who leaves during this run.
    desk.order = [file.file_id for file in st.session_state.pop(f"files-{desk.box}", None) or []]
    desk.box = _new_key()


def _pasted() -> None:
    desk = _desk()
    if (text := st.session_state.get(f"pasted-{desk.box}", "")).strip():
        desk.pasted, desk.box = text, _new_key()


def _take_in(desk: _Desk) -> None:
    """Files come from the server and not from their box, which forgets them when the visitor changes the page."""
    places = {file_id: place for place, file_id in enumerate(desk.order)}
    arrivals = sorted(store.arrivals(), key=lambda arrival: places.get(arrival.file_id, -1))
    contents = [(arrival.name, arrival.data) for arrival in arrivals]
    if desk.pasted:
        contents.append((files.PASTED, desk.pasted.encode(errors="replace")))
    errors = [f"{name}: {cause}" for name, cause in store.take_refusals()]
    if not (contents or errors):
        return
    for name, data in contents:
        try:
            files.take(name, data, desk.turn + 1)
        except InputError as error:
            errors.append(f"{name}: {error}")
    # Only now, so that a run which a click interrupts finds the files again.
    for arrival in arrivals:
        store.release(arrival)
    desk.errors, desk.turn, desk.pasted, desk.opened = errors, desk.turn + 1, "", ""


def _note_files(desk: _Desk, any_kept: bool) -> None:
    desk.had_files = any_kept
    if state.current(_HAD_FILES) != any_kept:
        state.change({_HAD_FILES: any_kept})


def _read(desk: _Desk, file: File) -> None:
    try:
        read = files.read(file)
    except InputError as error:
        if (message := f"{file.name}: {error}") not in desk.errors:
            desk.errors.append(message)
        if file.reading is None:
            store.remove(file.id)
        else:
            files.keep(replace(file, own=replace(file.applied, kind=file.own.kind)))
        return
    # A refused file has no Data tab, so its settings would be out of sight.
    if read is not file and read.reading and read.reading.error:
        desk.opened = file.id


def _namesakes(found: list[File], desk: _Desk) -> str:
    twins = any(file.copy > 1 and file.turn == desk.turn and file.name != files.PASTED for file in found)
    return "A file of that name was here already. **Both are kept,** and the later one has a number." if twins else ""


def files_view(judged: Entry | None) -> None:
    """The cards, and under them the file whose settings are open."""
    desk, found = _desk(), files.kept()
    if not found:
        return
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center", key="files"):
        for file in found:
            _card(desk, file, judged is not None and judged.file == file.id and len(found) > 1)
    _tell_defaults()
    for file in found:
        if file.id == desk.opened:
            with st.container(border=True, gap="xsmall", key="opened-file"):
                with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
                    st.html(f'<b class="file-read">How <bdi>{html.escape(file.label)}</bdi> is read</b>')
                    st.button("Done", on_click=_open, args=(desk, file.id))
                reading_view(file)


def closed_file(entry: Entry) -> File | None:
    """The file that holds this series, unless its settings are open already."""
    return next((file for file in files.kept() if file.id == entry.file != _desk().opened), None)


def _card(desk: _Desk, file: File, judged: bool) -> None:
    name, told = html.escape(file.label), html.escape(summary(file))
    mark = "refused" if file.reading and file.reading.error else "judged" if judged else ""
    look: dict[str, Any] = {"horizontal": True, "gap": None, "vertical_alignment": "center", "width": 236}
    with st.container(key=f"file-card-{file.id}", **look):
        st.html(
            f'<div class="file-card {mark}" title="{name}: {told}"><b dir="auto">{name}</b><small>{told}</small></div>'
        )
        # Streamlit keeps a callback's arguments for as long as the session, so they are ids and not files.
        for label, icon, action in (("Settings", "tune", _open), ("Remove", "close", _remove)):
            key = f"{label.lower()}-{file.id}"
            st.button(label, key, on_click=action, args=(desk, file.id), type="tertiary", icon=f":material/{icon}:")


def _tell_defaults() -> None:
    column, kind = state.current(s.COLUMN), state.current(s.KIND)
    asked = [f"the column “{column}”"] if column else []
    if kind != s.KIND.default:
        asked.append(f"the kind “{kind}”")
    if asked:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.text(f"This link asks for {' and '.join(asked)}. A file's own settings come first.")
            plain = {s.COLUMN: s.COLUMN.default, s.KIND: s.KIND.default}
            st.button("Detect instead", type="tertiary", on_click=state.change, args=(plain,))


def _open(desk: _Desk, file_id: str) -> None:
    desk.opened = "" if desk.opened == file_id else file_id


def _remove(desk: _Desk, *file_ids: str) -> None:
    for file_id in file_ids:
        store.remove(file_id)
    desk.errors = []
    _note_files(desk, bool(files.kept()))
