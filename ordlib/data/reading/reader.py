"""The steps from a file to its series, in order."""

from collections import Counter
from dataclasses import replace

from ordlib.checks import InputError, require_choice
from ordlib.data.reading import limits
from ordlib.data.reading.encoding import to_utf8
from ordlib.data.reading.extract import Instrument, find_instruments, to_series
from ordlib.data.reading.instruments import unique_names
from ordlib.data.reading.layout import NO_TABLE
from ordlib.data.reading.source import Source, read_bytes, require_table_text
from ordlib.data.reading.text import read_table
from ordlib.data.reading.workbook import is_archive, sheet_texts
from ordlib.data.series import KINDS, Note, TimeSeries


def read_series(source: Source, *, column: str | None = None, kind: str | None = None) -> list[TimeSeries]:
    """Read a CSV, TSV, text or xlsx file: one series for each instrument, in file order.

    `source` is a path or a binary file, which is read from its start. The encoding, the separator, the header and the
    style of numbers and dates are inferred, and each series' `notes` tell what was left out or remains in doubt.

    `column` names the column to read, out of a series' `columns`; by default the adjusted close, then the close.
    `kind` is "prices", "levels" or "steps"; by default it follows from how the values behave.
    A file that holds no table, or more than the limits allow, raises a ValueError that says why.

    >>> import io
    >>> [series] = read_series(io.BytesIO(b"Datum;Schluss\\n03.01.2024;1.210,5\\n15.01.2024;1.198,0"))
    >>> series.name, series.kind, series.values.tolist()
    ('Schluss', 'prices', [1210.5, 1198.0])
    """
    if kind is not None:
        require_choice(kind, "kind", KINDS)
    if column is not None and not isinstance(column, str):
        raise InputError(f'column must be a header, or a text such as "column 2", not {column!r}.')
    data = read_bytes(source)
    if is_archive(data):
        instruments, notes = _workbook_instruments(data)
    else:
        text = to_utf8(data)
        require_table_text(text)
        instruments, notes = [("", instrument) for instrument in find_instruments(read_table(text))], []

    chosen = [(sheet, instrument, instrument.choices(column)) for sheet, instrument in instruments]
    limits.check_series(sum(len(choices) for _, _, choices in chosen))
    if not any(choices for _, _, choices in chosen):
        labels = list(dict.fromkeys(label for _, instrument in instruments for label in instrument.labels.values()))
        shown = ", ".join(f'"{label}"' for label in labels[:12]) + ", …" * (len(labels) > 12)
        if column is None:
            raise InputError(f"The table has no prices, only {shown}: to read such a column, ask for it by name.")
        raise InputError(f'The file has no column of numbers called "{column}": choose from {shown}.')

    found: list[tuple[str, TimeSeries]] = []
    count = 0
    for sheet, instrument, choices in chosen:
        for choice in choices:
            if series := to_series(instrument, choice, asked=column is not None, kind=kind):
                limits.check_values(count := count + len(series.values))
                name = f"{instrument.name} {series.column}".strip() if len(choices) > 1 else series.name
                found.append((sheet, replace(series, name=name, notes=(*notes, *series.notes))))
    if not found:
        raise InputError(NO_TABLE)
    return _named(found)


def _workbook_instruments(data: bytes) -> tuple[list[tuple[str, Instrument]], list[Note]]:
    """From every sheet that holds a table, unless it is a few lines of notes beside a real one."""
    sheets = [(title, text, text.count(b"\n")) for title, text in sheet_texts(data) if text.strip()]
    instruments: list[tuple[str, Instrument]] = []
    failures = []
    longest = 0
    for title, text, lines in sorted(sheets, key=lambda sheet: -sheet[2]):
        try:
            found = list(find_instruments(read_table(text)))
        except limits.LimitError:
            raise
        except InputError as error:
            failures.append((title, lines, error))
            continue
        longest = max(longest, rows := len(found[0].table))
        if rows >= min(30, longest / 2):
            instruments += [(title, instrument) for instrument in found]
            limits.check_series(len(instruments))
    if not instruments:
        raise failures[0][2] if failures else InputError("The workbook is empty: export it again.")
    titles = [title for title, _, _ in sheets]
    unread = [(title, error) for title, lines, error in failures if lines > 100]
    notes = [Note("other_table", f'The sheet "{title}" was not read. {error}') for title, error in unread[:3]]
    return sorted(instruments, key=lambda pair: titles.index(pair[0])), notes


def _named(found: list[tuple[str, TimeSeries]]) -> list[TimeSeries]:
    """Among several sheets, a title names a lone "Close", and tells equal names apart."""
    in_sheet = Counter(sheet for sheet, _ in found)
    named = Counter(series.name for _, series in found)
    names = []
    for sheet, series in found:
        if len(in_sheet) == 1 or named[series.name] == 1:
            names.append(series.name)
        else:
            names.append(sheet if in_sheet[sheet] == 1 else f"{sheet} {series.name}")
    return [replace(series, name=name) for (_, series), name in zip(found, unique_names(names), strict=True)]
