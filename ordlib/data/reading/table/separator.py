"""Which separator cuts the lines into cells: the one that leaves most of the text as numbers and times."""

import csv
import re
from itertools import pairwise

from ordlib.data.reading.spelling.cells import Cell, classify

NONE = "\x1f"
SPACES = " "
WIDE_SPACES = "  "
_SEPARATORS = ("\t", ";", "|", ",", SPACES, WIDE_SPACES)

_NAME = r"[^\W\d]{3,9}\.?"
_DAY = rf"\d{{1,4}}[-/.]\w{{1,3}}[-/.]\d{{1,4}}|\d\d?\.? {_NAME} \d{{4}}|{_NAME} \d\d?,? \d{{4}}"
_CLOCK = r"\d\d?:\d\d\S*(?: [AP]M)?"
_SPACED_CELL = re.compile(rf'"[^"]*"|(?:{_DAY})(?: +{_CLOCK})?(?!\S)|{_CLOCK}|[^ \t]+')
_COMMA_IN_DATE = re.compile(r"(?<![^,])([A-Z][a-z]{2,8}\.? \d\d?),( \d{4}[, ])")


def split_line(line: str, separator: str) -> list[str]:
    """Cut one line into cells. Each line is cut alone, so that a stray quote cannot swallow the rows after it."""
    if separator == SPACES:
        return [cell.strip('"') for cell in _SPACED_CELL.findall(line)]
    if separator == WIDE_SPACES:
        return re.split(r"[ \t]{2,}|\t", line.strip())
    if '"' not in line:
        return (_COMMA_IN_DATE.sub(r"\1\2", line) if separator == "," and ", " in line else line).split(separator)
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return line.split(separator)


def find_separator(lines: list[str], decimal: str | None = None) -> tuple[str, str]:
    """Choose the separator. Also return a line that was taken for one number but may be two, or ""."""
    filled = [line[:1000] for line in lines if line.strip()]
    numbered = [line for line in filled if re.search(r"\d", line)]
    spread = numbered[:: len(numbered) // 40 + 1]
    scores = {mark: sum(_score(line, mark) for line in spread) for mark in _SEPARATORS}
    best = max(scores, key=scores.__getitem__)
    if best in (SPACES, WIDE_SPACES):
        # A table has one separator, so the space in "S&P 500" between two tabs is none.
        best = next((mark for mark in "\t;|" if _is_sole_separator(mark, spread)), best)
    if sum(_score(line, NONE) for line in spread) < scores[best]:
        return best, ""
    # Each line reads as one number, yet "1,100" may be two.
    numbers = [index for index, line in enumerate(filled) if classify(line) is Cell.NUMBER]
    for mark in (SPACES,) if decimal == "," else (",", SPACES):
        rows = [filled[index].strip().split(mark) for index in numbers]
        if len({len(row) for row in rows}) != 1 or len(rows[0]) < 2:
            continue
        if not all(re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?", cell) for row in rows for cell in row):
            continue
        firsts = [float(row[0]) for row in rows]
        counts = len(rows) > 2 and any(all(a < b for a, b in pairwise(run)) for run in (firsts, firsts[::-1]))
        headed = numbers[0] > 0 and len(split_line(filled[numbers[0] - 1], mark)) == len(rows[0])
        # With a decimal point, a comma that is not followed by three digits can only separate.
        told = mark == "," and decimal == "." and any(len(row[1].partition(".")[0]) != 3 for row in rows)
        if told or counts or (headed if mark == "," else min(firsts) >= 100):
            return mark, ""
        if mark == "," and len({row[1] for row in rows}) > 20 and {len(row[1]) for row in rows} <= {1, 2}:
            return NONE, filled[numbers[0]].strip()
    return NONE, ""


def _is_sole_separator(mark: str, lines: list[str]) -> bool:
    """Tell whether nearly all lines have the mark, and no cell between two is just several numbers or times."""
    rows = [line.split(mark) for line in lines if mark in line]
    cells = [split_line(cell, SPACES) for row in rows for cell in row if classify(cell) is Cell.TEXT]
    return len(rows) > 0.9 * len(lines) and all(Cell.TEXT in map(classify, words) for words in cells)


def _score(line: str, separator: str) -> int:
    """Count the characters of a line that are not left as text if it is cut at this separator."""
    cells = split_line(line, separator)
    if len(cells) < 2 and separator != NONE:
        return 0
    kinds = [classify(cell) for cell in cells]
    if Cell.NUMBER not in kinds and (Cell.TIME not in kinds or separator == NONE):
        return 0
    texts = [cell for cell, kind in zip(cells, kinds, strict=True) if kind is Cell.TEXT]
    # Text is counted against a space, or each number inside a name or a title would speak for it.
    return max(0, len(line) - sum(len(cell) + 2 * line.count(f'"{cell}"') + separator.isspace() for cell in texts))
