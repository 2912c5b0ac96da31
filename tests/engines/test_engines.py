"""What a class does, in each browser that is not Chromium."""

import numpy as np
import pandas as pd
import pytest
from selenium.common import StaleElementReferenceException
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from ordlib import QGaussian, analyze, simulate
from tests.ui.analyzing import csv, prices

HISTOGRAM = ".st-key-chart-histogram"
BARS = f"return [...document.querySelectorAll('{HISTOGRAM} .layer.bars')].map((path) => path.getAttribute('d')).join()"
FIND = """const [selector, text] = arguments;
return [...document.querySelectorAll(selector)]
  .find((element) => element.getBoundingClientRect().width && element.textContent.includes(text));"""
NOTE_ERRORS = """window.errors = [];
addEventListener("error", (event) => errors.push(event.message));
addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));"""


def until(browser, condition):
    return WebDriverWait(browser, 120, 0.2, [StaleElementReferenceException]).until(lambda _: condition())


def find(browser, selector, text=""):
    """The first such element that takes up room and holds the text, once there is one."""
    return until(browser, lambda: browser.execute_script(FIND, selector, text))


def settle(browser):
    find(browser, '[data-test-script-state="notRunning"] .stElementContainer')


@pytest.fixture
def visit(browser, server):
    def open_link(link):
        browser.get(f"{server.url}/{link}")
        browser.execute_script(NOTE_ERRORS)

    yield open_link
    assert browser.execute_script("return errors") == []
    assert "Traceback" not in server.log.read_text(errors="replace")


def test_every_page_draws(browser, visit):
    visit("")
    chart, thumbnail = "[class*='st-key-chart-'] svg :is(path, polyline)", ".stMain img"
    for name in ("Simulate", "Centering", "Analyze", "Lessons", "Method", "Start"):
        settle(browser)
        title = find(browser, "h1").text
        find(browser, ".st-key-navigation a", name).click()
        until(browser, lambda before=title: find(browser, "h1").text != before)
        settle(browser)
        find(browser, thumbnail if name == "Lessons" else chart)
        assert not browser.find_elements(By.CSS_SELECTOR, '[data-testid="stException"]'), name


def test_a_drag_moves_the_picture_before_the_hand_lets_go(browser, visit):
    visit("simulate?q=1")
    find(browser, f'{HISTOGRAM} .live[data-state="full"]:not([data-waiting])')
    settle(browser)  # Selenium aims once, so the slider must have found its place.
    slider, before = find(browser, ".live-slider input"), browser.execute_script(BARS)
    ActionChains(browser).click_and_hold(slider).move_by_offset(30, 0).move_by_offset(30, 0).perform()
    find(browser, f'{HISTOGRAM} .live[data-state="preview"]')
    until(browser, lambda: browser.execute_script(BARS) != before)
    q = slider.get_property("value")
    assert float(q) > 1.3 and f"q={q}" not in browser.current_url
    ActionChains(browser).release().perform()
    find(browser, f'{HISTOGRAM} .live[data-state="full"][data-q="{q}"]')
    until(browser, lambda: f"q={q}" in browser.current_url)


def test_an_upload_gets_its_answer(browser, visit, tmp_path):
    values = prices(count=1500)
    (tmp_path / "mine.csv").write_bytes(csv(close=values))
    visit("analyze?source=upload")
    find(browser, '[data-testid="stFileUploaderDropzone"]')
    browser.find_element(By.CSS_SELECTOR, "input[type=file]").send_keys(str(tmp_path / "mine.csv"))
    find(browser, ".stMain", f"q = {analyze(values, kind='prices').fit.q:.2f}")


def test_a_correction_is_undone_and_the_answer_leads_to_its_tab(browser, visit):
    visit("analyze?examples=weather")
    find(browser, ".answers", "Corrected")
    settle(browser)
    find(browser, ".st-key-undo button", "Keep rhythm").click()
    find(browser, ".st-key-undo button", "Correct again")
    settle(browser)
    find(browser, '.answers a[data-tab="Tail"]').click()
    until(browser, lambda: "tab=checks" in browser.current_url)


def test_a_lesson_unlocks_and_keeps_its_prediction_over_a_reload(browser, visit):
    visit("lessons?lesson=walk")
    find(browser, '[class*="st-key-prediction-"] button')
    settle(browser)
    find(browser, '[class*="st-key-prediction-"] button', "straight").click()
    find(browser, ".st-key-explain button:disabled")
    settle(browser)
    visit("lessons?lesson=walk&try_sum=walk")
    find(browser, ".st-key-explain button:enabled").click()
    find(browser, ".st-key-reason", "twice as common")


def test_a_charts_numbers_and_its_picture_arrive(browser, visit):
    def saved(kind):
        find(browser, f"{HISTOGRAM} .opens-downloads, [class*='st-key-charts-'] .opens-downloads").click()
        find(browser, '.downloads [data-chart="histogram"] button', kind.upper()).click()
        return until(browser, lambda: [path for path in browser.folder.rglob(f"*.{kind}") if path.stat().st_size])[0]

    visit("simulate?q=2")
    find(browser, f'{HISTOGRAM} .live[data-state="full"]:not([data-waiting])')
    settle(browser)
    table, expected = pd.read_csv(saved("csv")), simulate(QGaussian(2)).mean.probabilities
    assert any(np.allclose(column, expected) for _, column in table.select_dtypes(float).items())
    assert "<path" in saved("svg").read_text(encoding="utf-8")
