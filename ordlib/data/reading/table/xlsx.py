"""Each visible sheet of an xlsx workbook becomes text, through openpyxl's read-only mode.

openpyxl is given a copy with nothing but the cells. It builds whatever a file claims before that can be counted, so a
workbook of 100 kB could take gigabytes, and it refuses a whole workbook for one color or font that breaks the standard.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import fromstring

import openpyxl
from openpyxl.styles import numbers
from openpyxl.utils.escape import unescape

from ordlib.data.reading import limits
from ordlib.data.reading.spelling.cells import UNSAVED
from ordlib.data.reading.table.typed_cells import cell_text, tab_separated
from ordlib.progress import checkpoint

BLOATED = "The workbook claims far more cells than it holds: copy the table to a new workbook, or save it as CSV."
PLAIN, DATE, DURATION = 0, 22, 46  # Three of the number formats that are built in.

# Real sheets unpack to some 10 times their size, and those of nothing but formatted empty cells to 30 times.
_MOST_INFLATION = 100
_LARGEST_ROW = 2**22  # In bytes. A full row of Excel's 16,384 cells takes about 1 MB.
_LARGEST_INDEX = 2**25  # For the parts that are parsed whole, such as the list of styles.
_LAST_ROW = 2**20
_KEPT_EMPTY_ROWS = 5000  # They keep the rows' numbers. Later gaps get one each.
_EAST_ASIAN_DATES = dict.fromkeys([*range(27, 37), *range(50, 59)], "yyyy")  # Built in, with no code in the file.
_ROOT = re.compile(rb"<(?P<prefix>\w+:|)(?P<name>Types|Relationships|workbook|worksheet|sst|styleSheet)\b[^>]*>")
_FIXED_NAMES = {b"Types": "[Content_Types].xml", b"styleSheet": "xl/styles.xml"}
_LINK = re.compile(rb"""((?:Target|PartName)=["'])([^"']*)""")
_ROW_TAG = re.compile(rb'(<[\w:]+)(?:[^>]*?( r="\d{1,7}"))?[^>]*>')  # Only its number counts, if it is a possible one.
_LOOKS = re.compile(rb"<(\w+:|)(rPr|rPh)\b[^<>]*(?<!/)>(?:[^<]|<(?!\1\2)){0,999}?</\1\2>")  # Fonts and pronunciation.
_CONTENT = re.compile(rb"[/:](?:v|is|f)>")
_UNSAVED_FORMULA = re.compile(
    rb'<(\w+:|)c( r="\w+"|)(?![^<>]* t="[^n])[^<>]*><\1f\b[^<>]*(?:/>|>[^<]*</\1f>)(?:<\1v ?/>|<\1v></\1v>)?</\1c>'
)
_UNSAVED_CELL = rb'<\1c\2 t="str"><\1v>%b</\1v></\1c>' % UNSAVED.encode()


def xlsx_texts(archive: zipfile.ZipFile) -> list[tuple[str, bytes]]:
    """Give the title and the text of each visible sheet."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # It warns of what it would lose in saving.
        book = openpyxl.load_workbook(_cells_alone(archive), read_only=True, data_only=True, keep_links=False)
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        limits.check_series(len(sheets), "sheets")
        for sheet in sheets:
            sheet.reset_dimensions()
        return [(sheet.title, tab_separated(_texts(sheet.values))) for sheet in sheets]


def plain_format(code: str) -> int:
    """Reduce a number format to PLAIN, DATE or DURATION. The D of "0.00 USD" is no day."""
    symbols = re.sub(r'".*?"|\[.*?]|[\\_*].|[sS][.,]0+', "", code[:100].split(";")[0])
    if re.search(r"(?i)[0#?]|general", symbols) or not numbers.is_date_format(code[:100]):
        return PLAIN
    return DURATION if numbers.is_timedelta_format(code) else DATE


def _texts(rows: Iterable[tuple[object, ...]]) -> Iterator[list[str]]:
    empty, follows_gap = 0, False
    for row in rows:
        empty += not row
        if empty > _LAST_ROW:
            raise limits.LimitError(BLOATED)
        if row or not follows_gap or empty <= _KEPT_EMPTY_ROWS:
            yield [cell_text(unescape(cell) if isinstance(cell, str) else cell) for cell in row]
        follows_gap = not row


def _cells_alone(archive: zipfile.ZipFile) -> io.BytesIO:
    """Copy a workbook with only its cells, texts and number formats."""
    parts = [part for part in archive.infolist() if part.filename.lower().endswith((".xml", ".rels"))]
    unpacked, packed = sum(part.file_size for part in parts), sum(part.compress_size for part in parts)
    if unpacked > max(_LARGEST_ROW, _MOST_INFLATION * packed):
        raise limits.LimitError(BLOATED)
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as new:
        for part in parts:
            with archive.open(part) as file:
                xml = file.read(part.file_size)
            if root := _ROOT.search(xml, 0, 10_000):
                name = _FIXED_NAMES.get(root["name"], part.filename.lower().replace("\\", "/"))
                with new.open(name, "w") as file:
                    file.writelines(_cleaned_part(xml, root))
    return copy


def _cleaned_part(xml: bytes, root: re.Match[bytes]) -> Iterator[bytes]:
    """Yield, in pieces, what openpyxl needs of one XML part of the workbook."""
    prefix, name = root.groups()
    end = xml[max(root.end(), xml.rfind(b"</")) :]
    if name == b"worksheet":
        # With no dimension, openpyxl would go through the rows twice.
        yield _standard(xml[: root.end()]) + b'<%bdimension ref="A1"/><%bsheetData>' % (prefix, prefix)
        for piece in filter(_CONTENT.search, _pieces(xml, root.end(), b"</%brow>" % prefix)):
            row = _ROW_TAG.sub(rb"\1\2>", piece[piece.rfind(b"<%brow" % prefix) :], count=1)
            yield _UNSAVED_FORMULA.sub(_UNSAVED_CELL, row) if b"f>" in row else row
        yield b"</%bsheetData>" % prefix + end
    elif name == b"sst":
        yield _standard(xml[: root.end()])
        yield from _pieces(xml, root.end(), b"</%bsi>" % prefix)
        yield end
    elif len(xml) > _LARGEST_INDEX:
        raise limits.LimitError(BLOATED)
    else:
        yield _number_formats(xml) if name == b"styleSheet" else _standard(xml)


def _pieces(xml: bytes, start: int, closing_tag: bytes) -> Iterator[bytes]:
    for found in re.finditer(closing_tag, xml):
        if found.end() - start > _LARGEST_ROW:
            raise limits.LimitError(BLOATED)
        checkpoint()
        piece = xml[start : found.end()]
        yield _LOOKS.sub(b"", piece) if b"rP" in piece else piece
        start = found.end()


def _standard(xml: bytes) -> bytes:
    """Replace the namespaces of "Strict Open XML" by the usual ones, and spell links as the copy's names are."""
    xml = re.sub(rb"http://purl.oclc.org/ooxml/(\w+)/", rb"http://schemas.openxmlformats.org/\1/2006/", xml)
    return _LINK.sub(lambda link: link[1] + link[2].lower().replace(b"\\", b"/"), xml)


def _number_formats(xml: bytes) -> bytes:
    """Reduce the style sheet to what tells dates and durations from numbers."""
    styles = fromstring(xml)
    codes = _EAST_ASIAN_DATES | numbers.BUILTIN_FORMATS
    codes |= {int(one.attrib["numFmtId"]): one.get("formatCode") for one in styles.iterfind("{*}numFmts/*")}
    formats = (plain_format(codes.get(int(one.get("numFmtId", 0))) or "") for one in styles.iterfind("{*}cellXfs/*"))
    return b"<styleSheet><cellXfs>%b</cellXfs></styleSheet>" % b"".join(b'<xf numFmtId="%d"/>' % one for one in formats)
