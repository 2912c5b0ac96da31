"""Each visible sheet of an xlsx workbook becomes text.

The XML is streamed here, and openpyxl only tells dates from numbers. Its own reader builds every cell that a row claims
before anything can be counted, so that a workbook of 100 kB could take gigabytes.
"""

import posixpath
import zipfile
from collections.abc import Callable, Iterator
from datetime import datetime, time, timedelta
from functools import lru_cache, partial
from itertools import repeat
from typing import TypeAlias
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser

from ordlib.data.reading import limits
from ordlib.data.reading.table.typed_cells import cell_text, number_text, tab_separated
from ordlib.data.reading.table.xlsx_runs import ALIKE, condensed
from ordlib.progress import checkpoint

Writer: TypeAlias = Callable[[str], str]

_PIECE = 2**14  # Small pieces keep few elements alive, which spares the garbage collector.
_LARGEST_ELEMENT = 2**22  # A full row of Excel's 16,384 cells takes about 1 MB.
# Real sheets unpack to some 10 times their size, and those of nothing but formatted empty cells to 30 times.
_MOST_INFLATION, _ALWAYS_UNPACKED = 100, 2**22
_MOST_EMPTY_ROWS = 5000  # They keep the rows' numbers, but a row may claim any number. Later gaps get one each.
_BLOATED = "The workbook claims far more cells than it holds: copy the table to a new workbook, or save it as CSV."


def xlsx_texts(archive: zipfile.ZipFile, workbook: str) -> Iterator[tuple[str, bytes]]:
    """The title and the text of each sheet. `workbook` names the part that lists them."""
    parts = [part for part in archive.infolist() if part.filename.endswith((".xml", ".rels"))]
    unpacked, packed = sum(part.file_size for part in parts), sum(part.compress_size for part in parts)
    if unpacked > max(_ALWAYS_UNPACKED, _MOST_INFLATION * packed):
        raise limits.LimitError(_BLOATED)
    listed = _elements(archive, workbook, "sheets")
    sheets = [sheet.attrib for sheet in listed if sheet.get("state", "visible") == "visible"]
    limits.check_series(len(sheets), "sheets")

    folder, name = posixpath.split(workbook)
    paths, by_type = {}, {}
    for link in _elements(archive, posixpath.join(folder, "_rels", f"{name}.rels"), "Relationships"):
        paths[link.get("Id")] = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
        by_type[posixpath.basename(link.get("Type", ""))] = paths[link.get("Id")]
    strings = [_string(item) for item in _elements(archive, by_type.get("sharedStrings"), "sst")]
    in_1904 = any(item.get("date1904") in ("1", "true") for item in _elements(archive, workbook, "workbook"))
    writers = _time_writers(archive, by_type.get("styles"), in_1904)
    paths = {link: path for path, link in {path: link for link, path in paths.items()}.items()}  # Each part once.
    for sheet in sheets:
        if path := paths.pop(next((value for key, value in sheet.items() if key.endswith("}id")), ""), None):
            yield sheet.get("name", ""), tab_separated(_rows(_elements(archive, path, "sheetData"), strings, writers))


def _elements(archive: zipfile.ZipFile, path: str | None, parent_name: str) -> Iterator[Element]:
    """The children of the root, or of one of its children. Each is forgotten once it has been given."""
    if path is None or path not in archive.NameToInfo:
        return
    builder = TreeBuilder()
    document = builder.start("document", {})  # Shows the tree while it grows, with no Python call for each element.
    parser = XMLParser(target=builder)
    parent, waiting = None, 0
    with archive.open(path) as file:
        pieces = iter(partial(file.read, _PIECE), b"")
        for piece in condensed(pieces) if parent_name == "sheetData" else pieces:
            parser.feed(piece)
            if parent is None and len(document):
                parent = next((item for item in (document[0], *document[0]) if _name(item) == parent_name), None)
            if parent is not None and parent is not document[0] and parent is not document[0][-1]:
                break
            waiting += len(piece)
            if parent is not None and len(parent) > 1:
                yield from parent[:-1]
                del parent[:-1]
                waiting = 0
            if waiting > _LARGEST_ELEMENT:
                raise limits.LimitError(_BLOATED)
            checkpoint()
        else:
            parser.close()
    yield from () if parent is None else parent


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _string(item: Element) -> str:
    """The text of all runs, without any guide to their pronunciation."""
    runs = (child for child in item if _name(child) != "rPh")
    return cell_text("".join(part.text or "" for run in runs for part in run.iter() if _name(part) == "t"))


