"""The unit and the quantity that a column's header names."""

import re

from ordlib.data.header_words import plain_words

# Only known units count, since brackets also hold tickers, sources and remarks.
_UNITS = """% ‰ bp ppm ppb ° rad K m km cm mm µm nm px ft in mi s ms µs ns min h kg g mg µg t lb L mL dL gal
    Pa hPa kPa mPa MPa mbar bar psi mmHg inHg V mV µV kV A mA mW W kW MW GW Wh kWh MWh GWh J kJ mJ MJ kcal N kN
    nT µT Hz kHz MHz rpm bpm dB dBA dBm lux mph kph knots cfs mol mmol counts °C °F"""
_SPELLINGS = {
    "°C": "c degc degreesc celsius ℃",
    "°F": "f degf degreesf fahrenheit ℉",
    "K": "kelvin",
    "°": "deg degree degrees",
    "rad": "radians",
    "%": "pct percent",
    "s": "sec seconds",
    "min": "minutes",
    "h": "hr hours",
    "m": "meters metres",
    "µm": "um micron microns",
    "µg": "ug",
    "lb": "lbs",
    "px": "pixel pixels",
    "knots": "kt kts",
}
# Case tells mW from MW. Where it is lost, the later one in the list is meant.
_EXACT = set(_UNITS.split())
_BY_SPELLING = {unit.casefold(): unit for unit in _UNITS.split()} | {
    spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()
}
_CURRENCY = re.compile(
    r"[$€£¥₹₩₽₺₿¢]|\b(usd|eur|gbp|gbx|jpy|chf|cad|aud|nzd|cny|rmb|hkd|sgd|inr|krw|sek|nok|dkk|pln|czk|huf|rub|brl"
    r"|mxn|zar|btc|usdt|dollars?|euros?|cents?|pence|yen)+\b",
    re.IGNORECASE,
)
# No word that is common in the names of companies, such as energy, power or water.
_MEASURED = re.compile(
    r"\b(temp|temperatur[ea]?|t(max|min|avg|mean)|dew ?point|pressure|humidity|rain(fall)?|precip\w*|voltage|speed"
    r"|velocity|flow|discharge|depth|height|altitude|distance|displacement|weight|concentration|consumption"
    r"|co 2|pm (2 5|25|10)|intervals?|(?<!high )yields?|(?<!exchange )(?<!fx )(?<!spot )rates?)\b"
)
_DURATION = re.compile(r"\b(time|t|elapsed|duration|delay|wait\w*|interval)\b")
_LONGEST_HEADER = 200


def unit_of(header: str) -> str | None:
    """Read the unit in a header's brackets or at its end.

    Examples
    --------
    >>> [unit_of(header) for header in ("Temp (°F)", "flow [m3/s]", "energy_kwh", "temp_c", "Ford (F)")]
    ['°F', 'm3/s', 'kWh', '°C', None]
    """
    header = header[:_LONGEST_HEADER]
    bracketed = [text.strip() for text in re.findall(r"[(\[]([^()\[\]]+)[)\]]", header)]
    bracketed += re.findall(r", ([^\s,]+) \(", header)  # As in "Temp, °F (sensor 2)".
    spaced = re.sub(r"(?<=[a-z])(?=[%°]|[CF]$)", " ", header)
    parts = re.findall(r"(?i)(?:deg|degrees|°)[ _][cf]$|[^\s_()\[\]]+", spaced)
    # In "speed_km_s" the last two parts are the unit.
    endings = ["/".join(parts[-2:])] if len(parts) > 2 and "_" in header else []
    endings += [] if bracketed else parts[-1:]
    for text in bracketed + endings:
        unit = as_unit(text)
        if unit == "min" and not _DURATION.search(plain_words(header)):
            continue  # a minimum
        like_ticker = text.isascii() and text.isupper() and (len(text) == 1 or text not in _EXACT)
        like_label = text not in bracketed and re.fullmatch(r"[a-zA-Z]\d?|in", text)
        if unit and (is_currency(unit) or is_measured(header) or not (like_ticker or like_label)):
            return unit
    return None


def as_unit(text: str) -> str | None:
    """Give the usual spelling of a unit, such as "°C" for "deg C", or None if the text is no known unit."""
    text = text.strip(" ()[]").removeprefix("in ").replace("º", "°")
    if len(text) > 24:
        return None
    if _CURRENCY.fullmatch(re.split(r"[/ ]", text.replace("US$", "$"))[0]):
        return text
    if unit := _simple_unit(re.sub(r"[ _.]", "", text) if text.lower().startswith(("deg", "°")) else text):
        return unit
    factors = [re.sub(r"\^?[-−⁻]?[123¹²³]$", "", factor) for factor in re.split(r" per |[/·* ]", text)]
    return text if all(map(_simple_unit, factors)) else None


def is_currency(unit: str | None) -> bool:
    """Tell whether a unit is money, or money for an amount, as "USD/bbl" is."""
    return bool(_CURRENCY.search(unit or ""))


def is_measured(header: str) -> bool:
    """Tell whether a header names a quantity that is no price, such as a temperature or a yield."""
    words = plain_words(header)
    return bool(_MEASURED.search(words)) and not is_currency(words)


def _simple_unit(text: str) -> str | None:
    return text if text in _EXACT else _BY_SPELLING.get(text.casefold())
