"""After a link or Back, the controls show what the address says."""

from playwright.sync_api import expect

from benchmarks.driver import settle, visit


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
