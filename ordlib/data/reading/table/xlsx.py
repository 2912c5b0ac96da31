"""Each visible sheet of an xlsx workbook becomes text.

The XML is streamed here, and openpyxl only spells out the cells. Its own reader builds every cell that a row claims
before anything can be counted, so that a workbook of 100 kB could take gigabytes.
"""

import posixpath
import re
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeAlias
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser

from openpyxl.styles import numbers
from openpyxl.utils import column_index_from_string
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel
from openpyxl.utils.escape import unescape

from ordlib.data.reading import limits
from ordlib.data.reading.spelling.cells import UNSAVED
from ordlib.data.reading.table.typed_cells import cell_text, number_text, tab_separated
from ordlib.progress import checkpoint

Writer: TypeAlias = Callable[[str], str]

_PIECE = 2**14  # Small pieces keep few elements alive, which spares the garbage collector.
_LARGEST_ELEMENT = 2**22  # A full row of Excel's 16,384 cells takes about 1 MB.
# Real sheets unpack to some 10 times their size, and those of nothing but formatted empty cells to 30 times.
_MOST_INFLATION, _ALWAYS_UNPACKED = 100, 2**22
_MOST_EMPTY_ROWS = 5000  # They keep the rows' numbers, but a row may claim any number. Later gaps get one each.
_CONTENT = re.compile(rb"</(v|is|f)>")
_EAST_ASIAN_DATES = dict.fromkeys([*range(27, 37), *range(50, 59)], "yyyy")  # Built in, with no code in the file.
_BLOATED = "The workbook claims far more cells than it holds: copy the table to a new workbook, or save it as CSV."


def main_part(archive: zipfile.ZipFile) -> str | None:
    """The name of the part that lists the sheets, if the archive is a workbook."""
    linked = [path for kind, path in _links(archive, "").values() if kind == "officeDocument"]
    names = [*linked, *(name for name in archive.namelist() if name.endswith("workbook.xml"))]
    return next((name for name in names if name.lower().endswith(".xml") and any(_sheets(archive, name))), None)


def xlsx_texts(archive: zipfile.ZipFile, workbook: str) -> Iterator[tuple[str, bytes]]:
    """The title and the text of each sheet. `workbook` names the part that lists them."""
    parts = [part for part in archive.infolist() if part.filename.endswith((".xml", ".rels"))]
    unpacked, packed = sum(part.file_size for part in parts), sum(part.compress_size for part in parts)
    if unpacked > max(_ALWAYS_UNPACKED, _MOST_INFLATION * packed):
        raise limits.LimitError(_BLOATED)
    sheets = [sheet for sheet in _sheets(archive, workbook) if sheet.get("state", "visible") == "visible"]
    limits.check_series(len(sheets), "sheets")

    links = _links(archive, workbook)
    by_type = dict(links.values())
    strings = [_string(item) for item in _elements(archive, by_type.get("sharedStrings"), "sst")]
    in_1904 = any(item.get("date1904") in ("1", "true") for item in _elements(archive, workbook, "workbook"))
    writers = _time_writers(archive, by_type.get("styles"), in_1904)
    paths = {link: path for path, link in {path: link for link, (_, path) in links.items()}.items()}  # Each part once.
    for sheet in sheets:
        if path := paths.pop(next((value for key, value in sheet.items() if key.endswith("}id")), ""), None):
            yield sheet.get("name", ""), tab_separated(_rows(_elements(archive, path, "sheetData"), strings, writers))


def _sheets(archive: zipfile.ZipFile, workbook: str) -> list[dict[str, str]]:
    return [sheet.attrib for sheet in _elements(archive, workbook, "sheets")]


