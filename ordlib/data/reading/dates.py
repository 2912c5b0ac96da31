"""Written dates become days. Whether the day or the month comes first is judged over the whole column."""

import re
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ordlib.checks import InputError
from ordlib.data.reading.words import fold
from ordlib.data.series import Note

Days = NDArray[np.datetime64]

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
    (r"^([0-9]{8}|[0-9]{4}-[0-9]{2}-[0-9]{2})[ T_-]([0-9]{2})([0-9]{2})([0-9]{2})[ .]?([0-9]*)", r"\1 \2:\3:\4.\5"),
    (r"^([0-9./-]{8,10}) ([0-9]{1,2})\.([0-9]{2})\.([0-9]{2})$", r"\1 \2:\3:\4"),
)
_MONTH_NAMES = (
    "january januar janvier enero gennaio janeiro januari janner styczen stycznia ocak январь января",
    "february februar fevrier febrero febbraio fevereiro februari luty lutego subat февраль февраля",
    "march marz mrz maerz mars marzo marco maart mrt marts marzec marca mart март марта",
    "april avril abril aprile kwiecien kwietnia nisan апрель апреля",
    "may mai mayo maggio maio mei maj maja mayis май мая",
    "june juni juin junio giugno junho czerwiec czerwca haziran июнь июня",
    "july juli juillet julio luglio julho lipiec lipca temmuz июль июля",
    "august aout agosto augustus augusti sierpien sierpnia agustos август августа",
    "september septembre septiembre settembre setembro wrzesien wrzesnia eylul сентябрь сентября",
    "october oktober octobre octubre ottobre outubro pazdziernik pazdziernika ekim октябрь октября",
    "november novembre noviembre novembro listopad listopada kasim ноябрь ноября",
    "december dezember decembre diciembre dicembre dezembro grudzien grudnia aralik декабрь декабря",
)
_MONTHS = {
    fold(name)[:length]: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
}
_WEEKDAY = r"(?:[^\W\d]{2,10}\.?,? )?"
_NUMERIC = re.compile(
    _WEEKDAY + r"(\d{1,4}) ?[-/.年년] ?(\d{1,2}) ?[-/.月월] ?(\d{1,4})[.日일]?(?: ?\(\w+\)| [^\W\d]{2,9})?"
)
_YEAR_MONTH = re.compile(r"(\d{4})(?:[-/:]|-?m|[年년] ?)(\d{1,2})[月월]?|(\d{1,2})[-/](\d{4})")
_QUARTER = re.compile(r"(\d{4})[-: ]?q([1-4])|q([1-4])[-/ ]?(\d{4})")
_WEEK = re.compile(r"(\d{4})-?w(\d\d)")
_STAMP = re.compile(STAMP)
_RESPELLINGS = [(re.compile(pattern), spelling) for pattern, spelling in RESPELLINGS]
_ORDERS = {"day first": (2, 1, 0), "month first": (2, 0, 1), "year first": (0, 1, 2)}


class Parts(NamedTuple):
    """Three numbers as they were written. `order` is empty if the text does not show which is which."""

    first: int
    second: int
    third: int
    order: str = ""


def respelled(text: str) -> str:
    for pattern, spelling in _RESPELLINGS:
        text = pattern.sub(spelling, text) if pattern.match(text) else text
    return " ".join(text.split())


def is_time(text: str) -> bool:
    if found := _STAMP.match(respelled(text)):
        return not found["day"] or date_parts(found["day"] + (found["year"] or "")) is not None
    return not text.isdigit() and date_parts(text) is not None


def date_parts(text: str) -> Parts | None:
    text = text[:60].lower() if text.isascii() else fold(text[:60])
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


