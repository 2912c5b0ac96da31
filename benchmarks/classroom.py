"""Thirty visitors on one server, against a lone visitor on another. They have no browser, so load no script or font."""

import asyncio
import json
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

STUDENTS, PRESSES = 30, 15
PAGES = ("", "simulate", "centering", "analyze", "lessons", "method")
HEAVIEST = "simulate?length=1000000&runs=40&d=6&delay=30&law=skewed"
# The recipe of docs/hosting.md.
COMMUNITY_CLOUD: dict[str, Any] = {
    "launcher": ("-m", "streamlit"),
    "options": ("--server.maxUploadSize=5",),
    "environment": {"ORDLIB_UPLOAD_BUDGET_MB": "10", "ORDLIB_JOBS": "1"},
}
# A browser sends fewer presses than this: it waits for a pause between them.
_PRESS_SECONDS = 0.15
_UPLOAD_SECONDS = 30

Script = Callable[[Server, list[Visitor]], Awaitable[Any]]


@dataclass(frozen=True)
class Scene:
    """What a script gave, and what it cost a server from its start."""

    result: Any
    processor_seconds: float
    peak_megabytes: float
    errors: int


def play(script: Script, count: int, **options: Any) -> Scene:
    async def with_visitors(server: Server) -> tuple[Any, int]:
        async with AsyncExitStack() as stack:
            visitors = [await stack.enter_async_context(visiting(server)) for _ in range(count)]
            return await script(server, visitors), sum(len(visitor.errors) for visitor in visitors)

    with serve(**options) as server:
        result, errors = asyncio.run(with_visitors(server))
        errors += server.log.read_text().count("Traceback")
        return Scene(result, _processor_seconds(server), _peak_megabytes(server), errors)


def _processor_seconds(server: Server) -> float:
    return float(sum(psutil.Process(server.pid).cpu_times()[:2]))


def _peak_megabytes(server: Server) -> float:
    """Only Linux records the peak. Elsewhere this is the memory now."""
    status = Path(f"/proc/{server.pid}/status")
    if not status.exists():
        return float(psutil.Process(server.pid).memory_info().rss / 1e6)
    return int(status.read_text().partition("VmHWM:")[2].split()[0]) * 1024 / 1e6


async def _each(visitors: list[Visitor], act: Callable[[int, Visitor], Awaitable[Any]]) -> list[Any]:
    return await asyncio.gather(*(act(number, visitor) for number, visitor in enumerate(visitors)))


async def opening(link: str, server: Server, visitors: list[Visitor]) -> None:
    await _each(visitors, lambda _, visitor: visitor.open(link))
    await _each(visitors, lambda _, visitor: visitor.settle())


def shows(visitor: Visitor, q: float) -> bool:
    picture = visitor.find("bidi_component", "-picture-histogram")
    return bool(picture) and json.loads(picture.bytes)["q"] == q


def prices_file(number: int) -> bytes:
    count = 5_000
    returns = QGaussian(1 + number / 40).sample(count, seed=number) / 1_000
    table = pd.DataFrame({_column(number): 100 * np.exp(returns.cumsum())}, pd.bdate_range("2000-01-03", periods=count))
    return str(table.to_csv(index_label="date")).encode()


def _column(number: int) -> str:
    return f"pupil{number}price"


async def upload_for_answer(visitor: Visitor, content: bytes) -> None:
    # One file name for all, so that only the contents tell the files apart.
    await visitor.upload("data.csv", content)
    await visitor.drawn(lambda: visitor.find("plotly_chart", "-curve"))
    await visitor.settle()


async def uploading(server: Server, visitors: list[Visitor]) -> int:
    """How many see their own column and no other."""

    async def upload(number: int, visitor: Visitor) -> bool:
        await asyncio.sleep(np.random.default_rng(number).uniform(0, _UPLOAD_SECONDS))
        await upload_for_answer(visitor, files[number])
        return [other for other in range(len(visitors)) if visitor.sees(_column(other))] == [number]

    files = [prices_file(number) for number in range(len(visitors))]
    await opening("analyze?source=upload", server, visitors)
    return sum(await _each(visitors, upload))


async def pressing(server: Server, visitors: list[Visitor]) -> list[float]:
    """The processor time of one press at the heaviest setting, and of many, each with a second's quiet after it."""
    (visitor,), costs = visitors, []
    await opening(HEAVIEST, server, visitors)
    for stops in (np.array([2.35]), np.arange(32, 32 + PRESSES) / 20):
        before = _processor_seconds(server)
        for q in stops.tolist():
            await visitor.move_q(q)
            await asyncio.sleep(_PRESS_SECONDS)
        await visitor.until(partial(shows, visitor, q))
        await visitor.settle()
        await asyncio.sleep(1)
        costs.append(_processor_seconds(server) - before)
    return costs


async def whole_lesson(server: Server, visitors: list[Visitor]) -> None:
    """All open Analyze, simulate and upload, two of them 4.5 MB. Then six ask for the heaviest simulation."""
    prices = 100 * np.exp(QGaussian(1.5).sample(250_000, seed=0).cumsum() / 10_000)
    large = pd.DataFrame({"Close": prices}).to_csv(index=False).encode()
    files = [large, large, *(prices_file(number) for number in range(2, len(visitors)))]

    async def simulate(link: str, number: int, visitor: Visitor) -> None:
        await visitor.open(f"{link}&seed={number}")
        await visitor.settle()

    await opening("analyze", server, visitors)
    await _each(visitors, partial(simulate, "simulate?q=1.5"))
    await opening("analyze?source=upload", server, visitors)
    await _each(visitors, lambda number, visitor: upload_for_answer(visitor, files[number]))
    await _each(visitors[:6], partial(simulate, HEAVIEST))


def rows() -> Iterator[Row]:
    scenes = []
    for page in PAGES:
        lone, crowd = (play(partial(opening, page), count) for count in (1, STUDENTS))
        scenes.append(crowd)
        work = f"processor time when {STUDENTS} open {page.title() or 'Start'} together, over one visitor's"
        yield multiple(work, crowd.processor_seconds, lone.processor_seconds, 2.5)

    scenes.append(uploads := play(uploading, STUDENTS))
    work = f"{STUDENTS} each upload 5,000 prices within {_UPLOAD_SECONDS} s"
    yield _memory(work, uploads, 600)
    yield _count(f"{work}: those who see their own upload and no other", uploads.result, STUDENTS)

    scenes.append(presses := play(pressing, 1))
    one, many = presses.result
    yield multiple(f"{PRESSES} quick presses at the heaviest setting: processor time over one press's", many, one, 5)

    scenes.append(lesson := play(whole_lesson, STUDENTS, **COMMUNITY_CLOUD))
    yield _memory("a whole lesson, set up as for Community Cloud", lesson, 690)
    yield _count("errors on any page or in the server's log", sum(scene.errors for scene in scenes), 0)


def _memory(work: str, scene: Scene, most: int) -> Row:
    return Row(f"{work}: peak memory", f"{scene.peak_megabytes:.0f} MB", f"≤ {most} MB", scene.peak_megabytes <= most)


def _count(work: str, found: int, target: int) -> Row:
    return Row(work, str(found), str(target), found == target)
