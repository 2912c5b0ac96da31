"""What Yahoo's replies mean at the level of HTTP, and when not to ask again."""

import math
import time
from collections.abc import Callable
from typing import Any, TypeVar
from urllib.parse import urlsplit

from curl_cffi import requests

Reply = TypeVar("Reply")

PAUSE_SECONDS = 60
_HANDSHAKE_SECONDS = 2
_SILENT_HOST_SECONDS = 300
_DOWN = "Try again later, or use a file or an example."


class Refusal(BaseException):
    """Why no bars came. Not an Exception, because yfinance would swallow that and return an empty table."""

    def __init__(self, message: str = "", *, no_bars: bool = False) -> None:
        super().__init__(message)
        self.no_bars = no_bars


class Session(requests.Session[Any]):
    """Remembers each step of the cookie handshake that timed out, and fails it at once for a while.

    yfinance repeats an unfinished handshake before every request, under one lock, though bars come without it.
    """

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._silent_until: dict[str, float] = {}

    def request(self, method: Any, url: str, *arguments: Any, **options: Any) -> Any:
        address = urlsplit(url)
        if "/finance/chart/" in address.path:
            return super().request(method, url, *arguments, **options)
        if time.monotonic() < self._silent_until.get(address.netloc, -math.inf):
            raise requests.exceptions.DNSError(f"{address.netloc} did not answer a moment ago.")
        options["timeout"] = _HANDSHAKE_SECONDS
        try:
            return super().request(method, url, *arguments, **options)
        except requests.exceptions.Timeout as error:
            self._silent_until[address.netloc] = time.monotonic() + _SILENT_HOST_SECONDS
            # After this error alone, every version of yfinance goes on without the cookie.
            raise requests.exceptions.DNSError(str(error)) from error


class Gate:
    """Names each failure to reach Yahoo, and lets no request through for a while after it has asked for fewer."""

    def __init__(self, rate_limit: type[Exception]) -> None:
        self._rate_limit = rate_limit
        self._paused_until = -math.inf

    def ask(self, request: Callable[[], Reply]) -> Reply:
        if time.monotonic() < self._paused_until:
            raise self._paused()
        try:
            return request()
        except self._rate_limit as error:
            self._paused_until = time.monotonic() + PAUSE_SECONDS
            raise self._paused() from error
        except OSError as error:
            message = "Yahoo could not be reached. Check the network connection, or use a file or an example."
            raise Refusal(message) from error
        except Exception as error:
            raise Refusal("Yahoo's cookie could not be read. Try again later, or update yfinance.") from error

    def _paused(self) -> Refusal:
        seconds = math.ceil(self._paused_until - time.monotonic())
        return Refusal(f"Yahoo is limiting requests from this address, so none is sent for {seconds} s. {_DOWN}")


def require_bars(reply: Any) -> None:
    status = reply.status_code
    if "Will be right back" in reply.text:
        raise Refusal(f"Yahoo says that it is down. {_DOWN}")
    if status >= 500:
        raise Refusal(f"Yahoo has a fault of its own (HTTP {status}). {_DOWN}")
    if status in (401, 403):
        raise Refusal(f"Yahoo denied access (HTTP {status}). Try again later. If that lasts, update yfinance.")
    try:
        body = reply.json()
    except ValueError as error:
        cause = "It may be down, or this network may want you to sign in."
        raise Refusal(f"A web page came from Yahoo in place of prices (HTTP {status}). {cause}") from error
    match body:
        case {"chart": {"result": [{"timestamp": [_, *_]}, *_]}} if status == 200:
            return
        case {"chart": {"error": {"code": _}} | {"result": [{"meta": {"currency": _}}, *_]}}:
            raise Refusal(no_bars=True)
    raise Refusal(f"Yahoo's reply (HTTP {status}) could not be read. Try again later, or update yfinance.")