def _time_writers(archive: zipfile.ZipFile, path: str | None, in_1904: bool) -> dict[str | None, Writer]:
    """For each style that shows a number as a date, a clock or a duration, how to write that."""
    from openpyxl.styles import numbers  # Slow to import and seldom needed.

    formats = {str(key): code for key, code in numbers.BUILTIN_FORMATS.items()}
    formats |= {item.get("numFmtId", ""): item.get("formatCode", "") for item in _elements(archive, path, "numFmts")}
    dated = {key: code for key, code in formats.items() if numbers.is_date_format(code[:100])}
    writers: dict[str | None, Writer] = {}
    for style, item in enumerate(_elements(archive, path, "cellXfs")):
        if code := dated.get(item.get("numFmtId", "")):
            lasting = numbers.is_timedelta_format(code[:100])
            writers[str(style)] = _seconds_text if lasting else lambda digits: moment_text(float(digits), in_1904)
    return writers


def _seconds_text(days: str) -> str:
    return cell_text(round(float(days) * 86_400, 3))


def moment_text(days: float, in_1904: bool) -> str:
    """A spreadsheet's day number as a date and a clock, or as a clock alone if it lies within day 0."""
    if not -6e5 < days < 2.9e6:  # Beyond the years that a date can have.
        return cell_text(days)
    day, milliseconds = divmod(round(days * 86_400_000), 86_400_000)
    return f"{_day_text(day, in_1904)} {_clock_text(milliseconds)}" if day else _clock_text(milliseconds)


@lru_cache(maxsize=16)
def _day_text(day: int, in_1904: bool) -> str:
    # Spreadsheets count a February 29 in 1900.
    epoch = datetime(1904, 1, 1) if in_1904 else datetime(1899, 12, 31 if 0 < day < 60 else 30)
    return str((epoch + timedelta(days=day)).date())


@lru_cache(maxsize=1440)
def _clock_text(milliseconds: int) -> str:
    seconds, rest = divmod(milliseconds, 1000)
    return str(time(seconds // 3600, seconds // 60 % 60, seconds % 60, 1000 * rest))


@lru_cache(maxsize=1024)
def _column_number(letters: str) -> int:
    """From 0, for A."""
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(letters.upper()[::-1][:3])) - 1


def _rows(rows: Iterator[Element], strings: list[str], writers: dict[str | None, Writer]) -> Iterator[list[str]]:
    kinds: dict[str, Writer] = {
        "s": lambda text: strings[int(text)],
        "b": lambda text: str(text == "1"),
        "inlineStr": str,
    }
    last, spare = 0, _MOST_EMPTY_ROWS
    filled: list[tuple[int, Writer]] = []
    for row in rows:
        if row.tag.endswith(ALIKE):
            yield from _rows_alike(row, filled)
            last += int(row.get("rows", 0))
            continue
        number = int(float(row.get("r", last + 1)))
        if number > last + 1:
            empty = min(number - last - 1, max(1, spare))
            spare -= empty
            yield from ([] for _ in range(empty))
        last = number
        value_tag = row.tag[:-3] + "v"  # In the namespace of "row".
        cells: list[str] = []
        place, filled = -1, []
        for cell in row:
            reference, kind, text = cell.get("r"), cell.get("t", "n"), cell.findtext(value_tag)
            place = _column_number(reference.rstrip("0123456789")) if reference else place + 1
            if kind == "inlineStr":
                text = "".join(_string(item) for item in cell if _name(item) == "is")
            elif not text:
                continue
            writer = writers.get(cell.get("s"), number_text) if kind == "n" else kinds.get(kind, cell_text)
            filled.append((place, writer))
            if place > len(cells):
                cells += [""] * (place - len(cells))
            cells[place : place + 1] = [writer(text)]
        yield cells


def _rows_alike(alike: Element, filled: list[tuple[int, Writer]]) -> Iterator[list[str]]:
    """`filled` has the column and the writer of each value in the row above."""
    values = (alike.text or "").split()
    if not values or len(values) != len(filled) * int(alike.get("rows", 0)):
        raise ValueError("The rows do not have the values of the row above.")
    columns = {place: map(writer, values[index :: len(filled)]) for index, (place, writer) in enumerate(filled)}
    return map(list, zip(*(columns.get(place, repeat("")) for place in range(max(columns) + 1)), strict=False))
