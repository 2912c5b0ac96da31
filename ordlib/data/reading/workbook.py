"""Each sheet of an xlsx workbook becomes tab-separated text, so that one reader serves both."""

import io
import warnings
import zipfile
from collections.abc import Iterable
from datetime import timedelta

from ordlib.checks import InputError
from ordlib.data.reading import limits


def is_archive(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def sheet_texts(data: bytes) -> list[tuple[str, bytes]]:
    """The title and the text of each visible sheet."""
    import openpyxl  # Slow to import and seldom needed.

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            limits.check_bytes(sum(part.file_size for part in archive.infolist()), "The unpacked file")
            if not any(name.endswith("workbook.xml") for name in archive.namelist()):
                raise InputError("The file is an archive but no xlsx workbook: unpack it, or save it as CSV or xlsx.")
        with warnings.catch_warnings(action="ignore"):  # They concern styles, which are not read.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            texts, cells = [], 0
            for sheet in book.worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()  # Some writers state a wrong size, which would cut the table.
                    text, cells = _sheet_text(sheet.iter_rows(values_only=True), cells)
                    texts.append((sheet.title, text))
            return texts
    except InputError:
        raise
    except Exception:  # zipfile, zlib, the XML parser and openpyxl each fail in many ways on damaged bytes.
        raise InputError("The workbook is damaged: download it again, or save it as CSV.") from None


def _sheet_text(rows: Iterable[tuple[object, ...]], cells: int) -> tuple[bytes, int]:
    text = io.BytesIO()
    for row in rows:
        cells += len(row) + 1
        limits.check_shape(cells, 1)
        line = "\t".join(map(_cell_text, row))
        # A sheet of one column may hold whole CSV lines, whose quotes count.
        text.write((line.replace('"', "") if "\t" in line.rstrip() else line.rstrip()).encode(errors="replace") + b"\n")
        limits.check_bytes(text.tell(), "The unpacked file")  # One stored string can fill any number of cells.
    return text.getvalue(), cells


def _cell_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        # The exponent keeps 1.234 from being taken for 1234 beside text cells with decimal commas.
        return f"{text}e0" if "." in text and "e" not in text else text
    if isinstance(value, timedelta):
        return _cell_text(value.total_seconds())
    return " ".join(str(value).split())
