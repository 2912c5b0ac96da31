"""Uploaded files. They stay in the visitor's session and in memory, within the limits of one file for all together."""

import hashlib
import io
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

import streamlit as st
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

from ordlib.analysis import export
from ordlib.checks import InputError
from ordlib.data.reading import limits, read_series
from ordlib.data.reading.instruments import unique_names
from ordlib.data.series import TimeSeries
from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.show import progress_bar
from ordlib.ui.views.analyze.entries import Entry, Loaded, with_names

_MEGABYTES = f"{limits.MAX_BYTES / 2**20:g} MB"
_INVITATION = (
    "**Upload a CSV, TSV, text or xlsx file** of prices, levels or returns, or several to compare.\n\n"
    "Files stay in memory for your visit only, and no other visitor can see them. Together they may hold "
    f"{_MEGABYTES}, {limits.MAX_SERIES} series and {limits.MAX_VALUES:,} values."
)


class _File:
    """The bytes are kept so that another column can be read."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.digest = hashlib.sha256(data).hexdigest()
        self.series = read_series(io.BytesIO(data))
        self.columns = list(dict.fromkeys(column for series in self.series for column in series.columns))
        self._other: tuple[str, list[TimeSeries]] | None = None

    def read(self, column: str | None) -> list[TimeSeries]:
        if column is None:
            return self.series
        if self._other is None or self._other[0] != column:
            with progress_bar("Reading the column", at_once=True):
                self._other = column, read_series(io.BytesIO(self.data), column=column)
        return self._other[1]


@dataclass
class _Shelf:
    """`errors` are those of the latest upload. Each `turn` has a new, empty file box."""

    files: dict[str, _File] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)
    turn: int = 0


def upload_source() -> Loaded:
    shelf: _Shelf = st.session_state.setdefault("uploads", _Shelf())
    arrived = st.file_uploader(
        "Files", accept_multiple_files=True, key=f"files-{shelf.turn}", label_visibility="collapsed"
    )
    if arrived:
        _take(shelf, arrived)
        st.rerun()
    if not shelf.files:
        return Loaded([], shelf.errors, _INVITATION)

    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        st.caption(f"{len(shelf.files)} file{'s' * (len(shelf.files) > 1)} kept for this visit", width="content")
        st.button("Remove all", type="tertiary", on_click=_clear, args=(shelf,))
    # The quotation marks keep a column apart from the first option, whatever it is called.
    columns = {column: f"“{column}”" for file in shelf.files.values() for column in file.columns}
    with st.container(horizontal=True, gap="xsmall", wrap=False):
        column = widgets.select_box(replace(s.COLUMN, options={**s.COLUMN.options, **columns}))
        widgets.select_box(s.KIND)
    return _entries(shelf, column)


def _take(shelf: _Shelf, arrived: list[UploadedFile]) -> None:
    """New files go first, so the page turns to them. Each replaces an earlier one of its name."""
    names = unique_names([file.name for file in arrived])
    earlier = {name: file for name, file in shelf.files.items() if name not in names}
    taken: dict[str, _File] = {}
    errors = []
    with progress_bar("Reading", at_once=True) as report:
        for done, (name, file) in enumerate(zip(names, arrived, strict=True), 1):
            try:
                found = _File(file.getvalue())
                _require_room([found, *taken.values(), *earlier.values()])
                taken[name] = found
            except InputError as error:
                errors.append(f"{name}: {error}")
            report(done / len(arrived))
    if taken and shelf.files:
        # A kind or a column that was chosen for the earlier files would misread these.
        state.change({setting: setting.default for setting in s.OF_THE_DATA})
    shelf.files, shelf.errors, shelf.turn = taken | earlier, errors, shelf.turn + 1
    _release(arrived)


def _require_room(files: list[_File]) -> None:
    series = [series for file in files for series in file.series]
    totals = {
        _MEGABYTES: sum(len(file.data) for file in files) > limits.MAX_BYTES,
        f"{limits.MAX_SERIES} series": len(series) > limits.MAX_SERIES,
        f"{limits.MAX_VALUES:,} values": sum(len(one.values) for one in series) > limits.MAX_VALUES,
    }
    for limit, passed in totals.items():
        if passed:
            raise InputError(f"With the other files it passes the limit of {limit}. Remove them, and upload it again.")


def _release(arrived: list[UploadedFile]) -> None:
    """Streamlit would hold every file that was ever uploaded until the session ends, and has no public way out."""
    context = get_script_run_ctx()
    if context and isinstance(context.uploaded_file_mgr, MemoryUploadedFileManager):
        for file in arrived:
            context.uploaded_file_mgr.remove_file(context.session_id, file.file_id)


def _clear(shelf: _Shelf) -> None:
    shelf.files, shelf.errors = {}, []
    state.change({setting: setting.default for setting in s.OF_THE_DATA})


def _entries(shelf: _Shelf, chosen: str) -> Loaded:
    entries, names, errors = [], [], list(shelf.errors)
    for name, file in shelf.files.items():
        column = chosen if chosen in file.columns else None
        try:
            found = file.read(column)
        except InputError as error:
            errors.append(f"{name}: {error}")
            continue
        stem = PurePosixPath(name).stem
        for index, series in enumerate(found):
            code = export.file_source(name, index, column=column)
            entries.append(Entry(f"{file.digest} {code}", series, code))
            # A lone series is named after its column, and "close" tells no file from another.
            if len(file.series) == 1 and series.name == series.column:
                names.append(stem)
            else:
                names.append(series.name if len(shelf.files) == 1 else f"{stem}: {series.name}")
    return Loaded(with_names(entries, names), errors)
