"""The controls, the charts, the address and a download agree, however quick the hand."""

import io
import random
import re
from contextlib import suppress
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pandas as pd
from playwright.sync_api import Error, expect

from benchmarks import driver
from benchmarks.driver import settle, visit
from ordlib import QGaussian, theoretical_distribution
from tests.browser.downloads import download, named_download
from tests.browser.live import drag_to, open_live, slider, wait_for_full

expect.set_options(timeout=60_000)

LINK = "length=500&runs=3&seed=7&sample=250&skip_gaps=1&fit_d=5"
POPOVER, OPENER = '[data-testid="stPopoverBody"]', '[data-testid="stPopoverButton"]'
# The mystery's guess is left alone: on purpose, no link holds it.
SETTING = ':is([class*="st-key-setting-"], [class*="st-key-slider-"]):not(.st-key-slider-guess)'
CONTROL = f"{SETTING} :is(input[type=range], [role=radio], [role=tab], [aria-pressed], input[type=checkbox]):enabled"
KEY_OF = "control => control.closest('[class*=st-key-s]').className.match(/st-key-(?:setting|slider)-(\\w+)/)?.[1]"
SHOWN = f"""() => [
  ...[...document.querySelectorAll('{SETTING} :is(input, [role=radio], [role=tab], [aria-pressed])')].map((control) =>
    [control.ariaLabel ?? control.textContent, control.value, control.checked, control.ariaChecked,
      control.ariaSelected, control.ariaPressed].join()),
  ...[...document.querySelectorAll(".opens-downloads[data-file]")].map(({{ dataset }}) => dataset.file),
  ...[...document.querySelectorAll(".live[data-state]")].map(({{ dataset }}) => `${{dataset.state}} ${{dataset.q}}`),
  ...[...document.querySelectorAll("h1")].map((title) => title.textContent),
]"""


def settings(page):
    return dict(parse_qsl(urlsplit(page.url).query))


def link(page, name):
    return page.locator(".st-key-navigation").get_by_role("link", name=name)


def shown(page):
    """What the controls and the charts show, with a look into each popover."""
    settle(page)
    found = [page.evaluate(SHOWN)]
    for opener in page.locator(OPENER).filter(visible=True).all():
        opener.click()
        page.locator(f"{POPOVER} :is(input, textarea, button)").first.wait_for(state="attached")
        settle(page)
        found.append(page.evaluate(SHOWN))
        close_popover(page)
    return found


def close_popover(page):
    if page.locator(POPOVER).count():
        page.keyboard.press("Escape")
        expect(page.locator(POPOVER)).to_have_count(0)


class Visitor:
    """Acts at random on whatever the page offers. `kept` is what the address must hold."""

    def __init__(self, page, seed):
        self.page, self.random, self.kept, self.diary = page, random.Random(seed), dict(parse_qsl(LINK)), []

    def use_a_control(self):
        openers = self.page.locator(OPENER).filter(visible=True).all()
        area = self.page
        if openers and self.random.random() < 0.4:
            self.random.choice(openers).click()
            area = self.page.locator(POPOVER)
            area.locator(":is(input, textarea, button)").first.wait_for(state="attached")
        if controls := area.locator(CONTROL).element_handles():
            control = self.random.choice(controls)
            self.kept.pop(key := control.evaluate(KEY_OF), None)
            self.diary.append(key)
            if control.get_attribute("type") == "range":
                control.press(self.random.choice(["ArrowLeft", "ArrowRight"]))
            else:
                control.evaluate("control => { control.focus(); control.click(); }")
        close_popover(self.page)

    def move_q(self):
        live = self.page.locator(f"{SETTING} .live-slider:not(.disabled)")
        if not live.count():
            self.use_a_control()
            return
        self.kept.pop(key := live.evaluate(KEY_OF), None)
        if self.random.random() < 0.4:
            live.get_by_role("button", name="Play").press("Enter")
            self.page.wait_for_function("document.querySelector('.live[data-state]:not([data-state=full])')")
            link(self.page, "Start").focus()
        else:
            live.get_by_role("slider").press(self.random.choice(["Home", "End"]))
            self.kept[key] = live.get_by_role("slider").input_value()

    def draw_again(self):
        button = self.page.get_by_role("button", name="Draw again")
        if not button.count():
            self.use_a_control()
            return
        self.kept.pop("seed", None)
        button.click()

    def go_to(self, name):
        link(self.page, name).click()
        expect(self.page).to_have_title(f"{name} · ordlib")

    def act(self):
        action = self.random.choice([self.use_a_control, self.use_a_control, self.move_q, self.draw_again])
        self.diary.append(action.__name__)
        action()


def test_after_any_actions_a_page_shows_what_its_address_alone_gives(page, server):
    visitor, fresh = Visitor(page, seed=0), page.context.new_page()
    for tab in (page, fresh):
        tab.emulate_media(reduced_motion="reduce")
    visit(page, f"{server.url}/?{LINK}")

    def check():
        def agree():
            ours = shown(page)
            visit(fresh, page.url)
            return ours, shown(fresh)

        ours, expected = agree()
        # A page can look idle for a moment on a busy machine. A real disagreement stays.
        if ours != expected:
            ours, expected = agree()
        assert ours == expected, (page.url, visitor.diary)
        assert visitor.kept.items() <= settings(page).items(), visitor.diary
        visitor.kept = {key: token for key, token in settings(page).items() if key in LINK or key == "q"}

    for name in ("Simulate", "Analyze", "Centering", "Method", "Lessons", "Simulate", "Start"):
        # A move with a change of page on its heels.
        visitor.act()
        visitor.go_to(name)
        check()
        # Moves with no pause, so the later ones may meet a control that is just leaving.
        visitor.act()
        page.set_default_timeout(3_000)
        for _ in range(visitor.random.randrange(3)):
            with suppress(Error):
                visitor.act()
        page.set_default_timeout(60_000)
        close_popover(page)
        if visitor.random.random() < 0.3:
            settle(page)
            page.go_back()
            visitor.kept = settings(page)
        check()
        if page.locator(".st-key-chart-histogram .live").count() and name == "Simulate":
            q, law = slider(page).input_value(), settings(page).get("law", "qgaussian")
            assert (f"_q={q}_" in named_download(page, "histogram", "CSV")[0]) == (law in ("qgaussian", "skewed"))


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


def test_an_open_page_goes_on_after_the_server_restarts(page):
    with driver.serve() as first:
        open_live(page, f"{first.url}/simulate?length=250&d=3&law=skewed")
        page.get_by_role("slider", name="D, points").press("ArrowRight")
        drag_to(page, 2)
        page.mouse.up()
        wait_for_full(page, 2)
    again = page.get_by_role("button", name="Draw again")
    expect(again).to_be_disabled()
    with driver.serve(port=urlsplit(first.url).port):
        expect(again).to_be_enabled(timeout=120_000)
        settle(page)
        again.click()
        page.wait_for_url("**seed=1*")
        assert len(pd.read_csv(io.StringIO(download(page, "histogram", "CSV")))) == 24
        while "d" not in settings(page):
            page.go_back()
        expect(page.get_by_role("slider", name="D, points")).to_have_value("3")
        wait_for_full(page, 1.5)
