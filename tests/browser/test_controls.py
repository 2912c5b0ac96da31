"""A visit to every view of every page, with each control at both its ends."""

import pytest
from playwright.sync_api import expect

from benchmarks.driver import settle, visit

PAGES = ["", "simulate", "centering", "analyze", "lessons", "method"]
VIEWS = [
    *PAGES,
    "?screen=walk",
    "?screen=why",
    "simulate?view=magnified&law=skewed",
    "simulate?view=seven&length=1000",
    "simulate?view=curves&length=1000",
    "centering?compare=symmetric",
    "centering?compare=curves&length=1000",
    "analyze?source=figure5",
    "analyze?source=yahoo",
    "lessons?activity=mystery",
    "method?topic=impostors",
]


def assert_works(page):
    settle(page)
    expect(page.get_by_test_id("stException")).to_have_count(0)
    expect(page.get_by_role("heading", level=1)).to_be_visible()


def slide_to_both_ends(page, area):
    for slider in area.locator("input[type=range]:enabled").all():
        for key, end in (("End", "max"), ("Home", "min")):
            slider.press(key)
            assert_works(page)
            expect(slider).to_have_value(slider.get_attribute(end))


@pytest.mark.parametrize("link", VIEWS)
def test_sliders_boxes_and_switches_at_both_ends(page, server, link):
    visit(page, f"{server.url}/{link}")
    assert_works(page)
    slide_to_both_ends(page, page)
    for switch in page.get_by_test_id("stCheckbox").filter(visible=True).all():
        for _ in range(2):
            switch.locator("label").first.click()
            assert_works(page)
    for box in page.get_by_test_id("stSelectbox").get_by_role("combobox").filter(visible=True).all():
        chosen = set()
        for key in ("End", "Home"):
            box.click()
            page.get_by_role("listbox").wait_for()
            for pressed in ("ArrowDown", key, "Enter"):
                page.keyboard.press(pressed)
            assert_works(page)
            chosen.add(box.input_value())
        assert len(chosen) == 2


@pytest.mark.parametrize("path", ["simulate", "centering"])
def test_the_folded_controls_at_both_ends(page, server, path):
    visit(page, f"{server.url}/{path}")
    page.get_by_role("button", name="More").click()
    folded = page.get_by_test_id("stPopoverBody")
    folded.get_by_role("slider").first.wait_for()
    slide_to_both_ends(page, folded)
    for seed in ("999999", "0"):
        folded.get_by_label("Seed").fill(seed)
        folded.get_by_label("Seed").press("Enter")
        assert_works(page)
    assert "length=250" in page.url and "runs=2" in page.url


@pytest.mark.parametrize("path", PAGES)
def test_every_segment_and_tab_opens(page, server, path):
    visit(page, f"{server.url}/{path}?length=1000")
    for tab in page.get_by_role("tab").all():
        tab.click()
        assert_works(page)
    # The later groups first: the first one chooses the view, and with it which others there are.
    for group in reversed(page.get_by_role("radiogroup").all()):
        for segment in group.get_by_role("radio").all():
            segment.click()
            assert_works(page)
            expect(segment).to_be_checked()


@pytest.mark.parametrize("path", PAGES)
def test_nothing_spills_off_a_phone(page, server, path):
    page.set_viewport_size({"width": 390, "height": 800})
    visit(page, f"{server.url}/{path}")
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth - main.clientWidth") == 0
