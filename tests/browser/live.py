"""Moves the live slider as a hand does, and reads numbers back from the pixels' geometry."""

import re

import numpy as np
from playwright.sync_api import expect

from benchmarks.driver import visit

_THUMB = 20
_LAYERS = """(chart, layer) => ({
  paths: [...chart.querySelectorAll(`.layer.${layer}`)].map((path) => path.getAttribute("d")).join(""),
  ticks: [...chart.querySelectorAll(".tick.y")].map((tick) => [tick.getAttribute("y"), tick.textContent]),
})"""


def picture(page, name="histogram"):
    return page.locator(f".st-key-chart-{name} .live")


def slider(page):
    return page.locator(".live-slider").get_by_role("slider")


def open_live(page, url):
    visit(page, url)
    page.locator(".live[data-state]").first.wait_for()
    expect(page.locator(".live[data-waiting]")).to_have_count(0, timeout=60_000)


def place_of(page, q):
    box, low, high = slider(page).bounding_box(), *(float(slider(page).get_attribute(end)) for end in ("min", "max"))
    return box["x"] + _THUMB / 2 + (q - low) / (high - low) * (box["width"] - _THUMB), box["y"] + box["height"] / 2


def drag_to(page, q):
    """Leaves the button down."""
    page.mouse.move(*place_of(page, float(slider(page).input_value())))
    page.mouse.down()
    page.mouse.move(*place_of(page, q), steps=5)
    expect(slider(page)).to_have_value(f"{q:g}")


def wait_for_full(page, q, name="histogram"):
    full = f'[data-state="full"][data-q="{q:g}"]:not([data-gliding])'
    page.locator(f".st-key-chart-{name} .live{full}").wait_for(timeout=60_000)


def heights(page, layer="bars", name="histogram"):
    """The values of the "bars" or "marks" from left to right, by the axis' own ticks."""
    found = picture(page, name).evaluate(_LAYERS, layer)
    shape = r"M([\d.]+),[\d.]+V([\d.]+)" if layer == "bars" else r"M([\d.]+),([\d.]+)h"
    tops = np.array(sorted((float(x), float(y)) for x, y in re.findall(shape, found["paths"])))[:, 1]
    places, values = np.array([(float(y), float(text.replace("−", "-"))) for y, text in found["ticks"]]).T
    return np.polyval(np.polyfit(places, values, 1), tops)
