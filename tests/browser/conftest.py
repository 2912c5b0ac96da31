import os
import re
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from benchmarks import driver

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def browser():
    if driver.find_chromium() is None:
        reason = "No Chromium on the path. Install it, or name a Chrome in ORDLIB_CHROMIUM."
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)
    with driver.chromium() as launched:
        yield launched


@pytest.fixture(scope="session")
def server(browser):
    with driver.serve(launcher=("-m", "tests.browser.offline_server")) as started:
        yield started


PROJECTOR = {"width": 1280, "height": 720}


@contextmanager
def watched(visitor):
    """The visitor must meet no script error and ask no other host for anything."""
    faults = []
    # Only watched: routing them would turn off the browser's cache.
    elsewhere = re.compile(r"https?://(?!127\.0\.0\.1:)")
    listeners = {
        "request": lambda request: elsewhere.match(request.url) and faults.append(request.url),
        "pageerror": lambda error: faults.append(error.message),
    }
    for event, listener in listeners.items():
        visitor.on(event, listener)
    yield visitor
    for event, listener in listeners.items():
        visitor.remove_listener(event, listener)
    assert faults == []


@pytest.fixture(scope="session")
def shared_tab(browser):
    """A new tab would compile Streamlit's and Plotly's scripts again, which takes longer than most tests."""
    with browser.new_context(viewport=PROJECTOR) as context:
        yield context.new_page()


@pytest.fixture
def page(shared_tab, server):
    """A new visitor on a projector's screen."""
    with watched(shared_tab):
        yield shared_tab
    for other in shared_tab.context.pages[1:]:
        other.close()
    shared_tab.goto(f"{server.url}/_stcore/health")
    shared_tab.evaluate("localStorage.clear(); sessionStorage.clear()")
    shared_tab.set_viewport_size(PROJECTOR)
    shared_tab.emulate_media(color_scheme="light", reduced_motion="no-preference")
    shared_tab.set_default_timeout(30_000)


@pytest.fixture
def own_page(browser):
    """As `page`, for a test that changes its tab for good, with a script, a clock or a route."""
    with browser.new_context(viewport=PROJECTOR) as context, watched(context.new_page()) as visitor:
        yield visitor
