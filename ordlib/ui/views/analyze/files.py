"""A visitor's files: taken into the store, read under their own settings, and given to the page as entries."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import PurePosixPath
from typing import Any

from ordlib.analysis import export
from ordlib.checks import InputError
from ordlib.data.reading import Options, Reading, inspect_file, limits
from ordlib.ui import analyze_settings as s
from ordlib.ui import jobs, state
from ordlib.ui import upload_store as store
from ordlib.ui.views.analyze.entries import Entry, short_digest, with_names

PASTED = "pasted.txt"
MAX_PASTED = 5 * 2**20
# The options that can give the columns other labels, and those whose values are such labels.
_RENAMING = ("header", "separator", "encoding")
_NAMING_COLUMNS = ("column", "time", "by", "track")


@dataclass(frozen=True, eq=False)
class File:
    """An upload, or pasted text. Its bytes are kept so that it can be read in another way.

    Attributes
    ----------
    name
        As on the user's disk, and so in the saved script.
    copy
        Tells it from files of the same name, counting from 1.
    batch
        The number of the upload that brought it. Files that are sent together share it.
    id
        A digest of its name and all its bytes, which names the results made from it.
    options
        How the user wants it read.
    asked
        `options` with the link's `column`, as of the last reading. The file is read again if they change.
    applied
        The options that `reading` follows.
    first_names
        Maps the name of a series to the one it had before another encoding or header renamed it.
    """

    name: str
    data: bytes
    copy: int
    batch: int
    id: str
    options: Options = field(default_factory=Options)
    asked: Options | None = None
    applied: Options = field(default_factory=Options)
    reading: Reading | None = None
    first_names: Mapping[str, str] = field(default_factory=dict)

    @property
    def label(self) -> str:
        return self.name + self._number

    @property
    def stem(self) -> str:
        return PurePosixPath(self.name).stem + self._number

    @property
    def _number(self) -> str:
        return f" ({self.copy})" if self.copy > 1 else ""


def kept() -> list[File]:
    """Return the visitor's files, newest first, so that a new one is selected by default."""
    return sorted(store.kept().values(), key=lambda file: -file.batch)


def keep(file: File) -> None:
    store.put(file.id, file, len(file.data) + (file.reading.nbytes if file.reading else 0))


def take(name: str, data: bytes, batch: int) -> None:
    """Keep a file, still unread. It never replaces another, not even one of its name."""
    if name == PASTED and len(data) > MAX_PASTED:
        raise InputError(f"The text is longer than the limit of {MAX_PASTED / 2**20:g} MB. Upload it as a file.")
    earlier = kept()
    namesakes = [file for file in earlier if file.name == name]
    if same := [file for file in namesakes if file.data == data]:
        if same[0].batch == batch:
            return
        raise InputError("This same file is here already.")
    if len(earlier) >= limits.MAX_SERIES:
        raise _limit_error(f"{limits.MAX_SERIES} series")
    if len(data) + sum(len(file.data) for file in earlier) > limits.MAX_BYTES:
        raise _limit_error(f"{limits.MAX_BYTES / 2**20:g} MB")
    copy = next(copy for copy in count(1) if all(file.copy != copy for file in namesakes))
    keep(File(name, data, copy, batch, hashlib.sha256(name.encode(errors="replace") + b"\0" + data).hexdigest()))


def read(file: File) -> File:
    """The file as read under its own settings, and with the link's column if it has that one and none of its own.

    Raises an InputError if there is no room for what was read, or if a new file has no rows that a setting could help.
    """
    linked = state.current(s.COLUMN)
    if file.asked == _with_column(file.options, linked):
        return file
    renaming = any(getattr(file.options, name) != getattr(file.applied, name) for name in _RENAMING)
    options = _with_renamed_columns(file) if renaming else file.options
    asked = _with_column(options, linked)
    applied, reading = options, _inspected(file, options)
    if asked != options and reading.plan and linked in reading.plan.value_choices:
        applied, reading = asked, _inspected(file, asked)

    if file.reading is None and reading.error and not reading.rows:
        raise InputError(reading.error)
    others = [other.reading for other in kept() if other.reading and other.id != file.id]
    series = [one for each in (reading, *others) for one in each.series]
    if len(series) > limits.MAX_SERIES:
        raise _limit_error(f"{limits.MAX_SERIES} series")
    if sum(len(one.values) for one in series) > limits.MAX_VALUES:
        raise _limit_error(f"{limits.MAX_VALUES:,} values")
    names = _first_names(file, reading) if renaming else file.first_names
    keep(file := replace(file, options=options, asked=asked, applied=applied, reading=reading, first_names=names))
    return file


def _with_column(options: Options, column: str) -> Options:
    return replace(options, column=options.column or column or None)


def _with_renamed_columns(file: File) -> Options:
    """The file's options, in which each chosen column goes by the label that it has under them."""
    chosen = {name: value for name, value in file.options.keywords().items() if name in _NAMING_COLUMNS}
    if not chosen:
        return file.options
    unchosen: dict[str, Any] = dict.fromkeys(chosen)
    renamed = _renamed(_labels(file.reading), _labels(_inspected(file, replace(file.options, **unchosen))))
    changes: dict[str, Any] = {
        name: renamed.get(value, value) if isinstance(value, str) else [renamed.get(each, each) for each in value]
        for name, value in chosen.items()
    }
    return replace(file.options, **changes)


def _labels(reading: Reading | None) -> list[str]:
    return list(reading.plan.key_choices) if reading and reading.plan else []


def _first_names(file: File, reading: Reading) -> dict[str, str]:
    old = [series.name for series in file.reading.series] if file.reading else []
    renamed = _renamed(old, [series.name for series in reading.series])
    return {**file.first_names, **{new: file.first_names.get(name, name) for name, new in renamed.items()}}


def _renamed(old: list[str], new: list[str]) -> dict[str, str]:
    """Maps each name that is gone to the new one in its place, if there are as many places as before."""
    pairs = zip(old, new, strict=True) if len(old) == len(new) else ()
    return {before: after for before, after in pairs if before not in new and after not in old}


def _inspected(file: File, options: Options) -> Reading:
    with jobs.working("Reading the file"):
        return inspect_file(file.data, options)


def _limit_error(limit: str) -> InputError:
    return InputError(f"With your other files it passes the limit of {limit}. Remove some, and try again.")


def id_prefix(file_id: str) -> str:
    """Return the prefix that the ids of a file's series share."""
    return f"{file_id[:6]}-"


def entries_of(files: list[File]) -> list[Entry]:
    entries, names = [], []
    for file in files:
        found = file.reading.series if file.reading else ()
        for index, series in enumerate(found):
            code = export.file_source(file.name, index, **file.applied.keywords())
            series_id = id_prefix(file.id) + short_digest(file.id + file.first_names.get(series.name, series.name))
            entries.append(Entry(series_id, f"{file.id} {code}", series, code, file=file.id))
            # A lone series is named after its column, and "close" tells no file from another.
            if len(found) == 1 and series.name == series.column:
                names.append(file.stem)
            else:
                names.append(series.name if len(files) == 1 else f"{file.stem}: {series.name}")
    return with_names(entries, names)
