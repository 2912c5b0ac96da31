"""The Analyze page in a real browser."""

import io
import json
from csv import reader

import pytest
from playwright.sync_api import expect

from benchmarks.driver import settle, traces, visit
from ordlib import analyze, read_series
from tests.browser.downloads import download
from tests.ui.analyzing import csv, curves, prices

PATIENCE = {"timeout": 120_000}
PLOT = ".st-key-chart-curve .js-plotly-plot"
BELL = ".st-key-chart-bell .js-plotly-plot"
FIRST_SCREEN = (".headline", ".answers", ".st-key-asking", BELL, PLOT)

# Notes every place in which the first chart has stood, from its first drawing on.
WATCH_CHART = """window.places = new Set();
(function watch() {
  const area = document.querySelector('.st-key-chart-bell .nsewdrag')?.getBoundingClientRect();
  if (area?.width) window.places.add([area.x, area.y, area.width, area.height].map(Math.round).join());
  requestAnimationFrame(watch);
})();"""


def headline(page):
    return page.locator(".st-key-headline")


def upload(page, files, shows):
    payloads = [{"name": name, "mimeType": "text/csv", "buffer": data} for name, data in files.items()]
    page.locator("input[type=file]").set_input_files(payloads)
    expect(headline(page)).to_contain_text(shows, **PATIENCE)
    settle(page)


def drawn(page):
    page.locator(f"{PLOT} .scatterlayer .trace").first.wait_for(**PATIENCE)
    return curves(traces(page, "curve"))


def downloaded(page, label):
    with page.expect_download(**PATIENCE) as started:
        page.get_by_role("button", name=label).click()
    return started.value.path().read_text(encoding="utf-8")


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()
    settle(page)


def test_the_first_chart_holds_still_while_the_verdict_comes_and_a_line_opens_its_tab(own_page, server):
    page = own_page
    page.add_init_script(WATCH_CHART)
    visit(page, f"{server.url}/analyze?seed=4321")
    drawn(page)
    places = page.evaluate("[...window.places]")
    assert len(places) == 1, places
    for on_first_screen in (*FIRST_SCREEN, ".st-key-details [role=tablist]"):
        expect(page.locator(on_first_screen)).to_be_in_viewport(ratio=0.99)

    page.locator(".answers").get_by_role("link", name="Tail").click()
    expect(page.get_by_text("How heavy is the tail?")).to_be_in_viewport(**PATIENCE)
    assert "tab=checks" in page.url
    page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, 0)")
    page.get_by_role("tab", name="Law").click()
    expect(page.get_by_text("Which law fits?")).to_be_in_viewport(**PATIENCE)


def test_five_files_fit_the_screen_survive_another_page_and_are_set_one_by_one(page, server):
    files = {f"bars{seed}.csv": csv(Open=prices(seed=seed + 9), Close=prices(seed=seed)) for seed in range(5)}
    fits = {name[:-4]: analyze(read_series(io.BytesIO(data))[0]).fit for name, data in files.items()}
    expected = {name: pytest.approx(fit.distances.tolist()) for name, fit in fits.items()}
    visit(page, f"{server.url}/analyze?source=upload")
    upload(page, files, "bars0 · ")
    expect(page.locator(".answers")).to_contain_text(f"q = {fits['bars0'].q:.2f}")
    assert drawn(page) == expected
    for on_first_screen in FIRST_SCREEN:
        expect(page.locator(on_first_screen)).to_be_in_viewport(ratio=0.99)

    for name, arrived in (("Method", ".stPlotlyChart"), ("Analyze", ".answers")):
        page.locator(".st-key-navigation").get_by_role("link", name=name).click()
        expect(page).to_have_title(f"{name} · ordlib", **PATIENCE)
        page.locator(arrived).first.wait_for(**PATIENCE)
    settle(page)
    assert drawn(page) == expected

    page.get_by_role("button", name="Settings").nth(1).click()
    page.locator(".st-key-opened-file").get_by_role("combobox").first.click(**PATIENCE)
    page.get_by_role("option", name="Open").click()
    expect(page.locator(".file-card small")).to_have_text(
        ["400 prices · Close", "400 values · Open", *["400 prices · Close"] * 3], **PATIENCE
    )
    page.keyboard.press("Escape")
    upload(page, {"later.csv": csv(close=prices(seed=9))}, "later ·")
    expect(page.get_by_role("combobox", name="Series to judge")).to_have_value("later")
    open_tab(page, "Downloads")
    result = json.loads(downloaded(page, "Whole result"))
    assert (result["name"], result["count"]) == ("later", 400)


def test_names_that_look_like_markup_or_formulas_stay_text(page, server):
    name, column = "=<b>a<i> **b** %{x} www.a.test", "<a href='x'>c</a> [d](e) $f$ :red[g]"
    files = {f"{name}.csv": csv(**{column: prices()}), "other.csv": csv(close=prices(seed=1)), "`<u>h *i*.csv": b""}
    visit(page, f"{server.url}/analyze?source=upload")
    upload(page, files, f"{name} ·")
    expect(headline(page)).to_contain_text(f"from “{column}”")
    expect(page.locator(".file-card").first).to_contain_text(f"{name}.csv400 values · {column}")
    expect(page.get_by_text("`<u>h *i*.csv: The file is empty")).to_be_visible()
    expect(page.locator(".st-key-chart-curve .legendtext").first).to_have_text(name, **PATIENCE)
    own_links = page.locator(".st-key-navigation a, a[data-tab]").count()
    assert page.locator(".stMain a").count() == own_links

    open_tab(page, "Compare")
    expect(page.locator(".st-key-chart-all-series .ytick").first).to_contain_text(name, **PATIENCE)
    assert page.locator(".stMain a").count() == own_links
    for text in (download(page, "curve", "CSV"), downloaded(page, "Table (CSV)")):
        assert list(reader(io.StringIO(text)))[1][0] == f"'{name}"
    expect(page.get_by_label("Download as CSV")).to_have_count(1)
    page.locator(".stDataFrame").hover()
    expect(page.get_by_label("Search: q of each")).to_be_visible()
    expect(page.get_by_label("Download as CSV")).to_be_hidden()


def test_on_a_phone_a_failed_fetch_says_why_in_view_and_leaves_the_page_usable(page, server):
    page.set_viewport_size({"width": 390, "height": 780})
    visit(page, f"{server.url}/analyze?source=yahoo")
    page.get_by_role("button", name="Fetch", exact=True).click()
    expect(page.get_by_text("Yahoo could not be reached")).to_be_in_viewport(**PATIENCE)
    page.get_by_role("radio", name="Examples").click()
    expect(headline(page)).to_contain_text("S&P 500 · ", **PATIENCE)
    assert list(drawn(page)) == ["S&amp;P 500"]
    expect(page.locator(BELL)).to_be_in_viewport(ratio=0.99)
    chart, *controls = (page.locator(part).bounding_box()["y"] for part in (BELL, ".st-key-asking", ".st-key-controls"))
    assert chart < min(controls)


def test_enter_in_a_date_box_cuts_the_series_and_goes_into_the_link(page, server):
    visit(page, f"{server.url}/analyze")
    page.get_by_role("button", name="All dates").click()
    page.get_by_role("textbox", name="From").fill("2015")
    page.keyboard.press("Enter")
    expect(headline(page)).to_contain_text("2015-01-02 to 2018-12-31", **PATIENCE)
    expect(page.get_by_role("button", name="From 2015-01-01")).to_be_visible()
    assert "start=2015-01-01" in page.url
