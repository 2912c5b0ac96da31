"""The series on the page, whatever their source."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cache

from ordlib.analysis import export
from ordlib.analysis.report import one_line
from ordlib.data.examples import EXAMPLES, load_example
from ordlib.data.reading.instruments import unique_names
from ordlib.data.series import TimeSeries

_LONGEST_NAME = 36


@dataclass(frozen=True)
class Entry:
    """Equal `key`s mean equal values and names. `code` is Python that loads the series. Only examples have a credit."""

    key: str
    series: TimeSeries
    code: str
    credit: str = ""
    public: bool = False


@dataclass(frozen=True)
class Loaded:
    """What a source gives. `notice` is Markdown for above the result, and never quotes the user as `errors` may."""

    entries: list[Entry]
    errors: list[str] = field(default_factory=list)
    notice: str = ""


@cache
def example_entry(token: str) -> Entry:
    return Entry(token, load_example(token), export.example_source(token), EXAMPLES[token].credit, public=True)


def with_names(entries: list[Entry], names: Iterable[str]) -> list[Entry]:
    """Renamed, with each name short enough for a legend and unlike the others."""
    unique = unique_names([_shortened(one_line(name).strip() or "series") for name in names])
    return [
        replace(entry, key=f"{entry.key} {name}", series=replace(entry.series, name=name))
        for entry, name in zip(entries, unique, strict=True)
    ]


def _shortened(name: str) -> str:
    # Files from one place tend to differ at their ends.
    half = _LONGEST_NAME // 2
    return name if len(name) <= _LONGEST_NAME else f"{name[: half - 1]}…{name[-half:]}"
