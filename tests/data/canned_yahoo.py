"""A stand-in for Yahoo at the level of HTTP, inside the process. All of yfinance runs above it, handshake included.

yahoo = CannedYahoo(monkeypatch, tmp_path)
yahoo.replies["AAPL"] = chart(times, closes)
"""

import json
import math
from dataclasses import dataclass
from urllib.parse import urlsplit

import numpy as np
import pandas as pd
from curl_cffi import requests
from requests.cookies import create_cookie

from ordlib.data import yahoo

NEW_YORK = "America/New_York"
_CONSENT_FORM = '<html><form><input name="csrfToken" value="token"><input name="sessionId" value="id"></form></html>'


@dataclass(frozen=True)
class Reply:
    """`body` is text, or a dict to send as JSON."""

    status: int
    body: object


def _error(status, code, description, part="chart"):
    return Reply(status, {part: {"result": None, "error": {"code": code, "description": description}}})


UNKNOWN = _error(404, "Not Found", "No data found, symbol may be delisted")
TOO_LONG = _error(422, "Unprocessable Entity", "The requested range must be within the last 60 days.")
INVALID_CRUMB = _error(401, "Unauthorized", "Invalid Crumb", part="finance")
SERVER_ERROR = _error(500, "Internal Server Error", "Something failed")
TOO_MANY = Reply(429, "Too Many Requests\r\n")


def chart(times, closes, *, adjusted=None, session=None, last_quote=None, instrument="EQUITY", hours=None, events=None):
    """Yahoo's reply for these bars.

    `session` is today's opening and closing time, `hours` those of every day, and `events` the dividends and splits.
    """

    def seconds(time):
        return int(pd.Timestamp(time, tz=times.tz).timestamp())

    def period(start, end):
        return {"start": seconds(start), "end": seconds(end), "timezone": "EST", "gmtoffset": -18000}

    closes = [None if np.isnan(close) else float(close) for close in closes]
    meta = {
        "currency": "USD",
        "instrumentType": instrument,
        "exchangeTimezoneName": str(times.tz),
        "validRanges": ["1d", "5d", "1mo", "3mo", "6mo", "1y", "2y", "5y", "10y", "ytd", "max"],
    }
    if session:
        meta["currentTradingPeriod"] = {"regular": period(*session)}
    # Yahoo sends the hours with all intraday bars.
    if len(times) > 1 and times[1] - times[0] < pd.Timedelta(hours=12):
        hours = hours or ("00:00", "23:59")
    if hours:
        meta["tradingPeriods"] = [[period(*(f"{day} {hour}" for hour in hours))] for day in sorted(set(times.date))]
    if last_quote:
        meta["regularMarketTime"] = seconds(last_quote)
    quote = dict.fromkeys(("open", "high", "low", "close"), closes) | {"volume": [close and 100 for close in closes]}
    indicators = {"quote": [quote]} | ({} if adjusted is None else {"adjclose": [{"adjclose": list(adjusted)}]})
    result = {"meta": meta, "timestamp": [int(time.timestamp()) for time in times], "indicators": indicators}
    return {"chart": {"result": [result | ({"events": events} if events else {})], "error": None}}


def daily_chart(count=600, seed=0):
    """A reply with daily closes whose log returns follow a Student t law with q = 1.5."""
    times = pd.bdate_range("2020-01-02 09:30", periods=count, tz=NEW_YORK, normalize=False)
    return chart(times, 100 * np.exp(np.cumsum(0.005 * np.random.default_rng(seed).standard_t(3, count))))


def intraday_chart(parameters):
    """A reply with 400 bars of the size that was asked for."""
    minutes = {"2m": 2, "5m": 5, "60m": 60}.get(parameters["interval"], 1440)
    times = pd.date_range("2024-01-02 09:30", periods=400, freq=f"{minutes}min", tz=NEW_YORK)
    return chart(times, 100 * np.exp(np.cumsum(0.002 * np.random.default_rng(minutes).standard_t(3, 400))))


class CannedYahoo:
    """Answers a request for bars from `replies[ticker]`, and a search for an ISIN from `search`.

    A reply is a Reply, a body to send with status 200, an exception to raise, or a function of the request's
    parameters that gives one of those. `requests` lists those for bars as (ticker, parameters). It leaves out
    yfinance's request for a time zone, which is made only the first time that the process meets a ticker.
    """

    def __init__(self, monkeypatch, folder):
        import yfinance

        self.replies, self.requests, self.search = {}, [], {"quotes": []}
        monkeypatch.setattr(requests.Session, "request", lambda *request, **options: self._answer(*request, **options))
        monkeypatch.setattr(yahoo, "_paused_until", -math.inf)
        yfinance.set_tz_cache_location(str(folder))

    def _answer(self, session, method, url, params=None, **options):
        path, parameters = urlsplit(url).path, dict(params or {})
        if path.startswith("/v8/finance/chart/"):
            reply = self._bars(path.rpartition("/")[2], parameters)
        else:
            session.cookies.jar.set_cookie(create_cookie("A3", "cookie", domain=".yahoo.com", expires=2**32))
            reply = {
                "/v1/finance/search": self.search,
                "/v7/finance/quote": {"quoteResponse": {"result": [], "error": None}},
                "/v1/test/getcrumb": "crumb",
                "/consent": _CONSENT_FORM,
            }.get(path, "<html></html>")
        if isinstance(reply, Exception):
            raise reply
        reply = reply if isinstance(reply, Reply) else Reply(200, reply)
        response = requests.Response()
        response.url, response.status_code, response.ok = url, reply.status, reply.status < 400
        response.content = (reply.body if isinstance(reply.body, str) else json.dumps(reply.body)).encode()
        return response

    def _bars(self, ticker, parameters):
        reply = self.replies.get(ticker, UNKNOWN)
        if parameters.get("range") == "1d":
            return daily_chart(5) if callable(reply) else reply
        self.requests.append((ticker, parameters))
        return reply(parameters) if callable(reply) else reply
