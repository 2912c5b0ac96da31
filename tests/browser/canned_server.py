"""The app's server with a canned Yahoo that takes a moment to answer, and logs each request for bars."""

import sys
import tempfile
import time
from functools import partial

import curl_cffi
import pytest

from ordlib.ui.launch import launch
from tests.browser.offline_server import refuse
from tests.data.canned_yahoo import CannedYahoo, intraday_chart


def answer(ticker, parameters):
    print(f"{parameters['interval']} bars of {ticker}", flush=True)
    time.sleep(0.2)
    return intraday_chart(parameters)


if __name__ == "__main__":
    curl_cffi.Curl.perform = refuse
    with tempfile.TemporaryDirectory() as folder:
        yahoo = CannedYahoo(pytest.MonkeyPatch(), folder)
        yahoo.replies |= {ticker: partial(answer, ticker) for ticker in ("^GSPC", "^IXIC")}
        launch(sys.argv[1:])
