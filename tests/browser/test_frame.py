"""What all pages share: downloads, the charts' height, the theme, focus, and the phone's layout."""

import io
import re
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

from benchmarks.driver import settle, visit
from tests.browser.downloads import download

expect.set_options(timeout=60_000)

DARK_TEXT_ON_LIGHT = "app => Number(getComputedStyle(app).color.match(/\\d+/)[0]) < 128"
# The names of the charts whose legend overlaps their plot or leaves their box.
MISPLACED_LEGENDS = """() => [...document.querySelectorAll(".js-plotly-plot")].flatMap((chart) => {
  const legend = chart.querySelector(".legend")?.getBoundingClientRect(), box = chart.getBoundingClientRect();
  const covers = (plot) => Math.min(legend.bottom, plot.bottom) - Math.max(legend.top, plot.top) > 2
    && Math.min(legend.right, plot.right) - Math.max(legend.left, plot.left) > 2;
  const plots = [...chart.querySelectorAll(".nsewdrag")].map((plot) => plot.getBoundingClientRect());
  const bad = legend && (plots.some(covers) || legend.top < box.top - 2 || legend.bottom > box.bottom + 2);
  return bad ? [chart.parentElement.ariaLabel] : [];
})"""


@pytest.mark.parametrize(
    ("link", "chart", "column", "expected"),
    [
        ("simulate?d=3", "histogram", "theory", [1 / 4, 1 / 8, 1 / 8, 1 / 8, 1 / 8, 1 / 4]),
        ("", "sliding-window", "count", [2, 1, 3, 2, 0, 0]),
    ],
)
def test_a_chart_downloads_as_csv_and_svg(page, server, link, chart, column, expected):
    visit(page, f"{server.url}/{link}")
    np.testing.assert_array_equal(pd.read_csv(io.StringIO(download(page, chart, "CSV")))[column], expected)
    picture = ElementTree.fromstring(download(page, chart, "SVG"))
    assert picture.tag.endswith("svg") and "021" in list(picture.itertext())


def test_an_svg_saved_in_the_dark_theme_has_light_error_bars_on_a_dark_ground(page, server):
    page.emulate_media(color_scheme="dark")
    visit(page, f"{server.url}/simulate?view=seven&length=250")
    page.locator(".yerror").first.wait_for(state="attached")
    page.set_content(download(page, "seven-values-of-q", "SVG"))
    red = "(node, part) => Number(getComputedStyle(node)[part].match(/\\d+/)[0])"
    assert page.locator("rect").first.evaluate(red, "fill") < 60
    assert page.locator(".barlayer .yerror").first.evaluate(red, "stroke") > 200


def test_a_group_of_charts_has_one_menu_that_works_by_keyboard(page, server):
    visit(page, f"{server.url}/centering")
    opener = page.locator(".opens-downloads:visible")
    expect(opener).to_have_count(1)
    opener.press("Enter")
    menu = page.get_by_role("dialog", name="Downloads")
    expect(menu.get_by_role("group")).to_have_count(7)
    expect(menu.get_by_role("button").first).to_be_focused()
    page.keyboard.press("Escape")
    expect(menu).to_have_count(0)
    expect(opener).to_be_focused()


def test_a_chart_takes_its_share_of_a_taller_window(page, server):
    visit(page, f"{server.url}/lessons?lesson=short")
    plot = page.locator(".st-key-chart-walks .main-svg").first
    expect(plot).to_have_attribute("height", "440")
    page.set_viewport_size({"width": 1440, "height": 900})
    expect(plot).to_have_attribute("height", "620")


def test_the_chosen_theme_survives_a_reload_of_another_page(page, server):
    visit(page, server.url)
    assert page.locator(".stApp").evaluate(DARK_TEXT_ON_LIGHT)
    page.get_by_test_id("stMainMenuButton").click()
    page.get_by_role("menuitemradio", name="Dark").click()
    page.keyboard.press("Escape")
    # At the worst moment: the first page's frame has gone, and the next one's may not have come.
    page.locator(".st-key-unseen-frame .live").first.evaluate("""frame => new MutationObserver((_, observer) => {
        if (frame.isConnected || location.pathname !== "/lessons") return;
        observer.disconnect();
        setTimeout(() => location.reload());
    }).observe(document.body, { childList: true, subtree: true })""")
    with page.expect_event("load"):
        page.get_by_role("link", name="Lessons", exact=True).click()
    expect(page).to_have_title("Lessons · ordlib")
    settle(page)
    assert not page.locator(".stApp").evaluate(DARK_TEXT_ON_LIGHT)
    visit(page, f"{server.url}/method?topic=limits")
    assert not page.locator(".stApp").evaluate(DARK_TEXT_ON_LIGHT)


def test_a_link_shows_keyboard_focus(page, server):
    visit(page, server.url)
    link = page.get_by_role("link", name="Simulate")
    page.get_by_role("link", name="Start").press("Tab")
    expect(link).to_be_focused()
    expect(link).to_have_css("outline-style", "solid")
    expect(link).to_have_css("outline-width", "2px")


@pytest.mark.parametrize(
    "link",
    [
        "?screen=why",
        "simulate?view=seven&length=250",
        "simulate?view=curves&length=250",
        "centering?compare=curves&length=250",
        "analyze?examples=sp500,nasdaq,wti&tab=patterns",
        "analyze?tab=tests",
        "analyze?tab=checks",
        "method?topic=impostors",
    ],
)
def test_on_a_phone_no_legend_covers_a_plot_and_no_text_says_left_or_right(page, server, link):
    page.set_viewport_size({"width": 390, "height": 800})
    visit(page, f"{server.url}/{link}")
    page.locator(".js-plotly-plot .legend").first.wait_for(timeout=60_000)
    settle(page)
    assert page.evaluate(MISPLACED_LEGENDS) == []
    sideways = r"\b(?:on|at) the (?:left|right)\b|\b(?:left|right) (?:chart|histogram|panel|plot)"
    assert re.findall(sideways, page.locator(".stMain").inner_text(), re.IGNORECASE) == []
