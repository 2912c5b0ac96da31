"""Canned replies for yfinance's real parser. Page tests use it too:

yahoo = CannedYahoo(monkeypatch, tmp_path)
yahoo.replies["AAPL"] = chart(times, closes)
"""

import json
from types import SimpleNamespace

import numpy as np
import pandas as pd

from ordlib.data import yahoo

NEW_YORK = "America/New_York"
UNKNOWN = {
    "chart": {"result": None, "error": {"code": "Not Found", "description": "No data found, symbol may be delisted"}}
}


def chart(times, closes, *, adjusted=None, session=None, last_quote=None):
    """Yahoo's reply for these bars. `session` is today's opening and closing time."""
    closes = [None if np.isnan(close) else float(close) for close in closes]
    meta = {
        "currency": "USD",
        "instrumentType": "EQUITY",
        "exchangeTimezoneName": str(times.tz),
        "validRanges": ["1d", "5d", "1mo", "3mo", "6mo", "1y", "2y", "5y", "10y", "ytd", "max"],
    }
    if session:
        start, end = (int(pd.Timestamp(time, tz=times.tz).timestamp()) for time in session)
        meta["currentTradingPeriod"] = {"regular": {"start": start, "end": end, "timezone": "EST", "gmtoffset": -18000}}
    if last_quote:
        meta["regularMarketTime"] = int(pd.Timestamp(last_quote, tz=times.tz).timestamp())
    quote = dict.fromkeys(("open", "high", "low", "close"), closes) | {"volume": [close and 100 for close in closes]}
    indicators = {"quote": [quote]} | ({} if adjusted is None else {"adjclose": [{"adjclose": list(adjusted)}]})
    result = {"meta": meta, "timestamp": [int(time.timestamp()) for time in times], "indicators": indicators}
    return {"chart": {"result": [result], "error": None}}


def daily_chart(count=600, seed=0):
    """A reply with daily closes whose log returns follow a Student t law with q = 1.5."""
    times = pd.bdate_range("2020-01-02 09:30", periods=count, tz=NEW_YORK, normalize=False)
    return chart(times, 100 * np.exp(np.cumsum(0.005 * np.random.default_rng(seed).standard_t(3, count))))


class CannedYahoo:
    """Answers yfinance's requests from `replies`, and lists them in `requests` as (ticker, parameters).

    A reply is a dict, a text, an exception to raise, or a function of the parameters that gives one of those.
    """

    def __init__(self, monkeypatch, folder):
        import yfinance

        self.replies = {}
        self.requests = []
        monkeypatch.setattr(yahoo, "_cache", {})
        monkeypatch.setattr(yfinance.data.YfData, "get", self._get)
        yfinance.set_tz_cache_location(str(folder))
        yfinance.data.YfData.cache_get.cache_clear()

    def _get(self, url, params=None, timeout=None):
        ticker = url.rsplit("/", 1)[-1]
        self.requests.append((ticker, dict(params or {})))
        reply = self.replies.get(ticker, UNKNOWN)
        if callable(reply):
            reply = reply(params)
        if isinstance(reply, Exception):
            raise reply
        text = reply if isinstance(reply, str) else json.dumps(reply)
        return SimpleNamespace(text=text, json=lambda: json.loads(text), status_code=200, raise_for_status=lambda: None)
