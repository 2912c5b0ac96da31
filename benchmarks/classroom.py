"""Thirty visitors on one server, against a lone visitor on another. They have no browser, so load no script or font."""

import asyncio
import json
import time
from collections.abc import Awaitable, Callable, Iterator
from contextlib import AsyncExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import psutil

from benchmarks.driver import Server, serve
from benchmarks.timing import Row, multiple
from benchmarks.visitor import Visitor, visiting
from ordlib import QGaussian

STUDENTS, MOVES, PRESSES, FETCHERS, SETTINGS = 30, 5, 15, 10, 5
PAGES = ("", "simulate", "centering", "analyze", "lessons", "method")
HEAVIEST = "simulate?length=1000000&runs=40&d=6&delay=30&law=skewed"
CANNED_YAHOO = ("-m", "tests.browser.canned_server")
# As docs/hosting.md has it. That host starts Streamlit itself.
COMMUNITY_CLOUD: dict[str, Any] = {
    "launcher": ("-m", "streamlit"),
    "options": ("--server.maxUploadSize=5",),
    "environment": {"ORDLIB_UPLOAD_BUDGET_MB": "30", "ORDLIB_JOBS": "1", "ORDLIB_LIMIT_HEAPS": "1"},
}
# A browser sends fewer presses than this: it waits for a pause between them.
_PRESS_SECONDS = 0.15
_UPLOAD_SECONDS = 30
# A class that moves q keeps the server near its limit, where a moment's slowness of the machine lengthens every wait.
_ROUNDS = 5
# In place of the two minutes for which the server waits for a visitor to come back.
_EXPIRY_SECONDS = 2
_STOPS = np.arange(-20, 59) / 20

Script = Callable[[Server, list[Visitor]], Awaitable[Any]]


@dataclass(frozen=True)
class Scene:
    """What a script gave, and what it cost a server from its start."""

    result: Any
    processor_seconds: float
    peak_megabytes: float
    errors: int
    log: str


def play(script: Script, count: int, **options: Any) -> Scene:
    async def with_visitors(server: Server) -> tuple[Any, int]:
        async with AsyncExitStack() as stack:
            visitors = [await stack.enter_async_context(visiting(server)) for _ in range(count)]
            return await script(server, visitors), sum(len(visitor.errors) for visitor in visitors)

    with serve(**options) as server:
        result, errors = asyncio.run(with_visitors(server))
        log = server.log.read_text()
        return Scene(result, _processor_seconds(server), _peak_megabytes(server), errors + log.count("Traceback"), log)


def _processor_seconds(server: Server) -> float:
    return float(sum(psutil.Process(server.pid).cpu_times()[:2]))


def _megabytes(server: Server) -> float:
    return float(psutil.Process(server.pid).memory_info().rss / 1e6)


