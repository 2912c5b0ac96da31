"""A cold server, the progress bar and the Tickers box, in real Chromium."""

import numpy as np
from playwright.sync_api import expect

from benchmarks.driver import serve, settle, visit
from ordlib import QGaussian, simulate
from tests.browser.live import heights, open_live, wait_for_full

expect.set_options(timeout=60_000)


def test_a_deep_link_on_a_cold_server_and_each_slider_move_the_bars(page):
    def shows(simulation):
        settle(page)
        wait_for_full(page, 2.2)
        # The drawn paths are rounded to a hundredth of a pixel.
        np.testing.assert_allclose(heights(page), simulation.mean.probabilities, atol=5e-5)

    with serve() as cold:
        open_live(page, f"{cold.url}/simulate?q=2.2&seed=5")
        shows(simulate(QGaussian(2.2), seed=5))
        page.get_by_role("slider", name="D, points").press("ArrowLeft")
        page.wait_for_url("**d=3*")
        shows(simulate(QGaussian(2.2), 3, seed=5))
        page.get_by_role("slider", name="Centering").press("ArrowLeft")
        page.wait_for_url("**centering=mean*")
        shows(simulate(QGaussian(2.2), 3, centering="mean", seed=5))


def test_heavy_work_shows_a_bar_that_moves_nothing(page, server):
    visit(page, f"{server.url}/simulate?length=2000")
    title = page.get_by_role("heading", level=1)
    before = title.bounding_box()
    # As the Forward button would: the session stays, and reruns with this address.
    move = "query => { history.pushState({}, '', query); dispatchEvent(new PopStateEvent('popstate')); }"
    page.evaluate(move, "?view=curves&length=1000000&runs=40")
    bar = page.locator('[class*="st-key-working-"]', has_text="Simulating")
    expect(bar).to_be_in_viewport(ratio=1)
    expect(bar.locator("..")).to_have_css("position", "fixed")
    assert title.bounding_box() == before


def test_enter_in_the_tickers_box_fetches(page, server):
    visit(page, f"{server.url}/analyze?source=yahoo")
    page.get_by_role("textbox", name="Tickers").fill("AAPL")
    page.get_by_role("textbox", name="Tickers").press("Enter")
    expect(page.get_by_text("Yahoo could not be reached")).to_be_visible()
    page.wait_for_url("**tickers=AAPL*")
