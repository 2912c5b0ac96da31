"""After a link or Back, the controls show what the address says."""

from playwright.sync_api import expect

from benchmarks.driver import settle, visit
from ordlib.ui.frame import PAGES


def click_link(page, name):
    page.get_by_role("link", name=name).first.click()
    settle(page)


def q_slider(page):
    return page.get_by_role("slider", name="q, how heavy the tails are")


def test_the_first_click_from_start_keeps_q(page, server):
    visit(page, f"{server.url}/?screen=walk")
    click_link(page, "Move the sliders yourself")
    expect(page.get_by_role("slider", name="D, points")).to_have_value("4")
    expect(q_slider(page)).to_have_value("1.5")


def test_every_control_survives_a_change_of_page_and_back(page, server):
    def assert_controls_match():
        expect(q_slider(page)).to_have_value("2.2")
        page.get_by_role("button", name="More").click()
        folded = page.get_by_test_id("stPopoverBody")
        expect(folded.get_by_label("Seed")).to_have_value("7")
        expect(folded.get_by_role("slider", name="Runs")).to_have_value("10")
        expect(folded.get_by_role("slider", name="Steps in a run")).to_have_attribute("aria-valuetext", "5,000")
        page.keyboard.press("Escape")

    visit(page, f"{server.url}/simulate?q=2.2&seed=7&length=5000&runs=10")
    click_link(page, "Centering")
    assert_controls_match()
    page.go_back()
    settle(page)
    assert_controls_match()


# What every control on the page shows, in order.
CONTROLS = """() => [...document.querySelectorAll(".stMain :is(input, [role=radio], [role=tab], [aria-pressed])")]
  .map((control) => [control.ariaLabel ?? control.textContent, control.value, control.checked, control.ariaChecked,
    control.ariaSelected, control.ariaPressed].join())"""


def test_each_page_shows_after_a_link_and_after_back_what_its_address_alone_gives(page, server):
    def controls(tab):
        settle(tab)
        # A live slider builds itself after the page has settled.
        expect(tab.locator('[class*="st-key-slider-"]:not(:has(input))')).to_have_count(0, timeout=60_000)
        return tab.evaluate(CONTROLS)

    settings = "screen=walk&q=2.2&d=3&law=skewed&length=500&runs=3&examples=wti&fit_d=5&activity=mystery&topic=limits"
    expected, fresh = {}, page.context.new_page()
    for name in PAGES:
        fresh.goto(f"{server.url}/{'' if name == 'Start' else name.lower()}?{settings}")
        expected[name] = controls(fresh)
    fresh.close()
    assert all(expected.values())

    visit(page, f"{server.url}/?{settings}")
    for name in list(PAGES)[1:]:
        page.locator(".st-key-navigation").get_by_role("link", name=name).click()
        expect(page).to_have_title(f"{name} · ordlib", timeout=60_000)
        assert controls(page) == expected[name], name
    for name in list(PAGES)[-2::-1]:
        page.go_back()
        expect(page).to_have_title(f"{name} · ordlib", timeout=60_000)
        assert controls(page) == expected[name], name
