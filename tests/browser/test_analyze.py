"""The Analyze page in a real browser."""

import io
from csv import reader

from playwright.sync_api import expect

from benchmarks.driver import settle, traces, visit
from tests.browser.downloads import download
from tests.ui.analyzing import csv, curves, prices

PATIENCE = {"timeout": 60_000}
PLOT = ".st-key-chart-curve .js-plotly-plot"
PATTERNS = ".st-key-chart-patterns .js-plotly-plot"
FIRST_SCREEN = (".st-key-controls", ".headline", ".answers", PLOT, PATTERNS)

# Notes every place in which the chart that comes first has stood, from its first drawing on.
WATCH_CHART = """window.places = new Set();
(function watch() {
  const area = document.querySelector('.st-key-chart-patterns .nsewdrag')?.getBoundingClientRect();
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
    page.locator(f"{PLOT} .scatterlayer .trace").first.wait_for(state="attached", **PATIENCE)
    return curves(traces(page, "curve"))


def downloaded(page, label):
    with page.expect_download(**PATIENCE) as started:
        page.get_by_role("button", name=label).click()
    return started.value.path().read_text(encoding="utf-8")


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()
    settle(page)


def test_the_curve_leads_nothing_moves_while_the_verdict_comes_and_a_line_opens_its_tab(own_page, server):
    page = own_page
    page.add_init_script(WATCH_CHART)
    visit(page, f"{server.url}/analyze?seed=4321")
    drawn(page)
    places = page.evaluate("[...window.places]")
    assert len(places) == 1, places
    for on_first_screen in (*FIRST_SCREEN, ".st-key-details [role=tablist]"):
        expect(page.locator(on_first_screen)).to_be_in_viewport(ratio=0.99)
    curve, patterns = (page.locator(chart).bounding_box() for chart in (PLOT, PATTERNS))
    assert curve["width"] >= 600 and curve["height"] >= 320
    assert curve["x"] < patterns["x"] and curve["width"] > 2 * patterns["width"]
    page.set_viewport_size({"width": 1280, "height": 1400})
    settle(page)
    tall = page.locator(PLOT).bounding_box()
    assert curve["height"] < tall["height"] < tall["width"]
    page.set_viewport_size({"width": 1280, "height": 720})

    page.get_by_role("link", name="The steps under a bell curve").click()
    expect(page.locator(".st-key-chart-bell")).to_be_in_viewport(ratio=0.99, **PATIENCE)
    page.locator(".answers").get_by_role("link", name="Tail").click()
    expect(page.get_by_text("How heavy is the tail?")).to_be_in_viewport(**PATIENCE)
    assert "tab=checks" in page.url
    page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, 0)")
    page.get_by_role("tab", name="Law").click()
    expect(page.get_by_text("Which law fits?")).to_be_in_viewport(**PATIENCE)


def test_six_files_become_the_papers_figure_in_five_clicks_and_survive_another_page(page, server):
    names = [f"{index}_{bars}min" for index in ("dax", "smi") for bars in (2, 5, 60)]
    visit(page, f"{server.url}/analyze")
    page.get_by_role("radio", name="Upload").click()
    # The second click opens the file dialog.
    upload(page, {f"{name}.csv": csv(close=prices(seed=seed, count=150)) for seed, name in enumerate(names)}, "dax_2")
    page.locator(".st-key-method").get_by_role("button").first.click()
    page.get_by_role("radio", name="The paper's").click()
    page.wait_for_url("**method=paper*")
    settle(page)
    expect(page.locator(PLOT)).to_be_in_viewport(ratio=0.99)
    with page.expect_download(**PATIENCE) as started:
        page.get_by_role("button", name="PDF").click()
    assert started.value.path().read_bytes().startswith(b"%PDF")
    before = drawn(page)
    assert list(before) == names

    for name in ("Lessons", "Analyze"):
        page.locator(".st-key-navigation").get_by_role("link", name=name).click()
        expect(page).to_have_title(f"{name} · ordlib", **PATIENCE)
        settle(page)
    assert drawn(page) == before


def test_a_click_on_a_heading_ranks_the_table_and_its_download(page, server):
    visit(page, f"{server.url}/analyze?examples=sp500,wti,nasdaq&tab=all&start=2017-01-01")
    page.locator(".stDataFrame").click(position={"x": 40, "y": 18})
    expect(page.get_by_role("combobox", name="Rank by")).to_have_value("Name", **PATIENCE)
    settle(page)
    rows = list(reader(io.StringIO(downloaded(page, "Table (CSV)"))))
    assert [row[0] for row in rows[1:]] == ["NASDAQ Composite", "S&P 500", "WTI crude oil"]
    # The first heading's menu, which comes when the mouse has rested on it.
    page.locator(".stDataFrame").hover(position={"x": 115, "y": 18})
    settle(page)
    page.locator(".stDataFrame").click(position={"x": 118, "y": 18})
    expect(page.get_by_role("menuitem", name="Pin column")).to_be_visible(timeout=10_000)
    expect(page.get_by_role("menuitem", name="Sort")).to_have_count(0)


def test_names_that_look_like_markup_or_formulas_stay_text(page, server):
    name, column = "=<b>a<i> **b** %{x} www.a.test", "<a href='x'>c</a> [d](e) $f$ :red[g]"
    files = {f"{name}.csv": csv(**{column: prices()}), "other.csv": csv(close=prices(seed=1)), "`<u>h *i*.csv": b""}
    visit(page, f"{server.url}/analyze?source=upload")
    upload(page, files, f"{name} ·")
    expect(headline(page)).to_contain_text(f"from “{column}”")
    expect(page.locator(".file-card").first).to_contain_text(f"{name}.csv400 values · {column}")
    expect(page.get_by_text("`<u>h *i*.csv: The file is empty")).to_be_visible()
    expect(page.locator(".st-key-chart-curve .legendtext").first).to_contain_text(name[:12], **PATIENCE)
    own_links = page.locator(".st-key-navigation a, a[data-tab]").count()
    assert page.locator(".stMain a").count() == own_links

    open_tab(page, "Compare")
    expect(page.locator(".st-key-chart-all-series")).to_contain_text(name, **PATIENCE)
    assert page.locator(".stMain a").count() == own_links
    for text in (download(page, "curve", "CSV"), downloaded(page, "Table (CSV)")):
        assert f"'{name}" in [row[0] for row in reader(io.StringIO(text))]
    expect(page.get_by_label("Download as CSV")).to_have_count(1)
    page.locator(".stDataFrame").hover()
    expect(page.get_by_label("Search: q of each")).to_be_visible()
    expect(page.get_by_label("Download as CSV")).to_be_hidden()


def test_on_a_phone_a_failed_fetch_the_settings_the_headline_and_the_curve_are_in_view(page, server):
    page.set_viewport_size({"width": 390, "height": 780})
    visit(page, f"{server.url}/analyze?source=yahoo")
    page.get_by_role("button", name="Fetch", exact=True).click()
    expect(page.get_by_text("Try again later")).to_be_in_viewport(**PATIENCE)
    page.get_by_role("radio", name="Examples").click()
    expect(headline(page)).to_contain_text("S&P 500 · ", **PATIENCE)
    assert list(drawn(page)) == ["S&P 500"]
    for near_the_top in (".st-key-controls", ".headline"):
        expect(page.locator(near_the_top)).to_be_in_viewport(ratio=0.99)
    expect(page.locator(PLOT)).to_be_in_viewport(ratio=0.9)
