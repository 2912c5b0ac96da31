"""The one browser test that also runs on the oldest dependencies."""

from playwright.sync_api import expect

from benchmarks.driver import drawn, settle, visit
from tests.ui.analyzing import csv, prices

PATIENCE = {"timeout": 120_000}
# A chart's drawn marks: Plotly's or, for the live charts, our own.
CHART = "[class*='st-key-chart-'] svg path:visible"


def assert_no_exception(page):
    drawn(page)
    assert not page.get_by_test_id("stException").count()


def test_a_visitor_clicks_through_every_page_and_analyzes_a_file(page, server):
    visit(page, f"{server.url}/?length=1000&sample=250")
    for name in ("Simulate", "Centering", "Method", "Lessons", "Analyze"):
        page.get_by_role("link", name=name, exact=True).first.click()
        expect(page).to_have_title(f"{name} · ordlib", **PATIENCE)
        assert_no_exception(page)
        if name != "Lessons":
            page.locator(CHART).first.wait_for(**PATIENCE)

    upload = {"name": "mine.csv", "mimeType": "text/csv", "buffer": csv(close=prices(count=1500))}
    visit(page, f"{server.url}/analyze?source=upload")
    page.locator("input[type=file]").set_input_files(upload, **PATIENCE)
    expect(page.locator("body")).to_contain_text("mine · Large moves are far more common", **PATIENCE)
    assert_no_exception(page)
    tabs = page.get_by_role("tab").all()
    assert tabs
    for tab in tabs:
        tab.click()
        settle(page)
        assert_no_exception(page)
    assert "Traceback" not in server.log.read_text(errors="replace")
