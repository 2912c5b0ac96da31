"""Fetching on the Analyze page, from canned replies."""

import pandas as pd
import pytest

from ordlib import analyze, fetch_series
from tests.data.canned_yahoo import NEW_YORK, CannedYahoo, chart, daily_chart
from tests.ui.analyzing import charts, curves, plain, press, prices, rerun, verdict
from tests.ui.pages import open_link, prose


@pytest.fixture
def yahoo(monkeypatch, tmp_path):
    return CannedYahoo(monkeypatch, tmp_path)


def intraday(parameters):
    minutes = {"2m": 2, "5m": 5, "60m": 60}.get(parameters["interval"], 1440)
    times = pd.date_range("2024-01-02 09:30", periods=400, freq=f"{minutes}min", tz=NEW_YORK)
    return chart(times, prices(seed=minutes))


@pytest.mark.parametrize("link", ["analyze?source=yahoo&tickers=AAPL&bars=5m", "analyze?source=figure5"])
def test_a_link_fetches_nothing(link, yahoo):
    rerun(open_link(link))
    assert yahoo.requests == []


def test_one_failing_ticker_does_not_lose_the_others(yahoo):
    yahoo.replies["AAPL"] = daily_chart()
    app = press(open_link("analyze?source=yahoo&tickers=aapl,+NOPE+a/b"), "Fetch")
    assert curves(charts(app)["curve"]) == {"AAPL, 1 day": analyze(fetch_series("AAPL")).fit.distances.tolist()}
    for words in ("Yahoo does not know NOPE", "'A/B' is not a ticker", "Yahoo sent 600 finished bars"):
        assert words in plain(app)
    assert any(button.proto.label.startswith("Save this series") for button in app.get("download_button"))


@pytest.mark.parametrize(
    ("tickers", "message"),
    [("NOPE", "Yahoo does not know"), (" ,", "no ticker"), (" ".join(f"T{n}" for n in range(21)), "at most 20")],
)
def test_a_failed_fetch_says_why_and_keeps_the_earlier_series(tickers, message, yahoo):
    yahoo.replies["^GSPC"] = daily_chart()
    app = press(open_link("analyze?source=yahoo"), "Fetch")
    rerun(app.text_input(key="setting-tickers").set_value(tickers))
    assert message in plain(press(app, "Fetch"))
    assert verdict(app).startswith("S&P 500, 1 day")


def test_both_indices_are_one_click_away(yahoo):
    yahoo.replies |= {"^GSPC": intraday, "^IXIC": intraday}
    app = press(open_link("analyze?source=yahoo"), "5 min")
    assert list(curves(charts(app)["curve"])) == ["S&amp;P 500, 5 min", "NASDAQ, 5 min"]


def test_figure_5_draws_both_indices_at_three_bar_sizes_by_the_papers_method(yahoo):
    yahoo.replies |= {"^GSPC": intraday, "^IXIC": intraday}
    found = curves(charts(press(open_link("analyze?source=figure5"), "Fetch the six series from Yahoo"))["curve"])
    assert found == {
        f"{name}, {minutes} min": analyze(fetch_series(ticker, f"{minutes}m"), method="paper").fit.distances.tolist()
        for ticker, name in (("^GSPC", "S&amp;P 500"), ("^IXIC", "NASDAQ"))
        for minutes in (2, 5, 60)
    }


def test_figure_5_draws_the_daily_series_before_the_request_and_offline(yahoo):
    yahoo.replies |= dict.fromkeys(("^GSPC", "^IXIC"), OSError("no route"))
    app = open_link("analyze?source=figure5")
    assert "Nothing is fetched yet, so these are the bundled daily series" in prose(app)
    press(app, "Fetch the six series from Yahoo")
    assert "The fetch failed, so these are the bundled daily series" in prose(app)
    assert plain(app).count("Yahoo could not be reached") == 1
    assert list(curves(charts(app)["curve"])) == ["S&amp;P 500", "NASDAQ Composite"]
    assert "by the paper's method" in verdict(app)
