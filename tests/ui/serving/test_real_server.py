"""Several visitors at once on a real server, which AppTest cannot give."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from benchmarks.classroom import opening, prices_file, shows, upload_for_answer
from benchmarks.driver import serve
from benchmarks.visitor import visiting

UPLOAD = "analyze?source=upload"


@pytest.fixture(scope="module")
def server():
    """Each visitor has room for one file of 5,000 prices."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ORDLIB_UPLOAD_BUDGET_MB", "0.3")
        with serve(launcher=("-m", "tests.browser.canned_server")) as started:
            yield started
            log = started.log.read_text()
    assert "Traceback" not in log, log


def played(scene):
    """In a thread of its own: after any browser test, Playwright's event loop runs in the main one."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, scene()).result()


def test_visitors_who_fetch_figure_5_together_cause_one_request_for_each_series(server):
    async def scene():
        async with visiting(server) as ann, visiting(server) as bob, visiting(server) as eve:
            await opening("analyze?source=figure5", server, visitors := [ann, bob, eve])
            await asyncio.gather(*(visitor.press("Fetch the six series from Yahoo") for visitor in visitors))
            for visitor in visitors:
                await visitor.drawn(partial(visitor.sees, "NASDAQ, 60 min"))
            return ann.errors + bob.errors + eve.errors

    assert played(scene) == []
    assert server.log.read_text().count("bars of") == 6


def test_the_last_of_several_quick_moves_of_q_is_the_one_drawn(server):
    async def scene():
        async with visiting(server) as ann:
            await opening("simulate?length=10000", server, [ann])
            for q in (1.6, 1.65, 1.7):
                await ann.move_q(q)
            await ann.until(partial(shows, ann, 1.7))
            await ann.settle()
            return shows(ann, 1.7), ann.errors

    assert played(scene) == (True, [])


def test_uploads_stay_apart_and_each_visitor_has_a_cap(server):
    async def scene():
        async with visiting(server) as ann, visiting(server) as bob:
            await opening(UPLOAD, server, [ann, bob])
            await asyncio.gather(upload_for_answer(ann, prices_file(1)), upload_for_answer(bob, prices_file(2)))
            await ann.upload("more.csv", prices_file(3))
            await ann.settle()
            assert ann.sees("this server allows each visitor")
            await opening(UPLOAD, server, [ann, bob])
            return [[one.sees(f"pupil{number}price") for number in (1, 2, 3)] for one in (ann, bob)]

    assert played(scene) == [[True, False, False], [False, True, False]]
