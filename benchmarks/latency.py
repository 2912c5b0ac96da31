"""From a slider's release, and from a cold start, to the drawn chart in Chromium, against a bare Streamlit page."""

import time
from collections.abc import Iterator
from math import factorial
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page

from benchmarks.driver import APP, chromium, serve, settle, visit
from benchmarks.timing import Row, multiple

BARE = Path(__file__).with_name("bare_page.py")
_DRAWN = ".js-plotly-plot .trace"
# Shares of the slider's length, each another q.
_PLACES = [0.08 + 0.07 * index for index in range(13)]

# Resolves after the first frame that is painted with other contents in the page's first chart.
_WATCH = """() => {
  const contents = () => {
    const plot = document.querySelector(".stPlotlyChart").querySelector(".js-plotly-plot");
    return plot?.querySelector(".trace") && `${plot.layout.title?.text} ${plot.data[0].y.slice(0, 9)}`;
  };
  const before = contents();
  window.redrawn = new Promise((resolve) => document.addEventListener("pointerup", ({ timeStamp }) => {
    const check = () => {
      const now = contents();
      if (!now || now === before) return requestAnimationFrame(check);
      const afterPaint = new MessageChannel();
      afterPaint.port1.onmessage = () => resolve(performance.now() - timeStamp);
      afterPaint.port2.postMessage(null);
    };
    check();
  }, { once: true, capture: true }));
}"""


def _redraw_time(page: Page, place: float) -> float:
    slider = page.get_by_test_id("stSlider").first
    track = slider.bounding_box()
    thumb = slider.get_by_test_id("stSliderThumbValue").locator("..").bounding_box()
    assert track and thumb
    height = thumb["y"] + thumb["height"] / 2
    page.mouse.move(thumb["x"] + thumb["width"] / 2, height)
    page.mouse.down()
    page.mouse.move(track["x"] + place * track["width"], height, steps=3)
    page.evaluate(_WATCH)
    page.mouse.up()
    milliseconds = page.evaluate("window.redrawn")
    settle(page)
    return milliseconds


def _sliders(browser: Browser) -> Iterator[Row]:
    with serve(APP) as ours, serve(BARE) as bare:
        for dim in (4, 6):
            pages = [browser.new_page(viewport={"width": 1280, "height": 720}) for _ in range(2)]
            visit(pages[0], f"{ours.url}/simulate?d={dim}")
            visit(pages[1], f"{bare.url}/?bars={factorial(dim)}")
            for setting, target in (("a new q", 3), ("a q seen before", 1.75)):
                rounds = [[_redraw_time(page, place) for page in pages] for place in _PLACES]
                our_time, bare_time = map(median, zip(*rounds, strict=True))
                yield multiple(f"slider to chart, D = {dim}, {setting}", our_time, bare_time, target)
            for page in pages:
                page.close()


def _cold_start(browser: Browser, script: Path, path: str, drawn: str) -> float:
    with browser.new_page() as page:
        began = time.perf_counter()
        with serve(script) as server:
            page.goto(f"{server.url}/{path}", wait_until="commit")
            page.wait_for_function("drawn => document.querySelector(drawn)", arg=drawn)
            return time.perf_counter() - began


def rows() -> Iterator[Row]:
    starts = {
        "bare": (BARE, "", _DRAWN),
        "Start": (APP, "", ".sliding-window .brick"),
        "Simulate": (APP, "simulate", _DRAWN),
        "Analyze": (APP, "analyze", _DRAWN),
    }
    with chromium() as browser:
        yield from _sliders(browser)
        rounds = [[_cold_start(browser, *start) for start in starts.values()] for _ in range(5)]
    bare, *ours = map(median, zip(*rounds, strict=True))
    for name, our_time in zip(list(starts)[1:], ours, strict=True):
        yield multiple(f"first chart after a cold start, {name}", our_time, bare, 2)
