"""The charts follow the hand with no trip to the server, and draw Python's numbers."""

import io
import re

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

from benchmarks.driver import drawn
from ordlib import QGaussian, SkewedQGaussian, simulate, theoretical_distribution, walk_distribution
from ordlib.teaching.experiment import Experiment
from ordlib.ui.live.step_pictures import walk_picture
from tests.browser.downloads import download
from tests.browser.live import drag_to, heights, open_live, picture, place_of, slider, wait_for_full

# A hundredth of a pixel, to which the paths are rounded.
DRAWN = 2e-5


def light(law, dim=4, **options):
    return simulate(law, dim, length=10_000, runs=10, **options).mean.probabilities


@pytest.fixture
def traffic(request):
    """The sizes of the websocket's messages, in each direction."""
    page = request.getfixturevalue("own_page" if "own_page" in request.fixturenames else "page")
    sizes = {"framesent": [], "framereceived": []}

    def listen(socket):
        for event, found in sizes.items():
            socket.on(event, lambda message, found=found: found.append(len(message)))

    page.on("websocket", listen)
    yield sizes
    page.remove_listener("websocket", listen)


def forget(traffic):
    for sizes in traffic.values():
        sizes.clear()


def test_a_drag_is_drawn_in_the_browser_and_its_release_simulated(page, server, traffic):
    open_live(page, f"{server.url}/simulate?length=2000")
    sides = [picture(page, "density").locator(".law"), picture(page, "walk").locator(".line").first]
    before = [side.get_attribute("d") for side in sides]
    forget(traffic)

    drag_to(page, 2.4)
    np.testing.assert_allclose(heights(page), light(QGaussian(2.4)), atol=DRAWN)
    np.testing.assert_allclose(
        heights(page, "marks"), theoretical_distribution(QGaussian(2.4)).probabilities, atol=1e-4
    )
    expect(picture(page)).to_contain_text("Quick preview")
    expect(page.locator(".st-key-settled-agreement")).to_have_css("opacity", "0.3")
    assert all(side.get_attribute("d") != path for side, path in zip(sides, before, strict=True))
    assert traffic == {"framesent": [], "framereceived": []} and "q=" not in page.url

    page.mouse.up()
    wait_for_full(page, 2.4)
    np.testing.assert_allclose(heights(page), simulate(QGaussian(2.4), length=2_000).mean.probabilities, atol=DRAWN)
    expect(picture(page)).not_to_contain_text("Quick preview")
    expect(page).to_have_url(re.compile(r"q=2\.4"))
    drawn(page)
    # The density's stops alone are 128 kB.
    assert len(traffic["framesent"]) == 1 and sum(traffic["framereceived"]) < 60_000


def test_the_magnified_view_of_long_patterns_follows_and_saves_all_differences(page, server):
    page.emulate_media(color_scheme="dark")
    open_live(page, f"{server.url}/simulate?view=magnified&length=5000&d=5")
    table = pd.read_csv(io.StringIO(download(page, "histogram", "CSV")), dtype={"pattern": str}).set_index("pattern")
    shown = picture(page).locator(".pattern text").all_text_contents()
    assert (len(shown), len(table)) == (16, 120)
    np.testing.assert_allclose(heights(page), table["simulation_difference"][shown], atol=DRAWN)
    saved = download(page, "histogram", "SVG")
    assert "Fixed by symmetry" in saved and re.search(r'class="layer spread" d="M[^>]*stroke: rgb', saved)
    drag_to(page, -1)
    np.testing.assert_allclose(heights(page), (light(QGaussian(-1), 5) - table["gaussian_walk"])[shown], atol=DRAWN)


def test_centering_follows_and_labels_what_leaves_the_axis(page, server):
    open_live(page, f"{server.url}/centering?length=1000")
    drag_to(page, 1.95)
    for centering in ("none", "median"):
        expected = light(SkewedQGaussian(1.95), 3, centering=centering)
        np.testing.assert_allclose(heights(page, name=f"histogram-{centering}"), expected, atol=1e-4)
    beyond = theoretical_distribution(SkewedQGaussian(1.95), 3, centering="mean")["210"]
    expect(picture(page, "histogram-mean").locator(".beyond.of-theory")).to_have_text(f"▲{beyond:.2f}")
    expect(picture(page, "histogram-median").locator("text.level")).to_have_text("1/4")
    end = picture(page, "walk-none").locator(".end")
    expect(end).to_be_hidden()
    page.mouse.up()
    expect(end).to_have_text(f"+{walk_picture(Experiment('skewed', 1.95, 3, 'none')).table['value'][-1]:.0f}")
    expect(end).to_be_visible()


def test_at_a_longer_delay_the_bars_say_that_they_wait(page, server):
    open_live(page, f"{server.url}/simulate?delay=2&d=3&length=1000")
    drag_to(page, 2)
    expect(picture(page)).to_contain_text("follow once q rests")
    page.mouse.up()
    wait_for_full(page, 2)