def _links(archive: zipfile.ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """The type and the path of each part that this one links to, by the link's id."""
    folder, name = posixpath.split(part)
    links = {}
    for link in _elements(archive, posixpath.join(folder, "_rels", f"{name}.rels"), "Relationships"):
        path = posixpath.normpath(posixpath.join(folder, link.get("Target", "").replace("\\", "/"))).lstrip("/")
        links[link.get("Id", "")] = posixpath.basename(link.get("Type", "")), path
    return links


def _elements(archive: zipfile.ZipFile, path: str | None, parent_name: str) -> Iterator[Element]:
    """The children of the root, or of one of its children. Each is forgotten once it has been given."""
    parts = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
    if path is None or path.lower() not in parts:
        return
    builder = TreeBuilder()
    document = builder.start("document", {})  # Shows the tree while it grows, with no Python call for each element.
    parser = XMLParser(target=builder)
    parent, waiting = None, 0
    with archive.open(parts[path.lower()]) as file:
        for piece in iter(partial(file.read, _PIECE), b""):
            # A sheet may be formatted down to its last row. Rows with no value need not be parsed.
            first, last = piece.find(b"<row "), piece.rfind(b"<row ")
            parser.feed(piece if first < 0 or _CONTENT.search(piece, first, last) else piece[:first] + piece[last:])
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
    return cell_text(unescape("".join(part.text or "" for run in runs for part in run.iter() if _name(part) == "t")))


def _time_writers(archive: zipfile.ZipFile, path: str | None, in_1904: bool) -> dict[str | None, Writer]:
    """For each style that shows a number as a date, a clock or a duration, how to write that."""
    formats = {str(key): code for key, code in (_EAST_ASIAN_DATES | numbers.BUILTIN_FORMATS).items()}
    formats |= {item.get("numFmtId", ""): item.get("formatCode", "") for item in _elements(archive, path, "numFmts")}
    styles = enumerate(formats.get(item.get("numFmtId", ""), "")[:100] for item in _elements(archive, path, "cellXfs"))
    dated = {str(style): code for style, code in styles if numbers.is_date_format(code)}
    return {style: partial(time_text, code, in_1904) for style, code in dated.items()}


def time_text(code: str, in_1904: bool, number: str | float) -> str:
    """A day number as a date and a clock, as a clock within day 0, or as seconds under a format such as [h]:mm."""
    days = float(number)
    if numbers.is_timedelta_format(code):
        return cell_text(round(days * 86_400, 3))
    if not -6e5 < days < 2.9e6:  # Beyond the years that a date can have.
        return cell_text(days)
    return str(from_excel(days, MAC_EPOCH if in_1904 else WINDOWS_EPOCH))


def _rows(rows: Iterator[Element], strings: list[str], writers: dict[str | None, Writer]) -> Iterator[list[str]]:
    kinds: dict[str, Writer] = {
        "s": lambda text: strings[int(text)],
        "b": lambda text: str(text == "1"),
        "inlineStr": str,
    }
    last, spare = 0, _MOST_EMPTY_ROWS
    for row in rows:
        number = int(float(row.get("r", last + 1)))
        if number > last + 1:
            empty = min(number - last - 1, max(1, spare))
            spare -= empty
            yield from ([] for _ in range(empty))
        last = number
        value_tag = row.tag[:-3] + "v"  # In the namespace of "row".
        cells: list[str] = []
        place = -1
        for cell in row:
            reference, kind, text = cell.get("r"), cell.get("t", "n"), cell.findtext(value_tag)
            place = column_index_from_string(reference.rstrip("0123456789")) - 1 if reference else place + 1
            if kind == "inlineStr":
                text = "".join(_string(item) for item in cell if _name(item) == "is")
            elif not text and kind == "n" and cell.find(value_tag[:-1] + "f") is not None:
                kind, text = "str", UNSAVED
            elif not text:
                continue
            writer = writers.get(cell.get("s"), number_text) if kind == "n" else kinds.get(kind, cell_text)
            if place > len(cells):
                cells += [""] * (place - len(cells))
            cells[place : place + 1] = [writer(text)]
        yield cells
