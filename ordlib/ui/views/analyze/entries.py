"""The series on the page, whatever their source."""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from ordlib.analysis import export
from ordlib.data.examples import EXAMPLES, load_example
from ordlib.data.reading import unique_names
from ordlib.data.series import TimeSeries
from ordlib.report.names import one_line, shortened
from ordlib.ui import jobs

_LONGEST_NAME = 36


@dataclass(frozen=True)
class Entry:
    """One series.

    Attributes
    ----------
    id
        Names the series in a link, and stays the same when its file is read in another way.
    key
        Equal keys mean equal values and names. Those of uploads and of Yahoo hold a digest of all the data.
    code
        Python that loads the series.
    credit
        Where an example comes from.
    public
        Whether its cached results may be shared among visitors.
    file
        The id of the upload that holds it.
    """

    id: str
    key: str
    series: TimeSeries
    code: str
    credit: str = ""
    public: bool = False
    file: str = ""


@dataclass(frozen=True)
class Loaded:
    """What a source gives.

    Attributes
    ----------
    errors
        Plain text, which may quote the user.
    notice
        Markdown for above the result, which never quotes the user.
    stand_ins
        Whether the entries only hold the place of series that are still to be fetched.
    """

    entries: list[Entry]
    errors: list[str] = field(default_factory=list)
    notice: str = ""
    stand_ins: bool = False


@jobs.shared("Loading the example")
def example_entry(token: str) -> Entry:
    code, credit = export.example_source(token), EXAMPLES[token].credit
    return Entry(token, token, load_example(token), code, credit, public=True)


def short_digest(text: str) -> str:
    """Hash a name for use as an id, since a link must not reveal what a file or a series is called."""
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:8]


def with_names(entries: list[Entry], names: Iterable[str]) -> list[Entry]:
    """Rename the entries. Each name is shortened for a legend, and made unique."""
    unique = unique_names([shortened(one_line(name).strip() or "series", _LONGEST_NAME) for name in names])
    return [
        replace(entry, key=f"{entry.key} {name}", series=replace(entry.series, name=name))
        for entry, name in zip(entries, unique, strict=True)
    ]


def download_stem(entry: Entry, entries: list[Entry]) -> str:
    """Return the stem of a series' file names: safe on any system, and unique among `entries`."""
    stems = {each.key: re.sub(r"\W+", "-", each.series.name).strip("-") or "series" for each in entries}
    alike = [key for key, stem in stems.items() if stem.casefold() == stems[entry.key].casefold()]
    # No stem has two dashes in a row, so a numbered one is never another series' own.
    return f"{stems[entry.key]}--{alike.index(entry.key) + 1}" if alike[1:] else stems[entry.key]
