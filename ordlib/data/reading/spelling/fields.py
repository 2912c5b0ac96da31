"""Headers that name both an instrument and a field of its bars."""

import re
from collections import Counter
from collections.abc import Iterator

from ordlib.data.reading.spelling.words import Meaning, is_plain, meaning_of


def split_headers(headers: dict[int, str]) -> dict[int, tuple[str, str]] | None:
    """The instrument and the field in headers such as "AAPL.Close" or "Close_AAPL", if that is how they are made."""
    plain = [header for header in headers.values() if is_plain(header) and meaning_of(header) < Meaning.OPEN]
    best: dict[int, tuple[str, str]] = {}
    for field_first in (False, True):
        found = {index: next(_cuts(header, field_first), None) for index, header in headers.items()}
        cuts = {index: cut for index, cut in found.items() if cut}
        best = max(best, cuts, key=len)
    fields = Counter(field for _, field in best.values())
    repeated = any(count > 1 and meaning_of(field) <= Meaning.PRICE for field, count in fields.items())
    return best if repeated and len(fields) > 1 and not plain and 2 * len(best) > len(headers) else None


def _cuts(header: str, field_first: bool) -> Iterator[tuple[str, str]]:
    """Shortest instrument first, so that "Adj Close" stays whole and a ticker such as LOW is left over."""
    header = header.strip("()'")
    joints = list(re.finditer(r"[ ._:,'(|]+|(?<= )- ", header))
    for joint in joints[::-1] if field_first else joints:
        left, right = header[: joint.start()], header[joint.end() :]
        field, instrument = (left, right) if field_first else (right, left)
        if instrument.strip(" -") and is_plain(field):
            yield instrument.strip(" -"), field.strip(" -")
