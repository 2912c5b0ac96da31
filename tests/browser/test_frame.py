"""What all pages share: downloads, the charts' height, the theme, focus, and the phone's layout."""

import re

from playwright.sync_api import expect

from benchmarks.driver import drawn, visit
from tests.browser.downloads import download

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


def test_an_svg_saved_in_the_dark_theme_has_light_error_bars_on_a_dark_ground(page, server):
    page.emulate_media(color_scheme="dark")
    visit(page, f"{server.url}/simulate?view=seven&length=250")
    page.locator(".yerror").first.wait_for(state="attached")
    page.set_content(download(page, "seven-values-of-q", "SVG"))
    red = "(node, part) => Number(getComputedStyle(node)[part].match(/\\d+/)[0])"
    assert page.locator("rect").first.evaluate(red, "fill") < 60
    assert page.locator(".barlayer .yerror").first.evaluate(red, "stroke") > 200


def test_the_keyboard_works_a_groups_one_menu_and_shows_its_focus(page, server):
    visit(page, f"{server.url}/centering?length=1000")
    opener = page.locator(".opens-downloads:visible")
    expect(opener).to_have_count(1)
    opener.press("Enter")
    menu = page.get_by_role("dialog", name="Downloads")
    expect(menu.get_by_role("group")).to_have_count(7)
    expect(menu.get_by_role("button").first).to_be_focused()
    page.keyboard.press("Escape")
    expect(menu).to_have_count(0)
    expect(opener).to_be_focused()

    page.get_by_role("link", name="Start").press("Tab")
    link = page.get_by_role("link", name="Simulate")
    expect(link).to_be_focused()
    expect(link).to_have_css("outline-style", "solid")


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
    drawn(page)
    assert not page.locator(".stApp").evaluate(DARK_TEXT_ON_LIGHT)
    visit(page, f"{server.url}/method?topic=limits")
    assert not page.locator(".stApp").evaluate(DARK_TEXT_ON_LIGHT)


def test_on_a_phone_nothing_spills_no_legend_covers_a_plot_and_no_text_says_left_or_right(page, server):
    page.set_viewport_size({"width": 390, "height": 800})
    sideways = r"\b(?:on|at) the (?:left|right)\b|\b(?:left|right) (?:chart|histogram|panel|plot)"
    for link in (
        "?screen=why",
        "simulate?length=250",
        "simulate?view=seven&length=250",
        "simulate?view=curves&length=250",
        "centering?length=250",
        "analyze?examples=sp500,nasdaq,wti&tab=patterns",
        "analyze?tab=tests",
        "analyze?tab=checks",
        "lessons",
        "method?topic=impostors",
        "method?topic=formulas",
        "",
    ):
        visit(page, f"{server.url}/{link}")
        main = page.locator(".stMain")
        assert main.evaluate("main => main.scrollWidth - main.clientWidth") == 0, link
        assert page.evaluate(MISPLACED_LEGENDS) == [], link
        assert re.findall(sideways, main.inner_text(), re.IGNORECASE) == [], link


def test_heavy_work_shows_a_bar_that_moves_nothing(page, server):
    visit(page, f"{server.url}/simulate?length=2000")
    title = page.get_by_role("heading", level=1)
    before = title.bounding_box()
    # As the Forward button would: the session stays, and reruns with this address.
    move = "query => { history.pushState({}, '', query); dispatchEvent(new PopStateEvent('popstate')); }"
    page.evaluate(move, "?view=curves&length=1000000&runs=40")
    bar = page.locator(".st-key-working", has_text="Simulating")
    expect(bar).to_be_in_viewport(ratio=1)
    expect(bar.locator("..")).to_have_css("position", "fixed")
    assert title.bounding_box() == before


def test_enter_in_the_tickers_box_fetches(page, server):
    visit(page, f"{server.url}/analyze?source=yahoo")
    page.get_by_role("textbox", name="Tickers").fill("AAPL")
    page.get_by_role("textbox", name="Tickers").press("Enter")
    expect(page.get_by_text("Yahoo could not be reached")).to_be_visible()
    page.wait_for_url("**tickers=AAPL*")
