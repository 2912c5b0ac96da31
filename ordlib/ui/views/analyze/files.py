"""A visitor's files: taken into the store, read under their own settings, and given to the page as entries."""

import hashlib
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import PurePosixPath
from typing import cast

from ordlib.analysis import export
from ordlib.checks import InputError, Kind
from ordlib.data.reading import Options, Reading, inspect_file, limits
from ordlib.ui import analyze_settings as s
from ordlib.ui import jobs, state
from ordlib.ui import upload_store as store
from ordlib.ui.views.analyze.entries import Entry, with_names

PASTED = "pasted.txt"
MAX_PASTED = 5 * 2**20


@dataclass(frozen=True, eq=False)
class File:
    """An upload, or pasted text. Its bytes are kept so that it can be read in another way.

    Attributes:
        name: As on the user's disk, and so in the saved script.
        copy: Tells it from files of the same name, counting from 1.
        turn: Files that came together share it, and later ones have a higher one.
        id: A digest of its name and all its bytes, which names the results made from it.
        own: The settings that the user gave this file.
        asked: Those and the link's column, when it was last read.
        applied: Those of them that `reading` follows.
    """

    name: str
    data: bytes
    copy: int
    turn: int
    id: str
    own: Options = field(default_factory=Options)
    asked: Options | None = None
    applied: Options = field(default_factory=Options)
    reading: Reading | None = None

    @property
    def label(self) -> str:
        return self.name + self._number

    @property
    def stem(self) -> str:
        return PurePosixPath(self.name).stem + self._number

    @property
    def kind(self) -> Kind | None:
        """The file's own, or else the link's. None leaves it to the reader's guess."""
        linked = state.current(s.KIND)
        return self.own.kind or (None if linked == s.KIND.default else cast(Kind, linked))

    @property
    def _number(self) -> str:
        return f" ({self.copy})" if self.copy > 1 else ""


def kept() -> list[File]:
    """The newest first, so that the page turns to them."""
    return sorted(store.kept().values(), key=lambda file: -file.turn)


def keep(file: File) -> None:
    store.put(file.id, file, len(file.data) + (file.reading.nbytes if file.reading else 0))


def take(name: str, data: bytes, turn: int) -> None:
    """Keep a file, still unread. It never replaces another, not even one of its name."""
    if name == PASTED and len(data) > MAX_PASTED:
        raise InputError(f"The text is longer than the limit of {MAX_PASTED / 2**20:g} MB. Upload it as a file.")
    earlier = kept()
    namesakes = [file for file in earlier if file.name == name]
    if same := [file for file in namesakes if file.data == data]:
        if same[0].turn == turn:
            return
        raise InputError("This same file is here already.")
    if len(earlier) >= limits.MAX_SERIES:
        raise _past(f"{limits.MAX_SERIES} series")
    if len(data) + sum(len(file.data) for file in earlier) > limits.MAX_BYTES:
        raise _past(f"{limits.MAX_BYTES / 2**20:g} MB")
    copy = next(copy for copy in count(1) if all(file.copy != copy for file in namesakes))
    keep(File(name, data, copy, turn, hashlib.sha256(name.encode(errors="replace") + b"\0" + data).hexdigest()))


def read(file: File) -> File:
    """The file as read under its own settings, and with the link's column if it has that one and none of its own.

    Raises an InputError if there is no room for what was read, or if a new file has no rows that a setting could help.
    """
    # The kind is for the analysis, where prices need be positive only within the range of dates.
    own, linked = replace(file.own, kind=None), state.current(s.COLUMN)
    asked = replace(own, column=own.column or linked or None)
    if file.asked == asked:
        return file
    applied, reading = own, _inspected(file, own)
    if asked != own and reading.plan and linked in reading.plan.value_choices:
        applied, reading = asked, _inspected(file, asked)

    if file.reading is None and reading.error and not reading.rows:
        raise InputError(reading.error)
    others = [other.reading for other in kept() if other.reading and other.id != file.id]
    series = [one for each in (reading, *others) for one in each.series]
    if len(series) > limits.MAX_SERIES:
        raise _past(f"{limits.MAX_SERIES} series")
    if sum(len(one.values) for one in series) > limits.MAX_VALUES:
        raise _past(f"{limits.MAX_VALUES:,} values")
    keep(file := replace(file, asked=asked, applied=applied, reading=reading))
    return file


def _inspected(file: File, options: Options) -> Reading:
    with jobs.working("Reading the file"):
        return inspect_file(file.data, options)


def _past(limit: str) -> InputError:
    return InputError(f"With your other files it passes the limit of {limit}. Remove some, and try again.")


def entries_of(files: list[File]) -> list[Entry]:
    entries, names = [], []
    for file in files:
        found = file.reading.series if file.reading else ()
        for index, series in enumerate(found):
            code = export.file_source(file.name, index, **file.applied.keywords())
            entries.append(Entry(f"{file.id} {code}", series, code, file=file.id, kind=file.kind))
            # A lone series is named after its column, and "close" tells no file from another.
            if len(found) == 1 and series.name == series.column:
                names.append(file.stem)
            else:
                names.append(series.name if len(files) == 1 else f"{file.stem}: {series.name}")
    return with_names(entries, names)
