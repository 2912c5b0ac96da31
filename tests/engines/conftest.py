"""Firefox and WebKit, the engine of Safari, driven by Selenium. See `make test-engines`."""

import os
import shutil
import subprocess
from contextlib import contextmanager

import pytest
from selenium import webdriver

from benchmarks import driver

# Selenium would otherwise fetch a missing driver, and report on its use.
os.environ |= {"SE_OFFLINE": "true", "SE_AVOID_STATS": "true"}

# With no names resolved and no proxy, Firefox cannot reach the services that it asks of its own accord.
_FIREFOX_OFFLINE = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.connectivity-service.enabled": False,
}


def program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    return found or pytest.fail(f"There is no {names[0]} on the path. The Makefile says where to get it.")


@contextmanager
def firefox(folder):
    options = webdriver.FirefoxOptions()
    options.binary_location = program("firefox", "firefox-esr")
    options.add_argument("-headless")
    saving = {"browser.download.folderList": 2, "browser.download.dir": str(folder)}
    for name, value in (_FIREFOX_OFFLINE | saving).items():
        options.set_preference(name, value)
    with webdriver.Firefox(options, webdriver.FirefoxService(program("geckodriver"))) as browser:
        yield browser


@contextmanager
def screen():
    """The name of a new X display, since WebKitGTK cannot run without one."""
    command = [program("Xvfb"), "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield f":{process.stdout.readline().strip()}"
        finally:
            process.terminate()


@contextmanager
def webkit(folder):
    with screen() as display:
        # It saves downloads in the home folder.
        environment = os.environ | {"DISPLAY": display, "HOME": str(folder), "NO_AT_BRIDGE": "1"}
        service = webdriver.WebKitGTKService(program("WebKitWebDriver"), env=environment)
        with webdriver.WebKitGTK(service=service) as browser:
            yield browser


@pytest.fixture(scope="session")
def server():
    with driver.serve(launcher=("-m", "tests.browser.offline_server")) as started:
        yield started


@pytest.fixture(scope="session", params=[firefox, webkit])
def browser(request, tmp_path_factory):
    """It saves its downloads under its `folder`."""
    folder = tmp_path_factory.mktemp("downloads")
    with request.param(folder) as launched:
        launched.folder = folder
        launched.set_window_size(1280, 860)
        yield launched