def read_days(parts: list[Parts | None], dotted: bool = False) -> tuple[Days, list[Note]]:
    """The day of each of the distinct dates in a column, given in the order in which they first appear."""
    numbers = np.array([part[:3] if part else (0, 0, 0) for part in parts], dtype=np.int64).reshape(-1, 3)
    shown = np.array([part.order if part else "day first" for part in parts])
    if not (shown == "").any():
        days = _days(numbers, shown)
        return np.full_like(days, np.datetime64("NaT", "D")) if _lack_years(days) else days, []
    orders = ["month first", "day first", "year first"]
    readings = {order: _days(numbers, np.where(shown == "", order, shown)) for order in orders}
    if (swapped := (shown == "year first") & (numbers[:, 2] <= 12)).any():
        # A spreadsheet set to the other order converts the dates that it can, wrongly, and leaves the rest as text.
        mended = np.where(swapped[:, None], numbers[:, [0, 2, 1]], numbers)
        readings |= {f"{order}, mended": _days(mended, np.where(shown == "", order, shown)) for order in orders[:2]}

    faults = {order: _faults(days) for order, days in readings.items()}
    least = min(faults.values())
    alike = [order for order, fault in faults.items() if fault[:2] == least[:2] and fault[2] < least[2] + 0.7]
    if dotted and "day first" in alike:
        alike = ["day first"]  # Nobody puts the month first between dots.
    best = min(alike, key=lambda order: _span(readings[order]))
    days = readings[best]
    _refuse_mixed_orders(numbers[np.isnat(days) & ~(np.isnat(readings[orders[0]]) & np.isnat(readings[orders[1]]))])
    for order in alike:
        if order != "year first" and (differ := np.flatnonzero((readings[order] != days) & ~np.isnat(days))).size:
            text = (
                f"The dates can be read in two ways. They were read {best}, so one of them is {days[differ[0]]} "
                f"and not {readings[order][differ[0]]} ({order}). Dates written as 2024-01-31 leave no doubt."
            )
            return days, [Note("date_order", text)]
    return days, []


def _lack_years(days: Days) -> bool:
    """Jan 15 and Jan 16 are days, not two Januaries, if Feb 15 comes later on."""
    months = days[~np.isnat(days)].astype("M8[M]")
    if len(months) < 12 or (months != days[~np.isnat(days)]).any():
        return False
    counts = months.astype(np.int64)
    moves = counts[1:] - counts[:-1]
    return bool(np.median(np.abs(moves)) == 12 and np.remainder(moves, 12).any() and moves.min() < 0 < moves.max())


def _refuse_mixed_orders(misfits: NDArray[np.int64]) -> None:
    if len(misfits) > 2:
        example = "/".join(map(str, misfits[0]))
        raise InputError(
            f"Some dates have the day first and others the month, such as {example}: write them all as 2024-01-31."
        )


def calendar_days(year: NDArray[np.int64], month: NDArray[np.int64], day: NDArray[np.int64]) -> Days:
    """NaT where there is no such day."""
    months = ((year - 1970) * 12 + month - 1).astype("M8[M]")
    days = months.astype("M8[D]") + (day - 1).astype("m8[D]")
    real = (year >= 1000) & (year <= 9999) & (month >= 1) & (month <= 12) & (days.astype("M8[M]") == months)
    return np.where(real, days, np.datetime64("NaT", "D"))


def _days(numbers: NDArray[np.int64], orders: NDArray[np.str_]) -> Days:
    arranged = np.zeros_like(numbers)
    for order, places in _ORDERS.items():
        arranged[orders == order] = numbers[orders == order][:, places]
    year, month, day = arranged.T
    if (short := (year < 100) & (month > 0)).any():
        year[short] = _full_years(year[short])
    return calendar_days(year, month, day)


def _full_years(years: NDArray[np.int64]) -> NDArray[np.int64]:
    """Years in order run on across a century's end, from a start that is not in the future."""
    running = np.unwrap(years, period=100)
    if (np.diff(running) >= 0).all() or (np.diff(running) <= 0).all():
        running = running + (date.today().year - running.min()) // 100 * 100
        return running - 100 * (running.max() > 2068)
    return years + np.where(years < 50, 2000, 1900)


def _faults(days: Days) -> tuple[int, int, float]:
    """Impossible dates, turns against the order of the rows, and how uneven the days are."""
    real = days[~np.isnat(days)].astype(np.int64)
    moves, gaps = np.diff(real), np.diff(np.unique(real))
    turns = int(min(np.count_nonzero(moves > 0), np.count_nonzero(moves < 0)))
    # In shuffled rows the turns are noise.
    turns = turns if turns < len(moves) / 4 or len(moves) < 12 else len(days)
    return len(days) - len(real), turns, float(np.log(gaps.mean() / np.median(gaps))) if len(gaps) else 0.0


def _span(days: Days) -> int:
    real = days[~np.isnat(days)].astype(np.int64)
    return int(np.ptp(real)) if len(real) else 0
