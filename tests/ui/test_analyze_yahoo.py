"""Fetching on the Analyze page, from canned replies."""

import pytest
from streamlit.runtime.scriptrunner import RerunData, get_script_run_ctx

from ordlib import analyze, fetch_series
from ordlib.ui.views.analyze import fetching
from tests.data.canned_yahoo import CannedYahoo, daily_chart, intraday_chart
from tests.ui.analyzing import drawn, plain, press, reloaded, rerun, verdict
from tests.ui.pages import open_link, prose


@pytest.fixture
def yahoo(monkeypatch, tmp_path):
    fetching._shared_fetch.clear()
    return CannedYahoo(monkeypatch, tmp_path)


@pytest.mark.parametrize("link", ["analyze?source=yahoo&tickers=AAPL&bars=5m", "analyze?source=figure5"])
def test_a_link_fetches_nothing(link, yahoo):
    rerun(open_link(link))
    assert yahoo.requests == []


def test_one_failing_ticker_does_not_lose_the_others(yahoo):
    yahoo.replies["AAPL"] = daily_chart()
    app = press(open_link("analyze?source=yahoo&tickers=aapl,+NOPE+a/b"), "Fetch")
    assert drawn(app) == {"AAPL, 1 day": analyze(fetch_series("AAPL")).fit.distances.tolist()}
    for words in ("Yahoo does not know NOPE", "'A/B' is not a ticker", "Yahoo sent 600 finished bars"):
        assert words in plain(app) + verdict(app)
    assert any(button.proto.label.startswith("Save this series") for button in app.get("download_button"))


@pytest.mark.parametrize(
    ("tickers", "message"),
    [("NOPE", "Yahoo does not know"), (" ,", "no ticker"), (" ".join(f"T{n}" for n in range(21)), "at most 20")],
)
def test_a_failed_fetch_says_why_and_keeps_the_earlier_series(tickers, message, yahoo):
    yahoo.replies["^GSPC"] = daily_chart()
    app = press(open_link("analyze?source=yahoo"), "Fetch")
    app.text_input(key="setting-tickers").set_value(tickers)
    assert message in plain(press(app, "Fetch"))
    assert verdict(app).startswith("S&P 500, 1 day")


def test_a_rerun_during_a_fetch_does_not_drop_it_or_ask_again(yahoo, monkeypatch):
    yahoo.replies["^GSPC"] = daily_chart()
    app, fetch = open_link("analyze?source=yahoo"), fetching.fetch_table

    def overtaken(*request):
        context = get_script_run_ctx()
        context.script_requests.request_rerun(RerunData("source=yahoo", page_script_hash=context.page_script_hash))
        return fetch(*request)

    monkeypatch.setattr(fetching, "fetch_table", overtaken)
    assert verdict(press(app, "Fetch")).startswith("S&P 500, 1 day")
    assert len(yahoo.requests) == 1


def test_a_fetch_that_failed_can_be_tried_again(yahoo):
    app = press(open_link("analyze?source=yahoo"), "Fetch")
    yahoo.replies["^GSPC"] = daily_chart()
    assert "does not know" in plain(app) and "does not know" not in plain(press(app, "Fetch"))


def test_both_indices_are_one_click_away(yahoo):
    yahoo.replies |= {"^GSPC": intraday_chart, "^IXIC": intraday_chart}
    app = press(open_link("analyze?source=yahoo"), "5 min")
    assert list(drawn(app)) == ["S&P 500, 5 min", "NASDAQ, 5 min"]
    assert "Fetch them again" not in plain(app)
    assert "Fetch them again" in plain(reloaded(app))


def test_figure_5_draws_both_indices_at_three_bar_sizes_by_the_papers_method(yahoo):
    yahoo.replies |= {"^GSPC": intraday_chart, "^IXIC": intraday_chart}
    found = drawn(press(open_link("analyze?source=figure5"), "Fetch the six series from Yahoo"))
    assert found == {
        f"{name}, {minutes} min": analyze(fetch_series(ticker, f"{minutes}m"), method="paper").fit.distances.tolist()
        for ticker, name in (("^GSPC", "S&P 500"), ("^IXIC", "NASDAQ"))
        for minutes in (2, 5, 60)
    }


def test_figure_5_draws_the_daily_series_before_the_request_and_offline(yahoo):
    yahoo.replies |= dict.fromkeys(("^GSPC", "^IXIC"), OSError("no route"))
    app = open_link("analyze?source=figure5")
    assert "Nothing is fetched yet, so these are the bundled daily series" in prose(app)
    press(app, "Fetch the six series from Yahoo")
    assert "The fetch failed, so these are the bundled daily series" in prose(app)
    assert plain(app).count("Yahoo could not be reached") == 1
    assert list(drawn(app)) == ["S&P 500", "NASDAQ Composite"]
    assert "by the paper's method" in verdict(app)