def test_quick_key_presses_are_one_move(own_page, server, traffic):
    page = own_page
    page.clock.install()
    open_live(page, f"{server.url}/simulate?length=1000")
    named = page.get_by_role("slider", name="q, how heavy the tails are")
    named.focus()
    forget(traffic)
    # With the clock held, a busy machine cannot stretch the pause between two presses.
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 60)
    for _ in range(10):
        page.keyboard.press("ArrowRight")
        page.clock.run_for(100)
    expect(named).to_have_attribute("aria-valuetext", "2.00")
    assert traffic["framesent"] == []
    page.clock.resume()
    wait_for_full(page, 2)
    assert len(traffic["framesent"]) == 1


def test_a_finger_drags_and_taps(browser, server):
    with browser.new_context(viewport={"width": 390, "height": 800}, has_touch=True, is_mobile=True) as context:
        page = context.new_page()
        open_live(page, f"{server.url}/simulate?length=1000")
        screen = context.new_cdp_session(page)
        for kind, q in (("touchStart", 1.5), ("touchMove", 1), ("touchMove", 0)):
            x, y = place_of(page, q)
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        expect(slider(page)).to_have_value("0")
        np.testing.assert_allclose(heights(page), light(QGaussian(0)), atol=DRAWN)
        assert "q=" not in page.url
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        wait_for_full(page, 0)
        picture(page).get_by_text("0321", exact=True).tap(force=True)
        expect(picture(page).get_by_role("status")).to_contain_text("Pattern 0321")


def test_play_sweeps_with_no_reruns_until_it_is_paused(page, server, traffic):
    open_live(page, f"{server.url}/simulate?q=-1&length=1000")
    forget(traffic)
    page.get_by_role("button", name="Play").click()
    page.wait_for_function("document.querySelector('.live-slider input').value > -0.5")
    expect(picture(page)).to_have_attribute("data-state", "preview")
    assert traffic["framesent"] == []
    page.get_by_role("button", name="Pause").click()
    wait_for_full(page, float(slider(page).input_value()))


def test_pointing_shows_the_pattern_and_where_the_walk_has_it(page, server):
    open_live(page, f"{server.url}/simulate?q=1&length=1000")
    walk = pd.read_csv(io.StringIO(download(page, "walk", "CSV")))["value"].to_numpy()
    count = sum(list(walk[start : start + 4].argsort().argsort()) == [0, 1, 3, 2] for start in range(walk.size - 3))
    picture(page).get_by_text("0132", exact=True).hover(force=True)
    expect(picture(page).get_by_role("status")).to_contain_text("Theory 0.0625")
    expect(picture(page, "walk")).to_contain_text(f"0132 occurs {count} times")
    assert picture(page, "walk").locator(".bands").get_attribute("d").count("M") == count
    picture(page).get_by_role("img").press("End")
    expect(picture(page).get_by_role("status")).to_contain_text("Pattern 3210")


def test_the_walk_grows_and_a_drag_shows_it_whole(page, server):
    open_live(page, f"{server.url}/?screen=walk")
    # A move of q ends the first growing, which would take many seconds.
    slider(page).press("ArrowRight")
    wait_for_full(page, 1.55, "walk-patterns")
    page.get_by_role("button", name="Grow again").click()
    page.wait_for_function("parseInt(document.querySelector('.live-growth span').textContent) > 5")
    page.locator(".live-growth").get_by_role("button", name="Pause").click()
    steps = int(page.locator(".live-growth span").inner_text().split()[0].replace(",", ""))
    assert picture(page, "walk").locator(".line").first.get_attribute("d").count("L") == min(steps, 120)
    assert heights(page, name="walk-patterns").sum() == pytest.approx(min((steps - 2) / 118, 1), abs=0.002)

    drag_to(page, 2.5)
    whole = walk_distribution(QGaussian(2.5).sample(100_000, seed=0), centering="none").probabilities
    np.testing.assert_allclose(heights(page, name="walk-patterns"), whole, atol=DRAWN)
    np.testing.assert_allclose(heights(page, name="step-patterns"), 1 / 24, atol=0.003)


def test_a_report_is_repeated_only_after_the_server_has_been_idle_for_a_second(own_page, server):
    page, sent, lost = own_page, [], []

    def relay(socket):
        real = socket.connect_to_server()
        socket.on_message(lambda message: (sent.append(message), lost or real.send(message)))

    page.route_web_socket("**/_stcore/stream", relay)
    page.clock.install()
    open_live(page, f"{server.url}/simulate?length=1000")
    drag_to(page, 2.4)
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 60)
    # The release comes between two ticks of the timer.
    page.clock.run_for(300)
    lost.append(True)
    sent.clear()
    page.mouse.up()
    page.clock.run_for(999)
    page.wait_for_timeout(200)
    assert len(sent) == 1
    lost.clear()
    page.clock.resume()
    wait_for_full(page, 2.4)
