"""How dates and clock times are written, and the three numbers that one written date holds."""

import re
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from ordlib.data.header_words import fold

# Run both by `re` and by Arrow.
CLOCK = (
    r"(?P<early>[AaPp][Mm] ?|오전 |오후 |上午 ?|下午 ?)?(?P<hour>[0-9]{1,2})[:h](?P<minute>[0-9]{2})"
    r"(?::(?P<second>[0-9]{2})(?:[.,:](?P<fraction>[0-9]*))?)? ?(?P<late>[AaPp]\.? ?[Mm]\.?)?"
    r" ?(?P<zone>(?:[A-Z]{1,5})? ?(?:[-+][0-9]{1,2}:?(?:[0-9]{2})?)?)"
    r"(?: ?\(.*\)|\[.*\]| [A-Z][A-Za-z_/]+)?(?P<year> [0-9]{4})?"
)
STAMP = rf"^(?:(?P<day>.*?[0-9.日일])(?:T|_|-|:|,? +(?:at |- )?))??(?P<clock>{CLOCK})$"
# Clocks that need respelling first: spans such as 09:00 - 10:00, then 20240102 093000 and 2.1.2024 9.30.00.
RESPELLINGS = (
    (r"^(.*:[0-9]{2}) - [0-9].*:[0-9]{2}$", r"\1"),
    (r"^([0-2][0-9]) - [0-2][0-9]$", r"\1:00"),
    (r"^([0-9]{8}|[0-9]{4}-[0-9]{2}-[0-9]{2})[ T_-]([0-9]{2})([0-9]{2})(Z?)$", r"\1 \2:\3\4"),
    (r"^([0-9]{8}|[0-9]{4}-[0-9]{2}-[0-9]{2})[ T_;-]([0-9]{2})([0-9]{2})([0-9]{2})[ .]?([0-9]*)", r"\1 \2:\3:\4.\5"),
    (r"^([0-9./-]{8,10}) ([0-9]{1,2})\.([0-9]{2})\.([0-9]{2})$", r"\1 \2:\3:\4"),
)
_MONTH_NAMES = (
    "january januar janvier enero gennaio janeiro januari jänner styczeń stycznia ocak январь января",
    "february februar février febrero febbraio fevereiro februari luty lutego şubat февраль февраля",
    "march märz mrz maerz mars marzo março maart mrt marts marzec marca mart март марта",
    "april avril abril aprile kwiecień kwietnia nisan апрель апреля",
    "may mai mayo maggio maio mei maj maja mayıs май мая",
    "june juni juin junio giugno junho czerwiec czerwca haziran июнь июня",
    "july juli juillet julio luglio julho lipiec lipca temmuz июль июля",
    "august août agosto augustus augusti sierpień sierpnia ağustos август августа",
    "september septembre septiembre settembre setembro wrzesień września eylül сентябрь сентября",
    "october oktober octobre octubre ottobre outubro październik października ekim октябрь октября",
    "november novembre noviembre novembro listopad listopada kasım ноябрь ноября",
    "december dezember décembre diciembre dicembre dezembro grudzień grudnia aralık декабрь декабря",
)
_NOT_ASCII = re.compile(r"[^\0-\x7f]")
# A wrong encoding garbles only the accented letters, so each name is also known with a blank in their place.
_MONTHS = {
    spelling[:length]: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for spelling in (fold(name), _NOT_ASCII.sub("_", name))
    for length in range(3, len(name) + 1)
    if spelling.strip("_")
}
_JAPANESE_ERAS = {"s": 1925, "h": 1988, "r": 2018}  # The year before the first of each.
_WEEKDAY = r"(?:[^\W\d]{2,10}\.?,? )?"
_NUMERIC = re.compile(
    _WEEKDAY + r"(\d{1,4}) ?[-/.年년] ?(\d{1,2}) ?[-/.月월] ?(\d{1,4})[.日일]?(?: ?\(\w+\)| [^\W\d]{2,9})?"
)
_YEAR_MONTH = re.compile(r"(\d{4})(?:[-/:]|-?m|[年년] ?)(\d{1,2})[月월]?|(\d{1,2})[-/](\d{4})")
_QUARTER = re.compile(r"(\d{4})[-: ]?q([1-4])|q([1-4])[-/ ]?(\d{4})")
_WEEK = re.compile(r"(\d{4})-?w(\d\d)")
_STAMP = re.compile(STAMP)
_RESPELLINGS = [(re.compile(pattern), spelling) for pattern, spelling in RESPELLINGS]


