"""A closed popover has no controls in the browser. They must come up with the settings, and change none."""

from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from benchmarks.driver import settle, visit

expect.set_options(timeout=60_000)


def settings(page):
    return dict(parse_qsl(urlsplit(page.url).query))


def open_box(page, key):
    page.locator(f".st-key-{key} button").first.click()
    return page.get_by_test_id("stPopoverBody")


def close_box(page):
    page.keyboard.press("Escape")
    expect(page.get_by_test_id("stPopoverBody")).to_have_count(0)


def test_a_look_into_a_popover_after_a_rerun_keeps_its_settings(page, server):
    link = "start=2008-01-01&end=2009-12-31&fit_d=6&seed=7&method=paper"
    visit(page, f"{server.url}/analyze?{link}")
    page.get_by_role("tab", name="Law").click()
    page.wait_for_url("**tab=tests*")
    settle(page)
    expect(open_box(page, "dates").get_by_role("textbox", name="From")).to_have_value("2008-01-01")
    close_box(page)
    box = open_box(page, "method")
    expect(box.get_by_role("spinbutton", name="Seed")).to_have_value("7")
    expect(box.get_by_role("slider").first).to_have_value("6")
    expect(box.get_by_role("radio", name="The paper's")).to_be_checked()
    close_box(page)
    page.get_by_role("tab", name="Tail").click()
    page.wait_for_url("**tab=checks*")
    assert settings(page) == dict(parse_qsl(link)) | {"tab": "checks"}


def test_a_popover_shows_the_selected_series_own_settings_and_back_undoes_a_change(page, server):
    visit(page, f"{server.url}/analyze?examples=sp500,nasdaq&end=2001-12-31")
    open_box(page, "dates").get_by_role("textbox", name="From").fill("12/31/1999")
    page.keyboard.press("Enter")
    expect(page.locator(".st-key-headline")).to_contain_text("1999-12-31 to 2001-12-31")
    close_box(page)
    page.get_by_role("combobox", name="Series to judge").click()
    page.get_by_role("option", name="NASDAQ").click()
    expect(page.locator(".st-key-headline")).to_contain_text("1999-01-04 to 2001-12-31")
    settle(page)
    expect(open_box(page, "dates").get_by_role("textbox", name="From")).to_have_value("")
    close_box(page)
    assert settings(page)["start.sp500"] == "12/31/1999" and "start.nasdaq" not in settings(page)
    for shown in ("1999-12-31 to 2001-12-31", "1999-01-04 to 2001-12-31"):
        page.go_back()
        expect(page.locator(".st-key-headline")).to_contain_text(shown)


def test_a_setting_that_changes_while_its_popover_is_closed_stays_changed(page, server):
    visit(page, f"{server.url}/simulate?length=250&seed=7")
    expect(open_box(page, "more").get_by_label("Seed")).to_have_value("7")
    close_box(page)
    page.get_by_role("button", name="Draw again").click()
    page.wait_for_url("**seed=8*")
    settle(page)
    page.get_by_role("radio", name="Magnified").click()
    page.wait_for_url("**view=magnified*")
    assert settings(page) == {"length": "250", "seed": "8", "view": "magnified"}
    expect(open_box(page, "more").get_by_label("Seed")).to_have_value("8")
