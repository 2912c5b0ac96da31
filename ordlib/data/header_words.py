"""What the words of a header say about its column, in the languages that exports commonly use."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from enum import IntEnum


class Meaning(IntEnum):
    """What a header says that its column holds.

    The code compares these numbers. Up to LOW they are prices, in order of preference as the column to read. Those
    after UNKNOWN are no prices, and those from ROW on are no measurements either.
    """

    ADJUSTED = 0
    CLOSE = 1
    LAST = 2
    PRICE = 3
    MID = 4
    QUOTE = 5
    VALUE = 6
    OPEN = 7
    HIGH = 8
    LOW = 9
    UNKNOWN = 10
    RETURN = 11
    OTHER = 12
    INDICATOR = 13
    VOLUME = 14
    ROW = 15
    TIME = 16
    TICKER = 17


# The first meaning with a word in the header wins, so "Close time" is a time and "Previous close" is no close.
_WORDS = {
    Meaning.TIME: """date dates time times datetime timestamp timestamps unix epoch datadate tradedate dtyyyymmdd
        yyyymmdd yyyymm datum zeit uhrzeit zeitstempel fecha hora data heure ora tarih saat czas tijd dato tid
        tanggal ngay дата время 日付 日時 年月日 時刻 日期 时间 時間 날짜 일자 시간""",
    Meaning.VOLUME: """volume vol volumen volumes volumi volym tickvol qty quantity turnover shares trades
        tradecount cshtrd vaihto umsatz stuck stücke stuecke wolumen obrot hacim quantite cantidad quantidade объём
        出来高 売買 成交 거래""",
    Meaning.INDICATOR: """prev pre previous prior vortag veille anterior ma sma ema wma rsi macd atr adx cci obv
        histogram bollinger band moving rolling lag std marketcap openint oi strike 前日 前收 昨收 전일""",
    Meaning.OTHER: """change chg pct percent var variation variacion variacao diff signal upper lower volatility
        spread size count cap supply dividend dividends split splits factor coefficient gains flag flags muutos изм
        涨跌 漲跌 换手 등락 대비""",
    Meaning.RETURN: "return returns ret logret rendite rendement retorno rendimiento 收益",
    Meaning.OPEN: """open opening first eröffnung eroffnungskurs erster apertura abertura ouverture ouv otwarcie
        açılış откр открытие открытия 始値 开盘 開盤 시가""",
    Meaning.HIGH: """high highest max hoch tageshoch hochst máximo maxima massimo haut hoog najwyższy yuksek макс
        максимум prchd 高値 最高 고가""",
    Meaning.LOW: """low lowest min tief tagestief tiefst mínimo minima bas laag najniższy dusuk мин минимум prcld
        安値 最低 저가""",
    Meaning.ADJUSTED: """adj adjusted adjclose ajustado ajuste aggiustata bereinigt bereinigter 調整後 修正 复权
        수정""",
    Meaning.CLOSE: """close closing schluss schlusskurs cierre fechamento clôture clot fermeture chiusura slot
        slotkoers prccd zamknięcie zamkniecia kapanış slutkurs stängning закр закрытие закрытия 終値 收盘 收盤 종가""",
    Meaning.LAST: "last ltp settle settlement letzter zuletzt último dernier laatste ostatnio simdi son 현재가",
    Meaning.MID: "mid midpoint vwap wap average avg",
    Meaning.QUOTE: "bid ask offer geld brief",
    Meaning.PRICE: """price prices prc px nav kurs preis precio preço prezzo prix cours koers cena fiyat pris
        cotação hinta cotizacion цена курс 価格 基準価額 价格 净值 가격""",
    Meaning.VALUE: "value wert valor valeur valore значение",
    Meaning.TICKER: """ticker tickers symbol sym instrument security isin cusip permno ric secid tic simbolo symbole
        тикер 銘柄 コード 代码 代號 종목""",
}
# These count only as the whole header: "Day high" is no time, and "Stock price" no ticker.
_WHOLE = {
    Meaning.TIME: """t ts dt day month year hour minute second seconds sec ms frame period quarter week elapsed
        jahr monat tag stunde ano mes dia annee mois jour yr yy yyyy doy weekday 年 月 日""",
    Meaning.ROW: "index idx id no nr n row rownames unnamed step obs sample seq sno",
    Meaning.TICKER: "name code stock asset pair coin company fund",
}
_TIME_UNIT_WORDS = {
    "fs": "fs",
    "ps": "ps",
    "ns": "ns nanoseconds",
    "µs": "us µs usec micros microseconds",
    "ms": "ms msec millis milliseconds",
    "s": "s sec secs second seconds",
    "min": "min mins minute minutes",
    "h": "h hr hrs hour hours",
    "day": "d day days",
    "frame": "frame frames",
}


def fold(text: str) -> str:
    """Give the text in lowercase with no accents, so that its spellings compare equal."""
    plain = "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char))
    return unicodedata.normalize("NFC", plain).casefold().replace("ı", "i")


_MEANINGS = {fold(word): meaning for meaning, words in _WORDS.items() for word in words.split()}
_WHOLE_MEANINGS = {word: meaning for meaning, words in _WHOLE.items() for word in words.split()}
_TIME_UNITS = {fold(word): unit for unit, words in _TIME_UNIT_WORDS.items() for word in words.split()}
# Chinese, Japanese and Korean put no spaces between words.
_UNSPACED = [word for word in _MEANINGS if word[0] >= "\u3000"]
_MOST_QUOTED = 12
_PRECEDENCE = list(_WORDS)


def words(header: str) -> list[str]:
    """Split a header into folded words and numbers, also where a capital follows a small letter."""
    return re.findall(r"[^\W\d_]+|\d+", fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header[:200])))


def plain_words(header: str) -> str:
    """Write a header as lowercase words with spaces between: "WindDir_38m" gives "wind dir 38 m"."""
    return " ".join(words(header))


def without_brackets(header: str) -> str:
    """Drop what stands in brackets, which is mostly a unit."""
    return re.sub(r"\(.*?\)|\[.*?]", " ", header[:200])


def meaning_of(header: str) -> Meaning:
    """Look up what a header says about its column."""
    # Brackets count only if the rest says nothing: "Time (min)" is no low.
    for found in (words(without_brackets(header)), words(header)):
        if whole := _WHOLE_MEANINGS.get(" ".join(word for word in found if word not in ("0", "1"))):
            return whole
        if len(found) == 2 and {"t", "elapsed"} & set(found) and (found[1] in _TIME_UNITS or found[1] == "elapsed"):
            return Meaning.TIME
        meanings = {_MEANINGS[word] for word in _known(found)}
        if "open" in found and {"interest", "int"} & set(found):
            return Meaning.OTHER
        if "%" in header and min(meanings, default=Meaning.UNKNOWN) <= Meaning.LAST:
            return Meaning.OTHER
        if Meaning.TICKER in meanings and len(found) == 2 and found[0] in ("ticker", "symbol"):
            return Meaning.TICKER
        if meanings == {Meaning.ADJUSTED} and not all(_known([word]) for word in found):
            return Meaning.UNKNOWN if len(found) > 2 or not found[-1].startswith("adj") else Meaning.ADJUSTED
        if meanings:
            return min(meanings, key=_PRECEDENCE.index)
    return Meaning.UNKNOWN


def is_all_known(header: str) -> bool:
    """Tell whether every word of a header is a known one, as in "Adj Close" but not in "SPY Close"."""
    found = words(header)
    return bool(found) and all(_known([word]) for word in found)


def own_words(header: str) -> list[str]:
    """Give the words of a header that are not known words, numbers or units: ["spy"] for "SPY.Close (USD)"."""
    found = words(without_brackets(header)) or words(header)
    return [word for word in found if not word.isdigit() and not _known([word])]


def time_unit(header: str) -> str:
    """Find the unit in a header such as "time_s" or "Time (ms)". It is "" if the header names none."""
    return next((_TIME_UNITS[word] for word in reversed(words(header)) if word in _TIME_UNITS), "")


def unique_names(names: list[str]) -> list[str]:
    """Number each name that comes again: "X", "X (2)"."""
    taken: dict[str, None] = {}
    tried: Counter[str] = Counter()
    for name in names:
        unique = name
        while unique in taken:
            tried[name] += 1
            unique = f"{name} ({tried[name] + 1})"
        taken[unique] = None
    return list(taken)


def quoted(labels: list[str]) -> str:
    """List the first of the labels, each in quotes, for the message of an error."""
    names = ", ".join(f'"{label}"' for label in labels[:_MOST_QUOTED])
    return names + (f" and {len(labels) - _MOST_QUOTED:,} more" if len(labels) > _MOST_QUOTED else "")


def _known(found: list[str]) -> list[str]:
    inside = [part for word in found if not word.isascii() for part in _UNSPACED if part in word]
    return [word for word in found if word in _MEANINGS] + inside


def split_headers(headers: dict[int, str]) -> dict[int, tuple[str, str]] | None:
    """Split headers such as "AAPL.Close" or "Close_AAPL" into instrument and field, or give None if few are so."""
    plain = [header for header in headers.values() if is_all_known(header) and meaning_of(header) < Meaning.OPEN]
    best: dict[int, tuple[str, str]] = {}
    for field_first in (False, True):
        found = {index: next(_cuts(header, field_first), None) for index, header in headers.items()}
        cuts = {index: cut for index, cut in found.items() if cut}
        best = max(best, cuts, key=len)
    fields = Counter(field for _, field in best.values())
    repeated = any(count > 1 and meaning_of(field) <= Meaning.PRICE for field, count in fields.items())
    return best if repeated and len(fields) > 1 and not plain and 2 * len(best) > len(headers) else None


def _cuts(header: str, field_first: bool) -> Iterator[tuple[str, str]]:
    """Yield each split into instrument and field, the longest field first, so that "Adj Close" stays whole."""
    header = header.strip("()'")
    joints = list(re.finditer(r"[ ._:,'(|]+|(?<= )- ", header))
    for joint in joints[::-1] if field_first else joints:
        left, right = header[: joint.start()], header[joint.end() :]
        field, instrument = (left, right) if field_first else (right, left)
        if instrument.strip(" -") and is_all_known(field):
            yield instrument.strip(" -"), field.strip(" -")
