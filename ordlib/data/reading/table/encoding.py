"""Text in any common encoding becomes UTF-8 whose lines end in a line feed."""

import codecs
import re

from ordlib.checks import InputError
from ordlib.data.reading.spelling.words import known_letters

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "cp1254", "cp1253", "gb18030", "cp932", "cp949", "cp950"),
    *("cp1255", "cp1256", "cp874", "euc_jp", "cp850", "cp866", "mac_roman"),
)
_HEAD = 65_536
_CONTROLS = bytes([*range(9), *range(14, 26), *range(28, 32)])


def to_utf8(data: bytes) -> bytes:
    name = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _wide_encoding(data[:_HEAD])
    if name:
        data = data.decode(name, "replace").encode()
    head = data[:_HEAD]
    if len(head) - len(head.translate(None, _CONTROLS[1:])) > 2 + len(head) / 50:
        raise InputError("The file is not text: save the table as CSV or xlsx.")
    if not data.isascii():
        data = _decode(data).replace("\ufeff", "").encode()
    if b"\0" in data:
        data = data.replace(b"\0", b"")
    if re.search(rb"\r[^\n]", head):
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return data


def _wide_encoding(head: bytes) -> str | None:
    """UTF-16 with no mark shows in the zero half of each digit."""
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        text = data.decode(errors="replace")
    if 2 * text.count("\ufffd") < len(text) - len(text.encode("ascii", "ignore")) - text.count("\ufffd"):
        return text  # UTF-8 with a few damaged bytes.
    lines = [line[:2000] for line in data[:_HEAD].splitlines() if not line.isascii()]
    return data.decode(_code_page(b"\n".join(lines[:40])), "replace")


def _code_page(sample: bytes) -> str:
    """A table has too few letters for statistics alone, so the page that spells known headers goes first."""
    known = {page: known_letters(sample.decode(page, "replace")) for page in _CODE_PAGES}
    best = max(known, key=known.__getitem__)
    if known[best]:
        return best
    if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", sample):
        return "cp1252"  # Lone accents and signs.
    from charset_normalizer import from_bytes  # Slow to import and seldom needed.

    guess = from_bytes(sample, cp_isolation=list(_CODE_PAGES)).best()
    return guess.encoding if guess else "cp1252"
