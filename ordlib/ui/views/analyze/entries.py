"""The series on the page, whatever their source."""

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

    Attributes:
        key: Equal keys mean equal values and names. Those of uploads and of Yahoo hold a digest of all the data.
        code: Python that loads the series.
        credit: Where an example comes from.
        public: Whether the work on it may serve every visitor.
        file: The id of the upload that holds it.
        kind: The kind that the user gave that file.
    """

    key: str
    series: TimeSeries
    code: str
    credit: str = ""
    public: bool = False
    file: str = ""
    kind: str | None = None


@dataclass(frozen=True)
class Loaded:
    """What a source gives. `notice` is Markdown for above the result, and never quotes the user as `errors` may."""

    entries: list[Entry]
    errors: list[str] = field(default_factory=list)
    notice: str = ""


@jobs.shared("Loading the example")
def example_entry(token: str) -> Entry:
    return Entry(token, load_example(token), export.example_source(token), EXAMPLES[token].credit, public=True)


def with_names(entries: list[Entry], names: Iterable[str]) -> list[Entry]:
    """Renamed, with each name short enough for a legend and unlike the others."""
    unique = unique_names([shortened(one_line(name).strip() or "series", _LONGEST_NAME) for name in names])
    return [
        replace(entry, key=f"{entry.key} {name}", series=replace(entry.series, name=name))
        for entry, name in zip(entries, unique, strict=True)
    ]


def download_stem(entry: Entry, entries: list[Entry]) -> str:
    """How the names of a series' downloads start: safe on any system, and unlike those of the other series."""
    stems = {each.key: re.sub(r"\W+", "-", each.series.name).strip("-") or "series" for each in entries}
    alike = [key for key, stem in stems.items() if stem.casefold() == stems[entry.key].casefold()]
    # No stem has two dashes in a row, so a numbered one is never another series' own.
    return f"{stems[entry.key]}--{alike.index(entry.key) + 1}" if alike[1:] else stems[entry.key]
