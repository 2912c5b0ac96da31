import os
import re

import pytest

from benchmarks import driver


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


@pytest.fixture
def page(browser):
    """A new visitor on a projector's screen, who must meet no script error and ask no other host for anything."""
    context = browser.new_context(viewport={"width": 1280, "height": 720})
    faults = []
    # Only watched: routing them would turn off the browser's cache.
    elsewhere = re.compile(r"https?://(?!127\.0\.0\.1:)")
    context.on("request", lambda request: elsewhere.match(request.url) and faults.append(request.url))
    visitor = context.new_page()
    visitor.on("pageerror", lambda error: faults.append(error.message))
    yield visitor
    context.close()
    assert faults == []
