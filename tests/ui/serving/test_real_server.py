"""Several visitors at once on a real server, which AppTest cannot give."""

import asyncio
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from benchmarks.classroom import opening, prices_file, shows, upload_for_answer
from benchmarks.driver import serve
from benchmarks.visitor import visiting

UPLOAD = "analyze?source=upload"


@pytest.fixture(scope="module")
def server():
    """It has room for two files of 5,000 prices."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ORDLIB_UPLOAD_BUDGET_MB", "0.6")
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


def test_uploads_stay_apart_share_one_budget_and_give_it_back_when_their_visitor_leaves(server):
    async def refused(visitor):
        await visitor.upload("data.csv", prices_file(3))
        await visitor.settle()
        return visitor.sees("The server has no room for it now")

    async def scene():
        async with visiting(server) as ann, visiting(server) as eve:
            async with visiting(server) as bob:
                await opening(UPLOAD, server, [ann, bob, eve])
                await asyncio.gather(upload_for_answer(ann, prices_file(1)), upload_for_answer(bob, prices_file(2)))
                assert await refused(eve)
                await opening(UPLOAD, server, [ann, bob])
                seen = [[one.sees(f"pupil{number}price") for number in (1, 2, 3)] for one in (ann, bob, eve)]
                assert seen == [[True, False, False], [False, True, False], [False, False, False]]
            deadline = time.monotonic() + 120
            while await refused(eve):
                assert time.monotonic() < deadline, "The room never came back."
                await asyncio.sleep(0.5)
            await opening(UPLOAD, server, [ann])
            assert eve.sees("pupil3price") and ann.sees("pupil1price")

    played(scene)
