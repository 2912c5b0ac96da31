"""The controls, the charts, the address and a download agree, however quick the hand or poor the line."""

import io
import re
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pandas as pd
from playwright.sync_api import expect

from benchmarks import driver
from benchmarks.driver import drawn, visit
from ordlib import QGaussian, simulate, theoretical_distribution
from tests.browser.downloads import named_download
from tests.browser.live import drag_to, heights, open_live, slider, wait_for_full


def settings(page):
    return dict(parse_qsl(urlsplit(page.url).query))


def link(page, name):
    return page.locator(".st-key-navigation").get_by_role("link", name=name)


def test_the_controls_and_the_chart_follow_the_address_through_links_back_and_a_reload(page, server):
    def assert_all_at(q, name="histogram"):
        wait_for_full(page, q, name)
        expect(page.locator(".live-slider b")).to_have_text(f"{q:.2f}")
        expect(page).to_have_url(re.compile(rf"q={q}\b"))
        drawn(page)

    def assert_folded_controls_match():
        page.get_by_role("button", name="More").click()
        folded = page.get_by_test_id("stPopoverBody")
        expect(folded.get_by_label("Seed")).to_have_value("7")
        expect(folded.get_by_role("slider", name="Runs")).to_have_value("10")
        expect(folded.get_by_role("slider", name="Steps in a run")).to_have_attribute("aria-valuetext", "1,000")
        page.keyboard.press("Escape")

    open_live(page, f"{server.url}/simulate?Q=1.66&length=1000&seed=7&runs=10")
    wait_for_full(page, 1.66)
    for q in (2.5, 0.5):
        drag_to(page, q)
        page.mouse.up()
        assert_all_at(q)
    page.go_back()
    assert_all_at(2.5)
    link(page, "Centering").click()
    assert_all_at(2.5, "histogram-median")
    assert_folded_controls_match()
    page.go_back()
    assert_all_at(2.5)
    assert_folded_controls_match()
    page.reload()
    assert_all_at(2.5)


def test_a_link_opens_in_a_new_tab_with_its_settings(page, server):
    visit(page, f"{server.url}/method?topic=limits&seed=7")
    for name, path in {"Start": "/", "Lessons": "/lessons"}.items():
        with page.context.expect_page() as opened:
            link(page, name).click(modifiers=["ControlOrMeta"])
        opened.value.wait_for_url(f"{server.url}{path}?topic=limits&seed=7", wait_until="commit")
        opened.value.close()
    expect(page).to_have_title("Method · ordlib")


def test_a_file_saved_during_play_holds_and_names_the_q_of_its_chart(page, server):
    open_live(page, f"{server.url}/simulate?view=magnified&q=-1&length=250")
    for kind in ("CSV", "SVG"):
        before = slider(page).input_value()
        page.get_by_role("button", name="Play").click()
        expect(slider(page)).not_to_have_value(before)
        name, text = named_download(page, "histogram", kind)
        q = float(slider(page).input_value())
        assert f"_q-Gaussian_q={q:g}_" in name and settings(page).get("q", "1.5") == f"{q:g}"
        if kind == "CSV":
            theory = theoretical_distribution(QGaussian(q)).probabilities
            np.testing.assert_allclose(pd.read_csv(io.StringIO(text))["theory"], theory)
        else:
            assert f"q-Gaussian, q = {q:g}, D = 4".replace("= -", "= −") in text and "preview" not in text


def test_a_click_on_the_heels_of_a_move_loses_nothing_on_a_slow_line(own_page, server):
    page = own_page
    held, holding = [], []

    def relay(browser_end):
        server_end = browser_end.connect_to_server()
        server_end.on_message(lambda data: held.append((browser_end, data)) if holding else browser_end.send(data))

    def deliver():
        while held:
            browser_end, data = held.pop(0)
            browser_end.send(data)
        holding.clear()

    page.route_web_socket(re.compile("stream"), relay)
    open_live(page, f"{server.url}/simulate?length=250")
    holding.append(True)
    page.get_by_role("slider", name="D, points").press("ArrowLeft")
    slider(page).press("ArrowRight")
    link(page, "Centering").click()
    deliver()
    wait_for_full(page, 1.55, "histogram-median")
    assert settings(page) == {"length": "250", "d": "3", "q": "1.55"}


def test_a_deep_link_opens_on_a_cold_server_and_a_move_made_while_it_restarts_counts(page):
    with driver.serve() as first:
        open_live(page, f"{first.url}/simulate?length=250&d=3&q=2.2")
        page.get_by_role("slider", name="D, points").press("ArrowRight")
        expect(page.locator(".st-key-chart-histogram .pattern")).to_have_count(24)
        drawn(page)
    again = page.get_by_role("button", name="Draw again")
    expect(again).to_be_disabled()
    drag_to(page, 2)
    page.mouse.up()
    with driver.serve(port=urlsplit(first.url).port):
        expect(again).to_be_enabled(timeout=120_000)
        wait_for_full(page, 2)
        again.click()
        page.wait_for_url("**seed=1*")
        name, text = named_download(page, "histogram", "CSV")
        expected = simulate(QGaussian(2), length=250, seed=1).mean.probabilities
        np.testing.assert_allclose(pd.read_csv(io.StringIO(text))["simulation"], expected)
        np.testing.assert_allclose(heights(page), expected, atol=5e-5)
        assert "_q=2_" in name
        while "d" not in settings(page):
            page.go_back()
        expect(page.get_by_role("slider", name="D, points")).to_have_value("3")
        wait_for_full(page, 2.2)
