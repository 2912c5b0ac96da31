"""Text in any encoding becomes UTF-8 whose lines end in a line feed."""

import codecs
import re

import chardet

from ordlib.checks import InputError

# A table has too few letters to choose among all that chardet knows.
ENCODINGS = (
    *("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1250", "cp1251", "cp1252", "cp1253"),
    *("cp1254", "cp1255", "cp1256", "cp1257", "cp874", "koi8-r", "gb18030", "cp932", "cp949", "big5"),
)
_NO_LETTERS = b'0123456789,;.:/-"\t\r\n'
_HEAD = 65_536
_CONTROLS = bytes([*range(1, 9), *range(14, 26), *range(28, 32)])


def to_utf8(data: bytes, encoding: str | None) -> tuple[bytes, str]:
    """Convert text to UTF-8, and return it with the name of its encoding, given or guessed."""
    # Digits drown the few letters. Text with zero bytes has wide characters, which must stay whole.
    wide = b"\0" in data
    text, name = data, encoding or "utf-8"  # ASCII needs no guess and no copy.
    if wide or not data.isascii():
        name = encoding or _guess(data if wide else data.translate(None, _NO_LETTERS))
        text = data.decode(name, "replace").replace("\ufeff", "").replace("\0", "").encode(errors="replace")
    head = text[:_HEAD]
    if len(head) - len(head.translate(None, _CONTROLS)) > 2 + len(head) / 50:
        raise InputError("The file is not text: save the table as CSV or xlsx.")
    if re.search(rb"\r[^\n]", head):
        text = text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return text, codecs.lookup(name).name


def _guess(letters: bytes) -> str:
    return chardet.detect(letters, include_encodings=ENCODINGS)["encoding"] or "utf-8"
