"""The sliding window plays, and its points answer the mouse, a finger and the keyboard."""

import io
import re
from collections import Counter
from xml.etree import ElementTree

import pandas as pd
from playwright.sync_api import expect

from benchmarks.driver import drawn, visit
from tests.browser.downloads import download


def bricks(page):
    return page.locator(".brick:visible").evaluate_all("bricks => bricks.map(brick => brick.dataset.pattern)")


def point(page, number):
    return page.get_by_role("slider", name=f"Number {number}", exact=True)


def center(page, number):
    box = point(page, number).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_it_plays_pauses_and_steps_to_the_papers_counts(own_page, server):
    page = own_page
    page.clock.install()
    visit(page, server.url)
    status = page.locator(".sliding-window output")
    expect(status).to_contain_text("Window")
    page.clock.run_for(15_000)
    expect(status).to_contain_text("Window 8 of 8: (18, 3, 21) has the pattern 102")
    assert bricks(page) == ["012", "012", "120", "102", "120", "102", "021", "102"]

    page.get_by_role("button", name="Play").click()
    page.get_by_role("button", name="Pause").click()
    paused = len(bricks(page))
    page.clock.run_for(10_000)
    page.get_by_role("button", name="Step").click()
    assert len(bricks(page)) == paused + 1

    page.get_by_role("textbox").fill("5 4 9 1")
    page.get_by_role("textbox").press("Enter")
    expect(status).to_contain_text("Window 2 of 2: (4, 9, 1) has the pattern 120")


def test_a_drag_changes_the_patterns_at_once_and_the_address_on_release(page, server):
    visit(page, f"{server.url}/?numbers=0+10+20+30")
    x, y = center(page, 2)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x, (center(page, 3)[1] + center(page, 4)[1]) / 2, steps=4)
    assert bricks(page) == ["021", "102"]
    assert page.url.endswith("0+10+20+30")
    page.mouse.up()
    expect(page.get_by_role("textbox")).to_have_value("0 25 20 30")
    expect(page).to_have_url(re.compile(r"numbers=0\+25\+20\+30$"))
    page.go_back()
    expect(point(page, 2)).to_have_attribute("aria-valuenow", "10")


def test_the_keyboard_moves_a_point_and_ties_fall_as_in_the_download(page, server):
    visit(page, f"{server.url}/?numbers=3+1+3+3+9+3+3&window_d=4")
    point(page, 1).focus()
    for key in ("ArrowRight", "PageUp", "PageUp"):
        page.keyboard.press(key)
    expect(page.get_by_role("textbox")).to_have_value("3 21 3 3 9 3 3")
    drawn(page)
    expect(point(page, 2)).to_be_focused()
    saved = pd.read_csv(io.StringIO(download(page, "sliding-window", "CSV")), dtype={"pattern": str})
    assert Counter(bricks(page)) == Counter(dict(zip(saved["pattern"], saved["count"], strict=True)))
    assert "0123" in ElementTree.fromstring(download(page, "sliding-window", "SVG")).itertext()


def test_a_finger_drags_a_point_and_not_the_page(browser, server):
    with browser.new_context(viewport={"width": 390, "height": 800}, has_touch=True, is_mobile=True) as phone:
        page = phone.new_page()
        visit(page, f"{server.url}/?numbers=0+10+20+30")
        page.locator(".sliding-window").scroll_into_view_if_needed()
        (x, y), top = center(page, 1), center(page, 4)[1]
        touch = phone.new_cdp_session(page)
        for kind, height in (("touchStart", y), ("touchMove", (y + top) / 2), ("touchMove", top)):
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": height}]})
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        expect(page.get_by_role("textbox")).to_have_value("30 10 20 30")
