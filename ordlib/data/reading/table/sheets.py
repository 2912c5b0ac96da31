"""A file of any format becomes one text for each of its sheets, so that one reader serves them all."""

import gzip
import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import starmap
from pathlib import PurePosixPath

import pandas as pd

from ordlib.checks import InputError
from ordlib.data.reading import limits
from ordlib.data.reading.spelling.cells import tidy
from ordlib.data.reading.table.encoding import to_utf8
from ordlib.data.reading.table.frames import parquet_frame
from ordlib.data.reading.table.json_text import is_json, json_texts
from ordlib.data.reading.table.source import read_within_limit

_DEEPEST = 2  # A workbook in a zip, or a gzip in a zip. An archive can also be made to hold itself.
_SAVE = "save the table as CSV or xlsx"
_BINARY_FORMS = (
    (rb"\s*%PDF-", f"a PDF: {_SAVE}"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP|BM....\x00{4}|....ftyp", f"a picture: {_SAVE}"),
    (rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|.{257}ustar", "neither zip nor gzip: unpack it first"),
    (rb"ARROW1|\x89HDF|\x93NUMPY|SQLite format", f"in a binary format: {_SAVE}"),
)
_TEXT_FORMS = (
    (rb"(?i)\s*<(!doctype|!--|(html|head|body|table|div|script|meta|title|h1)[\s>])", f"a web page: {_SAVE}"),
    (rb"\s*<(\?xml|svg)", f"XML: {_SAVE}"),
    (rb"\{\\rtf", f"rich text: {_SAVE}"),
)


@dataclass(frozen=True, eq=False)
class Sheet:
    """A sheet of a workbook or a file in an archive, as UTF-8 or a `frame`. A plain file is one sheet with no title.

    `separator` is known for a format whose cells were separate from the start, and `encoding` for one of text.
    """

    title: str = ""
    text: bytes = b""
    separator: str | None = None
    encoding: str | None = None
    frame: pd.DataFrame | None = None

    @cached_property
    def line_count(self) -> int:
        return self.text.count(b"\n") if self.frame is None else len(self.frame)


@dataclass
class _Unpacking:
    """The state of unpacking one file: the encoding that was asked for, and the bytes unpacked so far."""

    encoding: str | None
    size: int = 0

    def add(self, size: int) -> None:
        self.size += size
        limits.check_unpacked(self.size)


def read_sheets(data: bytes, encoding: str | None = None) -> list[Sheet]:
    limits.check_bytes(len(data))
    sheets, size = [], 0
    for sheet in _sheets(data, 0, _Unpacking(encoding)):
        size += len(sheet.text) if sheet.frame is None else 4 * sheet.frame.size
        if sheet.title:
            limits.check_unpacked(size)
        if sheet.frame is not None or (sheet.text and not sheet.text.isspace()):
            sheets.append(sheet)
            limits.check_series(len(sheets), "sheets")
    if not sheets:
        raise InputError("The file is empty: download or export it again.")
    return sheets


def _sheets(data: bytes, depth: int, work: _Unpacking) -> Iterator[Sheet]:
    if depth > _DEEPEST:
        raise InputError("The file holds archives within archives: unpack it first.")
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        yield from _zip_sheets(data, depth, work)
    elif data.startswith(b"\x1f\x8b"):
        with _damaged("archive"), gzip.open(io.BytesIO(data)) as file:
            unpacked = read_within_limit(file, packed=True)  # type: ignore[arg-type]
        work.add(len(unpacked))
        yield from _sheets(unpacked, depth + 1, work)
    elif data.startswith(b"\xd0\xcf\x11\xe0"):
        from ordlib.data.reading.table.xls import xls_texts  # Slow to import and seldom needed.

        with _damaged("Office file", "has a password, is no workbook or is damaged"):
            yield from starmap(_worksheet, xls_texts(data))
    elif data.startswith(b"PAR1\x15"):
        with _damaged("Parquet file"):
            yield Sheet(frame=parquet_frame(data))
    else:
        _refuse(data, _BINARY_FORMS)
        text, encoding = to_utf8(data, work.encoding)
        _refuse(text, _TEXT_FORMS)
        if is_json(text):
            yield from (Sheet(tidy(key), table, "\t") for key, table in json_texts(text))
        else:
            yield Sheet("", text, encoding=encoding)


def _zip_sheets(data: bytes, depth: int, work: _Unpacking) -> Iterator[Sheet]:
    with _damaged("workbook or archive"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        work.add(sum(member.file_size for member in members))
        if any(member.flag_bits & 1 for member in members):
            raise InputError("The archive has a password: unpack it first.")
        # Of the other methods, zipfile unpacks a whole block at once, however large it turns out.
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            raise InputError("The archive is packed in an unusual way: unpack it first.")
        names = {name.lower().replace("\\", "/") for name in archive.namelist()}
        if "[content_types].xml" in names and any(
            re.fullmatch(r"xl/_rels/.*xml.rels|.*workbook.xml", name) for name in names
        ):
            from ordlib.data.reading.table.xlsx import xlsx_texts  # Slow to import and seldom needed.

            yield from starmap(_worksheet, xlsx_texts(archive))
        elif {"mimetype", "[content_types].xml"} & names:
            raise InputError(f"The file is an office document but no xlsx workbook: {_SAVE}.")
        else:
            yield from _member_sheets(archive, depth, work)


def _worksheet(title: str, text: bytes) -> Sheet:
    """Make a Sheet of a worksheet. If it has only one column, its cells may be CSV lines that need splitting."""
    return Sheet(tidy(title), text, "\t" if b"\t" in text else None)


def _member_sheets(archive: zipfile.ZipFile, depth: int, work: _Unpacking) -> Iterator[Sheet]:
    """Yield the sheets of each file in an archive. Pictures and manuals beside the tables are skipped."""
    members = [member for member in archive.infolist() if not re.search(r"(^|/)(\.\w|__MACOSX)|/$", member.filename)]
    limits.check_series(len(members), "files")
    failures = []
    for member, name in zip(members, _titles([member.filename for member in members]), strict=True):
        with archive.open(member) as file:
            content = read_within_limit(file, packed=True)
        try:
            yield from (replace(one, title=f"{name} {one.title}".strip()) for one in _sheets(content, depth + 1, work))
        except limits.LimitError:
            raise
        except InputError as error:
            if member.filename.lower().endswith((".xlsx", ".xls", ".parquet", ".gz")):
                raise InputError(f'The archive holds "{name}", which cannot be read. {error}') from None
            failures.append(error)
    if failures and len(failures) == len(members):
        raise failures[0]


def _titles(files: list[str]) -> list[str]:
    """Title each file by its name with no extension, and with its folder if that name repeats."""
    paths = [PurePosixPath(file.replace("\\", "/").removesuffix(".gz")) for file in files]
    stems = Counter(path.stem for path in paths)
    return [tidy(str(path.parent / path.stem) if stems[path.stem] > 1 else path.stem) for path in paths]


@contextmanager
def _damaged(what: str, fault: str = "is damaged") -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception:  # zipfile, zlib, the XML parser, xlrd and Arrow each fail in many ways on damaged bytes.
        raise InputError(f"The {what} {fault}: download it again, or save it as CSV.") from None


def _refuse(data: bytes, forms: tuple[tuple[bytes, str], ...]) -> None:
    for start, what in forms:
        if re.match(start, data[:1024], re.DOTALL):
            raise InputError(f"The file is {what}.")