class Parts(NamedTuple):
    """Three numbers as they were written. `order` is empty if the text does not show which is which."""

    first: int
    second: int
    third: int
    order: str = ""


def respelled(text: str) -> str:
    """Rewrite an unusual clock time, such as 093000, in the form that `CLOCK` matches."""
    for pattern, spelling in _RESPELLINGS:
        text = pattern.sub(spelling, text) if pattern.match(text) else text
    return " ".join(text.split())


def is_time(text: str) -> bool:
    if found := _STAMP.match(respelled(text)):
        return not found["day"] or date_parts(found["day"] + (found["year"] or "")) is not None
    return not text.isdigit() and date_parts(text) is not None


def date_parts(text: str) -> Parts | None:
    """Give the three numbers of a written date, or None if the text is no date."""
    if text.isascii():
        return _folded_date_parts(text[:60].lower())
    return _folded_date_parts(fold(text[:60])) or _named_month_parts(_blanked(text[:60]))


def _blanked(text: str) -> str:
    return _NOT_ASCII.sub("_", text).lower()


def _folded_date_parts(text: str) -> Parts | None:
    if found := re.fullmatch(r"([shr])(\d\d?)\.(\d\d?)\.(\d\d?)", text):
        return Parts(_JAPANESE_ERAS[found[1]] + int(found[2]), int(found[3]), int(found[4]), "year first")
    if found := _NUMERIC.fullmatch(text):
        first, second, third = map(int, found.groups())
        if len(found[1]) >= 3:  # Three digits count the years of Taiwan's calendar.
            return Parts(first + 1911 * (len(found[1]) == 3), second, third, "year first") if third < 32 else None
        return Parts(first, second, third) if len(found[3]) != 3 else None
    if re.fullmatch(r"\d{8}", text):
        return Parts(int(text[:4]), int(text[4:6]), int(text[6:]), "year first")
    if found := _YEAR_MONTH.fullmatch(text):
        return Parts(int(found[1] or found[4]), int(found[2] or found[3]), 1, "year first")
    if found := _QUARTER.fullmatch(text):
        return Parts(int(found[1] or found[4]), 3 * int(found[2] or found[3]) - 2, 1, "year first")
    if (found := _WEEK.fullmatch(text)) and "1000" < found[1] < "9999" and "01" <= found[2] <= "53":
        monday = date.fromordinal(date.fromisocalendar(int(found[1]), 1, 1).toordinal() + 7 * int(found[2]) - 7)
        return Parts(monday.year, monday.month, monday.day, "year first")
    return _named_month_parts(text)


def _named_month_parts(text: str) -> Parts | None:
    if not re.fullmatch(r"[\w ./'-]+(, [\w ./'-]+){0,2}", text):
        return None
    names, numbers = re.findall(r"[^\W\d]+", text), re.findall(r"\d+", text)
    months = [_MONTHS[name] for name in names if name in _MONTHS]
    if not months or len(names) > 4 or any(len(number) not in (1, 2, 4) for number in numbers):
        return None
    month = months[-1]  # A weekday comes before, and the Spanish Tuesday is "mar".
    if len(numbers) == 1 and len(names) == 1 and len(numbers[0]) > 1:
        return Parts(int(numbers[0]), month, 1, "year first")
    if len(numbers) != 2:
        return None
    return Parts(int(numbers[0]), month, int(numbers[1]), "year first" if len(numbers[0]) == 4 else "day first")


def month_number(name: str) -> int:
    """Give the number of a month's name, from 1, or 0 if the text names no month."""
    name = name[:20].strip(" .")
    return _MONTHS.get(fold(name).strip(" ."), 0) or _MONTHS.get(_blanked(name), 0)


def runs_through_times(row: list[str]) -> bool:
    """Tell whether most cells of a row are dates or successive years, as in a table that lies on its side."""
    years = [int(cell) for cell in row if re.fullmatch("(18|19|20)[0-9][0-9]", cell)]
    following = sum(abs(later - earlier) == 1 for earlier, later in pairwise(years))
    return max(following, sum(is_time(cell[:80].strip(' "')) for cell in row)) > max(5, 0.7 * len(row))