def _peak_megabytes(server: Server) -> float:
    """Only Linux records the peak. Elsewhere this is the memory now."""
    status = Path(f"/proc/{server.pid}/status")
    return (
        int(status.read_text().partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
        if status.exists()
        else _megabytes(server)
    )


async def _each(visitors: list[Visitor], act: Callable[[int, Visitor], Awaitable[Any]]) -> list[Any]:
    return await asyncio.gather(*(act(number, visitor) for number, visitor in enumerate(visitors)))


async def opening(link: str, server: Server, visitors: list[Visitor]) -> None:
    await _each(visitors, lambda _, visitor: visitor.open(link))
    await _each(visitors, lambda _, visitor: visitor.settle())


def _simulated_q(visitor: Visitor) -> float | None:
    picture = visitor.find("bidi_component", "-picture-histogram")
    return json.loads(picture.bytes)["q"] if picture else None


def _shows(visitor: Visitor, q: float) -> bool:
    return _simulated_q(visitor) == q


async def moving(server: Server, visitors: list[Visitor], *, own_seeds: bool) -> list[float]:
    """The waits for the full simulation. With one seed for all, a q that another has tried is not simulated again."""

    async def arrive(number: int, visitor: Visitor) -> None:
        await visitor.open(f"simulate?seed={number if own_seeds else 0}")
        await visitor.settle()

    async def move(number: int, visitor: Visitor) -> list[float]:
        random, waits = np.random.default_rng(number), [0.0]
        for q in random.choice(np.setdiff1d(_STOPS, _simulated_q(visitor) or 0), MOVES, replace=False).tolist():
            await asyncio.sleep(random.uniform(1, 3) - waits[-1])
            began = time.perf_counter()
            await visitor.move_q(q)
            await visitor.drawn(partial(_shows, visitor, q))
            waits.append(time.perf_counter() - began)
        return waits[1:]

    await _each(visitors, arrive)
    return [wait for waits in await _each(visitors, move) for wait in waits]


def prices_file(number: int, count: int = 5_000) -> bytes:
    returns = QGaussian(1 + number % STUDENTS / 40).sample(count, seed=number) / 1_000
    table = pd.DataFrame({_column(number): 100 * np.exp(returns.cumsum())}, pd.bdate_range("2000-01-03", periods=count))
    return str(table.to_csv(index_label="date")).encode()


def _column(number: int) -> str:
    return f"pupil{number}price"


async def upload_for_curve(visitor: Visitor, content: bytes) -> float:
    began = time.perf_counter()
    # One file name for all, so that only the contents tell the files apart.
    await visitor.upload("data.csv", content)
    # The first chart has the curve, and a later one adds the baseline.
    await visitor.drawn(lambda: visitor.find("plotly_chart", "-curve"))
    return time.perf_counter() - began


async def uploading(server: Server, visitors: list[Visitor], *, spread: float) -> list[tuple[float, str, bool]]:
    """For each visitor the wait for the curve, the finished chart, and whether they see their own column alone.

    Another visitor has gone first, so that nobody waits for the server to load its libraries.
    """

    async def upload(number: int, visitor: Visitor) -> tuple[float, str, bool]:
        if spread:
            await asyncio.sleep(np.random.default_rng(number).uniform(0, spread))
        wait = await upload_for_curve(visitor, files[number])
        await visitor.settle()
        seen = [other for other in range(len(visitors)) if visitor.sees(_column(other))]
        return wait, visitor.find("plotly_chart", "figure-curve").spec, seen == [number]

    files = [prices_file(number) for number in range(len(visitors))]
    async with visiting(server) as first:
        await opening("analyze?source=upload", server, [first, *visitors])
        await upload_for_curve(first, prices_file(STUDENTS))
        await first.settle()
    if spread:
        return await _each(visitors, upload)
    return [await upload(number, visitor) for number, visitor in enumerate(visitors)]


async def pressing(server: Server, visitors: list[Visitor]) -> list[float]:
    """The processor time of one press at the heaviest setting, and of many, each with a second's quiet after it."""
    (visitor,), costs = visitors, []
    await opening(HEAVIEST, server, visitors)
    for stops in (np.array([2.35]), np.arange(32, 32 + PRESSES) / 20):
        before = _processor_seconds(server)
        for q in stops.tolist():
            await visitor.move_q(q)
            await asyncio.sleep(_PRESS_SECONDS)
        await visitor.until(partial(_shows, visitor, q))
        await visitor.settle()
        await asyncio.sleep(1)
        costs.append(_processor_seconds(server) - before)
    return costs


async def fetching(server: Server, visitors: list[Visitor]) -> None:
    await opening("analyze?source=figure5", server, visitors)
    await _each(visitors, lambda _, visitor: visitor.press("Fetch the six series from Yahoo"))
    await _each(visitors, lambda _, visitor: visitor.drawn(lambda: visitor.sees("NASDAQ, 60 min")))


async def wandering(server: Server, visitors: list[Visitor]) -> None:
    """Each visitor opens settings that no other has."""

    async def wander(number: int, visitor: Visitor) -> None:
        random = np.random.default_rng(number)
        for _ in range(SETTINGS):
            q, law = random.choice(_STOPS), random.choice(["qgaussian", "skewed"])
            centering, delay = random.choice(["mean", "median", "none"]), random.choice([1, 1, 2, 9])
            more = f"d={random.integers(3, 7)}&seed={random.integers(10**6)}"
            await visitor.open(f"simulate?q={q}&law={law}&centering={centering}&delay={delay}&{more}")
            await visitor.drawn(lambda: _simulated_q(visitor) is not None)

    await _each(visitors, wander)


async def whole_lesson(server: Server, visitors: list[Visitor]) -> None:
    """All open Analyze, simulate and upload, two of them 4.5 MB. Then six ask for the heaviest simulation."""
    prices = 100 * np.exp(QGaussian(1.5).sample(250_000, seed=0).cumsum() / 10_000)
    large = pd.DataFrame({"Close": prices}).to_csv(index=False).encode()

    async def simulate(link: str, number: int, visitor: Visitor) -> None:
        await visitor.open(f"{link}&seed={number}")
        await visitor.settle()

    async def upload(number: int, visitor: Visitor) -> None:
        await upload_for_curve(visitor, large if number < 2 else prices_file(number))
        await visitor.settle()

    await opening("analyze", server, visitors)
    await _each(visitors, partial(simulate, "simulate?q=1.5"))
    await opening("analyze?source=upload", server, visitors)
    await _each(visitors, upload)
    await _each(visitors[:6], partial(simulate, HEAVIEST))


async def leaving(server: Server, visitors: list[Visitor]) -> tuple[float, float]:
    """The MB that three files of 50 MB add to the server, and those still there once their visitors have expired."""
    values = 100 * np.exp(np.random.default_rng(0).standard_t(4, 200_000).cumsum() / 1_000)
    content = "".join(["Close,Remark\n", *(f"{value:.5f},{'x' * 240}\n" for value in values)]).encode()
    await opening("analyze?source=upload", server, visitors)
    await upload_for_curve(visitors[0], prices_file(0))
    await visitors[0].settle()
    before = _megabytes(server)
    async with visiting(server) as one, visiting(server) as two, visiting(server) as three:
        await opening("analyze?source=upload", server, [one, two, three])
        await _each([one, two, three], lambda _, visitor: upload_for_curve(visitor, content))
        held = _megabytes(server) - before
    await asyncio.sleep(_EXPIRY_SECONDS + 8)
    return held, _megabytes(server) - before


def moving_rows(crowds: list[Scene]) -> Iterator[Row]:
    """Adds its scenes to `crowds`."""
    usual = float(np.median([play(partial(moving, own_seeds=False), 1).result for _ in range(_ROUNDS)]))
    for own_seeds, seeds in ((False, "one link"), (True, "a seed each")):
        psutil.cpu_times_percent()
        crowds += [play(partial(moving, own_seeds=own_seeds), STUDENTS) for _ in range(_ROUNDS)]
        # What the host of a virtual machine gave to its other guests. A few percent already show in the waits.
        stolen = getattr(psutil.cpu_times_percent(), "steal", 0)
        slow = np.sort([np.percentile(crowd.result, 95) for crowd in crowds[-_ROUNDS:]])
        work = f"{STUDENTS} move q, {seeds}: 95th percentile of the wait, over a lone visitor's median"
        rounds = f"rounds from {slow[0] / usual:.1f} to {slow[-1] / usual:.1f}, with {stolen:.0f}% of steal time"
        yield multiple(f"{work} ({rounds})", np.median(slow), usual, 10)


def rows() -> Iterator[Row]:
    crowds = []
    for page in PAGES:
        lone, crowd = (play(partial(opening, page), count) for count in (1, STUDENTS))
        crowds.append(crowd)
        work = f"processor time when {STUDENTS} open {page.title() or 'Start'} together, over one visitor's"
        yield multiple(work, crowd.processor_seconds, lone.processor_seconds, 2)

    yield from moving_rows(crowds)

    crowds.append(play(partial(uploading, spread=_UPLOAD_SECONDS), STUDENTS))
    waits, charts, own = zip(*crowds[-1].result, strict=True)
    lone_waits, lone_charts, _ = zip(*play(partial(uploading, spread=0), 5).result, strict=True)
    work = f"{STUDENTS} upload 5,000 prices: median wait for the curve, over a lone visitor's"
    yield multiple(work, np.median(waits), np.median(lone_waits), 5)
    yield _count("visitors who see their own upload and no other", sum(own), STUDENTS)
    equal = sum(chart == alone for chart, alone in zip(charts, lone_charts, strict=False))
    yield _count("the first five visitors' curves that equal a lone visitor's", equal, 5)
    yield _memory("peak memory in all of these", max(crowd.peak_megabytes for crowd in crowds))

    crowds.append(play(wandering, STUDENTS))
    yield _memory(f"peak memory over {STUDENTS * SETTINGS} different settings", crowds[-1].peak_megabytes)
    crowds.append(play(whole_lesson, STUDENTS, **COMMUNITY_CLOUD))
    yield _memory("peak memory of a whole lesson, set up as for Community Cloud", crowds[-1].peak_megabytes, 690)
    crowds.append(play(leaving, 1, options=(f"--server.disconnectedSessionTTL={_EXPIRY_SECONDS}",)))
    held, left = crowds[-1].result
    work = "memory of three uploads of 50 MB that is still held after their visitors have left"
    yield Row(work, f"{max(left, 0):.0f} of {held:.0f} MB", "≤ a quarter", left <= held / 4)
    crowds.append(play(pressing, 1))
    one, many = crowds[-1].result
    yield multiple(f"{PRESSES} quick presses at the heaviest setting: processor time over one press's", many, one, 3)
    crowds.append(play(fetching, FETCHERS, launcher=CANNED_YAHOO))
    yield _count(f"requests for bars when {FETCHERS} fetch Figure 5 together", crowds[-1].log.count("bars of"), 6)
    yield _count("errors on any page or in the server's log", sum(crowd.errors for crowd in crowds), 0)


def _count(work: str, found: int, target: int) -> Row:
    return Row(work, str(found), str(target), found == target)


def _memory(work: str, megabytes: float, most: int = 600) -> Row:
    return Row(work, f"{megabytes:.0f} MB", f"≤ {most} MB", megabytes <= most)
