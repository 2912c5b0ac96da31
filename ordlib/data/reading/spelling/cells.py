"""What one cell holds: a number, a time, text or nothing."""

import re
import unicodedata
from enum import Enum

from ordlib.data.reading.spelling.dates import is_time

UNSAVED = "#unsaved"  # Stands for a formula whose value the workbook does not hold.
MISSING = frozenset(
    {"", ".", "..", "...", "-", "--", "---", "–", "—", "?", "*", ":", "\\n", "null", "none", "nil", "missing"}
    | {"n/a", "na", "n.a.", "nan", "nat", "nd", "n/d", "<na>", "#n/a", "#n/a n/a", "#na", "#nv", UNSAVED}
)
PADDING = " \t\r\"'=\xa0\x1a"

# These patterns are run both by `re` and by Arrow, so they keep to what the two share.
_SIGNS = "$€£¥₹₩₽₺₪₫฿¢"
CURRENCY = rf"(?:[A-Z]{{0,3}}[{_SIGNS}]|[A-Z]{{3}} |Rs\.?|Rp\.?|kr\.?|Fr\.|R )"
UNIT = r"[^0-9 ,;|.\t()+:-][^0-9 ,;|\t()]{0,6}"
DIGITS = r"(?:[0-9]{1,3}(?:[ '’][0-9]{3})+(?:[.,][0-9]+)?|[0-9.,]*[0-9])(?:[eE][-+]?[0-9]+)?"
NUMBER = rf"^(?P<before>\(?[-+]? ?{CURRENCY}? ?[-+(]?)(?P<digits>{DIGITS})(?P<after>[-)]?)(?P<unit> ?{UNIT})?[-).]?$"
POINT_STYLE = r"^(?:[0-9]*|[1-9][0-9]{0,2}(?:,[0-9]{2,3})*,[0-9]{3})(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?$"
COMMA_STYLE = r"^(?:[0-9]*(?:,[0-9]+)?(?:[eE][-+]?[0-9]+)?|[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]+)?)$"
MINUS_SIGNS = "[−–‐‑]"
TYPED_NUMBER = r"^-?[0-9]+\.[0-9]+e0$"  # How a cell that its file calls a number is written, whatever the marks.

_PLAIN = re.compile(r"-?[0-9]+([.,][0-9]+)?")
_PLAIN_TIME = re.compile(r"\d{4}-\d\d-\d\d([ T]\d\d:\d\d:\d\d(\.\d+)?(Z|[-+]\d\d:\d\d)?)?", re.ASCII)
_NUMBER, _POINT, _COMMA = re.compile(NUMBER), re.compile(POINT_STYLE), re.compile(COMMA_STYLE)
_LONGEST = 80


class Cell(Enum):
    EMPTY = 0
    NUMBER = 1
    TIME = 2
    TEXT = 3


def classify(cell: str) -> Cell:
    text = cell.strip(PADDING)
    if _PLAIN.fullmatch(text):
        return Cell.NUMBER
    if text.lower() in MISSING:
        return Cell.EMPTY
    if len(text) > _LONGEST:
        return Cell.TEXT
    if _PLAIN_TIME.fullmatch(text) or is_time(text):
        return Cell.TIME
    return Cell.NUMBER if decimal_marks(text) else Cell.TEXT


def decimal_marks(cell: str) -> str:
    """Give the decimal marks under which the cell is a number: "." or "," or both or neither."""
    text = unicodedata.normalize("NFKC", cell[:_LONGEST]).strip(PADDING)
    if not (found := _NUMBER.match(re.sub(MINUS_SIGNS, "-", text))):
        return ""
    digits = re.sub("[ '’]", "", found["digits"])
    return ("." if _POINT.match(digits) else "") + ("," if _COMMA.match(digits) else "")


def tidy(text: str) -> str:
    """Turn a header or a ticker into one short line of printable text."""
    text = re.sub(r"\x1b\[[0-9;]*m", "", text[:400]).strip(PADDING)
    printable = "".join(" " if unicodedata.category(char) == "Cc" else char for char in text)
    return unicodedata.normalize("NFC", " ".join(printable.split()))[:120]
