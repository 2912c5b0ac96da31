"""What the words of a header say about its column, in the languages that exports commonly use."""

import re
import unicodedata
from enum import IntEnum


class Role(IntEnum):
    """Up to LOW, in order of preference as the column to read."""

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


# The first role with a word in the header wins, so "Close time" is a time and "Previous close" is no close.
_WORDS = {
    Role.TIME: """date dates time times datetime timestamp timestamps unix epoch datadate tradedate
        dtyyyymmdd yyyymmdd yyyymm datum zeit uhrzeit zeitstempel fecha hora data heure ora tarih saat czas
        tijd dato tid tanggal ngay дата время 日付 日時 年月日 時刻 日期 时间 時間 날짜 일자 시간""",
    Role.VOLUME: """volume vol volumen volumes volumi volym tickvol qty quantity turnover shares trades tradecount
        umsatz stuck stücke wolumen obrot hacim quantite cantidad quantidade объём 出来高 売買 成交 거래""",
    Role.INDICATOR: """prev pre previous prior vortag veille anterior ma sma ema wma rsi macd atr adx cci obv histogram
        bollinger band moving rolling lag std marketcap openint oi strike 前日 前收 昨收 전일""",
    Role.OTHER: """change chg pct percent var variation variacion variacao diff signal upper lower volatility spread
        size count cap supply dividend dividends split splits factor coefficient gains flag flags изм
        涨跌 漲跌 换手 등락 대비""",
    Role.RETURN: "return returns ret logret rendite rendement retorno rendimiento 收益",
    Role.OPEN: """open opening first eröffnung eroffnungskurs erster apertura abertura ouverture ouv otwarcie açılış
        откр открытие открытия 始値 开盘 開盤 시가""",
    Role.HIGH: """high highest max hoch tageshoch hochst máximo maxima massimo haut hoog najwyższy yuksek макс максимум
        高値 最高 고가""",
    Role.LOW: """low lowest min tief tagestief tiefst mínimo minima bas laag najniższy dusuk мин минимум
        安値 最低 저가""",
    Role.ADJUSTED: """adj adjusted adjclose ajustado ajuste aggiustata bereinigt bereinigter 調整後 修正 复权 수정""",
    Role.CLOSE: """close closing schluss schlusskurs cierre fechamento clôture clot fermeture chiusura slot slotkoers
        zamknięcie zamkniecia kapanış slutkurs stängning закр закрытие закрытия 終値 收盘 收盤 종가""",
    Role.LAST: "last ltp settle settlement letzter zuletzt último dernier laatste ostatnio simdi son 현재가",
    Role.MID: "mid midpoint vwap wap average avg",
    Role.QUOTE: "bid ask offer geld brief",
    Role.PRICE: """price prices prc px nav kurs preis precio preço prezzo prix cours koers cena fiyat pris cotação
        cotizacion цена курс 価格 基準価額 价格 净值 가격""",
    Role.VALUE: "value wert valor valeur valore значение",
    Role.TICKER: """ticker tickers symbol sym instrument security isin cusip permno ric secid tic simbolo symbole
        тикер 銘柄 コード 代码 代號 종목""",
}
# These count only as the whole header: "Day high" is no time, and "Stock price" no ticker.
_WHOLE = {
    Role.TIME: """t ts dt day month year hour minute second seconds sec ms period quarter week elapsed jahr monat
        tag stunde ano mes dia annee mois jour yr 年 月 日""",
    Role.ROW: "index idx id no nr n row rownames unnamed step obs sample seq sno",
    Role.TICKER: "name code stock asset pair coin company fund",
}


def fold(text: str) -> str:
    """Lower case with no accents, so that one spelling stands for all."""
    plain = "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char))
    return unicodedata.normalize("NFC", plain).casefold().replace("ı", "i")


_ROLES = {fold(word): role for role, words in _WORDS.items() for word in words.split()}
_SPELLINGS = {word for words in _WORDS.values() for word in words.split()}
_WHOLE_ROLES = {word: role for role, words in _WHOLE.items() for word in words.split()}
# Chinese, Japanese and Korean put no spaces between words.
_UNSPACED = [word for word in _ROLES if word[0] >= "\u3000"]
_PRECEDENCE = list(_WORDS)


def words(header: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header[:200])))


def role_of(header: str) -> Role:
    # What stands in brackets is mostly a unit: "Time (min)" is no low.
    for found in (words(re.sub(r"\(.*?\)|\[.*?]", " ", header[:200])), words(header)):
        if whole := _WHOLE_ROLES.get(" ".join(word for word in found if word not in ("0", "1"))):
            return whole
        roles = {_ROLES[word] for word in _known(found)}
        if "open" in found and {"interest", "int"} & set(found):
            return Role.OTHER
        if "%" in header and min(roles, default=Role.UNKNOWN) <= Role.LAST:
            return Role.OTHER
        if Role.TICKER in roles and len(found) == 2 and found[0] in ("ticker", "symbol"):
            return Role.TICKER
        if roles == {Role.ADJUSTED} and not all(_known([word]) for word in found):
            return Role.UNKNOWN if len(found) > 2 or not found[-1].startswith("adj") else Role.ADJUSTED
        if roles:
            return min(roles, key=_PRECEDENCE.index)
    return Role.UNKNOWN


def is_plain(header: str) -> bool:
    """Whether the header is made of known words alone, with no name of an instrument in it."""
    found = words(header)
    return bool(found) and all(_known([word]) for word in found)


def known_letters(text: str) -> int:
    """How many letters beyond ASCII lie in known words: only the right code page spells those."""
    known = (word for word in set(re.findall(r"[^\W\d_]+", text)) if _known([fold(word)]))
    return sum(1 + (word.lower() in _SPELLINGS) for word in known for char in word if not char.isascii())


def _known(found: list[str]) -> list[str]:
    inside = [part for word in found if not word.isascii() for part in _UNSPACED if part in word]
    return [word for word in found if word in _ROLES] + inside
