"""Starts a Streamlit server on loopback and drives it in Chromium, for the benchmarks and the browser tests."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

APP = Path(__file__).parent.parent / "app.py"
_BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")


@dataclass(frozen=True)
class Server:
    url: str
    pid: int
    log: Path


def find_chromium() -> str | None:
    """The browser named in ORDLIB_CHROMIUM, or else the first one on the path."""
    return os.environ.get("ORDLIB_CHROMIUM") or next(filter(None, map(shutil.which, _BROWSERS)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        # No name resolves, so a page can reach only our own server.
        offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        yield playwright.chromium.launch(executable_path=find_chromium(), args=[offline, "--disable-gpu"])


@contextmanager
def serve(
    script: Path = APP,
    *,
    launcher: tuple[str, ...] = (),
    options: tuple[str, ...] = (),
    environment: dict[str, str] | None = None,
    port: int = 0,
) -> Iterator[Server]:
    """A cold server by default on a free port. `launcher` is what Python runs in place of the `streamlit` command.

    By default the app starts as `ordlib app` starts it, and any other script with plain Streamlit.
    """
    launcher = launcher or ("-m", "ordlib.ui.launch" if script == APP else "streamlit")
    if not port:
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
    # A script with no config of its own would look up this machine's outside address, and send usage statistics.
    flags = ["--server.address=127.0.0.1", "--browser.gatherUsageStats=false", "--server.headless=true"]
    command = [sys.executable, *launcher, "run", str(script), f"--server.port={port}", *flags, *options]
    variables = os.environ | (environment or {})
    with tempfile.TemporaryDirectory() as folder, (log := Path(folder, "server.log")).open("wb") as output:
        process = subprocess.Popen(command, stdout=output, stderr=output, cwd=script.parent, env=variables)
        try:
            _wait_for(port, process, log)
            yield Server(f"http://127.0.0.1:{port}", process.pid, log)
        finally:
            process.kill()
            process.wait()


def _wait_for(port: int, process: subprocess.Popen[bytes], log: Path) -> None:
    deadline = time.monotonic() + 90
    while process.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.02)
    raise RuntimeError(f"The server did not start:\n{log.read_text(errors='replace')}")


# The server has finished its run, and the browser has drawn all that it sent.
_DRAWN = """document.querySelector('[data-test-script-state="notRunning"] .stElementContainer')
  && !document.querySelector('[data-unheard], [data-stale="true"], [data-testid="stSkeleton"]')
  && !document.querySelector('.stPlotlyChart:not(:has(.main-svg))')
  && !document.querySelector(':is([class*="st-key-slider-"], [class*="st-key-picture-"]):not(:has(.live))')"""
# Streamlit's sliders send their value after a pause, with no sign of it on the page. So the page must stay idle.
_SETTLED = f"""() => {{
  if (!({_DRAWN}) || !window.idleSince) window.idleSince = performance.now();
  return performance.now() - window.idleSince > 350;
}}"""


def drawn(page: Page) -> None:
    """Wait until the run that has begun is finished and drawn."""
    page.wait_for_function(f"() => {_DRAWN}", timeout=120_000, polling=25)


def settle(page: Page) -> None:
    """Wait until the page has answered the last action, where there is nothing more definite to wait for."""
    page.evaluate("window.idleSince = 0")
    page.wait_for_function(_SETTLED, timeout=120_000, polling=25)


def visit(page: Page, url: str) -> None:
    page.goto(url)
    drawn(page)


def traces(page: Page, chart: str) -> list[dict[str, object]]:
    """The traces that the browser has drawn for the chart of this name."""
    plot = page.locator(f".st-key-chart-{chart} .js-plotly-plot")
    return plot.evaluate("plot => JSON.parse(JSON.stringify(plot.data))")
