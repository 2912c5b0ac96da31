"""The Analyze page in a real browser."""

import io
import json
from csv import reader

import pytest
from playwright.sync_api import expect

from benchmarks.driver import settle, traces, visit
from ordlib import analyze, read_series
from tests.ui.analyzing import csv, curves, prices

PATIENCE = {"timeout": 90_000}


def upload(page, files, shows):
    payloads = [{"name": name, "mimeType": "text/csv", "buffer": data} for name, data in files.items()]
    page.locator("input[type=file]").set_input_files(payloads)
    expect(page.locator(".st-key-verdict")).to_contain_text(shows, **PATIENCE)
    settle(page)


def drawn(page):
    page.locator(".st-key-chart-curve .scatterlayer .trace").first.wait_for(**PATIENCE)
    return curves(traces(page, "curve"))


def downloaded(page, button):
    with page.expect_download() as download:
        button.click()
    return download.value.path().read_text(encoding="utf-8")


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()
    settle(page)


def test_uploads_draw_their_curves_and_survive_a_visit_to_another_page(page, server):
    files = {f"bars{seed}.csv": csv(close=prices(seed=seed, count=1500)) for seed in range(6)}
    fits = {name[:-4]: analyze(read_series(io.BytesIO(data))[0]).fit for name, data in files.items()}
    expected = {name: pytest.approx(fit.distances.tolist()) for name, fit in fits.items()}
    visit(page, f"{server.url}/analyze?source=upload")
    upload(page, files, f"bars0 · q = {fits['bars0'].q:.2f}")
    assert drawn(page) == expected
    for on_first_screen in (page.locator(".st-key-chart-curve .js-plotly-plot"), page.get_by_text("Skip gaps")):
        expect(on_first_screen).to_be_in_viewport(ratio=1)

    for name, title in (("Lessons", "What shall I show my class?"), ("Analyze", "Which q fits my data?")):
        page.locator(".st-key-navigation").get_by_role("link", name=name).click()
        expect(page.locator("h1")).to_have_text(title, **PATIENCE)
        settle(page)
    assert drawn(page) == expected

    upload(page, {"later.csv": csv(close=prices(seed=9))}, "later ·")
    expect(page.get_by_role("combobox", name="Series to judge")).to_have_value("later")
    open_tab(page, "Downloads")
    result = json.loads(downloaded(page, page.get_by_role("button", name="Whole result")))
    assert (result["name"], result["count"]) == ("later", 400)


def test_names_that_look_like_markup_or_formulas_stay_text(page, server):
    name, column = "=<b>a<i> **b** %{x} www.a.test", "<a href='x'>c</a> [d](e) $f$ :red[g]"
    files = {f"{name}.csv": csv(**{column: prices()}), "other.csv": csv(close=prices(seed=1)), "`<u>h *i*.csv": b""}
    visit(page, f"{server.url}/analyze?source=upload")
    upload(page, files, f"{name} ·")
    expect(page.locator(".st-key-verdict")).to_contain_text(f"from “{column}”")
    expect(page.get_by_text("`<u>h *i*.csv: The file is empty")).to_be_visible()
    expect(page.locator(".st-key-chart-curve .legendtext").first).to_have_text(name)

    open_tab(page, "All series")
    assert "tab=all" in page.url
    expect(page.locator(".st-key-chart-all-series .ytick").first).to_contain_text(name)
    assert page.locator(".stMain a").count() == page.locator(".st-key-navigation a").count()
    for chart in ("curve", "all-series"):
        text = downloaded(page, page.locator(f".st-key-csv-{chart} button"))
        assert list(reader(io.StringIO(text)))[1][0] == f"'{name}"
    page.locator(".stDataFrame").hover()
    expect(page.get_by_label("Search: q of every series")).to_be_visible()
    expect(page.get_by_label("Download as CSV")).to_have_count(1)
    expect(page.get_by_label("Download as CSV")).to_be_hidden()


def test_a_failed_fetch_says_why_and_leaves_the_page_usable(page, server):
    visit(page, f"{server.url}/analyze?source=yahoo")
    page.get_by_role("button", name="Fetch", exact=True).click()
    expect(page.get_by_text("Yahoo could not be reached")).to_be_visible(**PATIENCE)
    page.get_by_role("radio", name="Examples").click()
    expect(page.locator(".st-key-verdict")).to_contain_text("S&P 500 · q = ", **PATIENCE)
    assert list(drawn(page)) == ["S&amp;P 500"]


def test_a_date_typed_by_hand_cuts_the_series_and_goes_into_the_link(page, server):
    visit(page, f"{server.url}/analyze")
    page.get_by_role("button", name="Dates, more").click()
    page.locator(".st-key-setting-start").get_by_role("spinbutton").first.click()
    page.keyboard.type("20150102")
    page.locator("h1").click()
    expect(page.locator(".st-key-verdict")).to_contain_text("2015-01-02 to 2018-12-31", **PATIENCE)
    assert "start=2015-01-02" in page.url
