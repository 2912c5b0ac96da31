"""From a drag, a release and a cold start to the drawn chart in Chromium, against a bare Streamlit page."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from math import factorial
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page

from benchmarks.driver import APP, chromium, serve, settle, visit
from benchmarks.timing import Row, multiple

BARE = Path(__file__).with_name("bare_page.py")
_DRAWN = ".js-plotly-plot .trace"
_LIVE = ".live-histogram .layer.bars:not(.quiet)"
# Shares of the slider's length, each another q.
_PLACES = [0.08 + 0.07 * index for index in range(13)]

# Resolves after the first frame that is painted with other contents, counting from the next event of this type.
_WATCH = """([type, contents]) => {
  const read = new Function(`return ${contents}`), before = read();
  window.redrawn = new Promise((resolve) => document.addEventListener(type, ({ timeStamp }) => {
    const check = () => {
      const now = read();
      if (!now || now === before) return requestAnimationFrame(check);
      const afterPaint = new MessageChannel();
      afterPaint.port1.onmessage = () => resolve(performance.now() - timeStamp);
      afterPaint.port2.postMessage(null);
    };
    check();
  }, { once: true, capture: true }));
}"""
_BARE_CONTENTS = 'document.querySelector(".js-plotly-plot:has(.trace)")?.layout.title.text'
_LIVE_BARS = f'document.querySelector("{_LIVE}").getAttribute("d")'
_FULL_SIMULATION = 'document.querySelector(".live-histogram[data-state=full]")?.dataset.q'


def _painted_after(page: Page, event: str, contents: str, action: Callable[[], None]) -> float:
    page.evaluate(_WATCH, [event, contents])
    action()
    return float(page.evaluate("window.redrawn"))


def _bare_time(page: Page, place: float) -> float:
    slider = page.get_by_test_id("stSlider").first
    track = slider.bounding_box()
    thumb = slider.get_by_test_id("stSliderThumbValue").locator("..").bounding_box()
    assert track and thumb
    height = thumb["y"] + thumb["height"] / 2
    page.mouse.move(thumb["x"] + thumb["width"] / 2, height)
    page.mouse.down()
    page.mouse.move(track["x"] + place * track["width"], height, steps=3)
    milliseconds = _painted_after(page, "pointerup", _BARE_CONTENTS, page.mouse.up)
    settle(page)
    return milliseconds


def _our_times(page: Page, place: float) -> tuple[float, float]:
    """From the last move of a drag to the moved bars, and from its release to the full simulation."""
    track = page.locator(".live-slider input").bounding_box()
    assert track
    height = track["y"] + track["height"] / 2
    page.mouse.move(track["x"] + track["width"] - 1, height)
    page.mouse.down()
    page.evaluate("new Promise((painted) => requestAnimationFrame(() => requestAnimationFrame(painted)))")
    move = partial(page.mouse.move, track["x"] + place * track["width"], height)
    times = (
        _painted_after(page, "pointermove", _LIVE_BARS, move),
        _painted_after(page, "pointerup", _FULL_SIMULATION, page.mouse.up),
    )
    settle(page)
    return times


def _sliders(browser: Browser) -> Iterator[Row]:
    with serve(APP) as our_server, serve(BARE) as bare_server:
        for dim, move_target in ((4, 0.25), (6, 0.5)):
            ours, bare = (browser.new_page(viewport={"width": 1280, "height": 720}) for _ in range(2))
            visit(ours, f"{our_server.url}/simulate?d={dim}")
            ours.wait_for_selector(".live-histogram:not([data-waiting])")
            visit(bare, f"{bare_server.url}/?bars={factorial(dim)}")
            for setting, target in (("a new q", 3), ("a q seen before", 1.75)):
                rounds = [(*_our_times(ours, place), _bare_time(bare, place)) for place in _PLACES]
                move_time, release_time, bare_time = map(median, zip(*rounds, strict=True))
                if setting == "a new q":
                    yield multiple(f"pointer move to chart, D = {dim}", move_time, bare_time, move_target)
                yield multiple(f"release to full simulation, D = {dim}, {setting}", release_time, bare_time, target)
            ours.close()
            bare.close()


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
        "Simulate": (APP, "simulate", f"{_LIVE}[d]"),
        "Analyze": (APP, "analyze", _DRAWN),
    }
    with chromium() as browser:
        yield from _sliders(browser)
        rounds = [[_cold_start(browser, *start) for start in starts.values()] for _ in range(5)]
    bare, *ours = map(median, zip(*rounds, strict=True))
    for name, our_time in zip(list(starts)[1:], ours, strict=True):
        yield multiple(f"first chart after a cold start, {name}", our_time, bare, 2)
