"""The scheduler runs on a clock that only the tests move, so nothing here depends on the machine's speed."""

import threading
import time
from concurrent.futures import Future

import pytest

from ordlib.checks import InputError
from ordlib.progress import Abandoned, checkpoint
from ordlib.ui.serving.results import Results
from ordlib.ui.serving.scheduler import Scheduler, host_turns


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "It never came to pass."
        time.sleep(0.002)


class Left(BaseException):
    pass


class Asker:
    """A visitor who waits for a job in a thread of their own, and can leave."""

    def __init__(self, server, key, compute, pace):
        self.job, self._leaving, self._future = None, False, Future()
        threading.Thread(target=self._ask, args=(server, key, compute, pace), daemon=True).start()
        until(lambda: self.job or self._future.done())

    def _ask(self, *request):
        try:
            self._future.set_result(request[0].run(*request[1:], waiting=self._wait))
        except BaseException as error:
            self._future.set_exception(error)

    def _wait(self, job):
        self.job = job
        if self._leaving:
            raise Left

    def result(self):
        return self._future.result(60)

    def leave(self):
        self._leaving = True
        assert isinstance(self._future.exception(60), Left)


class Server:
    def __init__(self, turns=1):
        self.now = 0.0
        self.results, self.scheduler = Results(2**20), Scheduler(turns, lambda: self.now)

    def run(self, key, compute, pace="quick", waiting=lambda job: checkpoint()):
        return self.scheduler.run(self.results, key, compute, pace, waiting)

    def ask(self, key, compute, pace="quick"):
        asker = Asker(self, key, compute, pace)
        # Long enough for the work that is running to offer its turn.
        self.now += 0.06
        return asker


class Loop:
    """Work that passes checkpoints until it is told to finish."""

    def __init__(self):
        self.starts, self.rounds, self.stopped, self.finish = 0, 0, False, threading.Event()

    def __call__(self):
        self.starts += 1
        try:
            while not self.finish.wait(0.001):
                checkpoint()
                self.rounds += 1
        except Abandoned:
            self.stopped = True
            raise
        return object()


@pytest.fixture
def server():
    return Server()


def test_work_is_done_once_for_all_who_ask_during_it_and_after_it(server):
    work = Loop()
    askers = [server.ask("key", work) for _ in range(10)]
    work.finish.set()
    assert len({*(asker.result() for asker in askers), server.run("key", work)}) == 1
    assert work.starts == 1


def test_work_that_nobody_waits_for_pauses_at_once_and_ends_within_a_second(server):
    work = Loop()
    asker = server.ask("key", work)
    asker.leave()
    server.now += 0.1
    until(lambda: not asker.job.running)
    assert not work.stopped
    server.now += 0.85
    until(lambda: work.stopped)
    work.finish.set()
    assert server.run("key", work) and work.starts == 2


def test_work_goes_on_while_one_of_two_still_waits(server):
    work = Loop()
    leaver, stayer = server.ask("key", work), server.ask("key", work)
    leaver.leave()
    server.now += 5
    rounds = work.rounds
    until(lambda: work.rounds > rounds + 3)
    work.finish.set()
    assert stayer.result() and (work.starts, work.stopped) == (1, False)


def test_a_rerun_joins_the_work_that_the_run_before_it_left(server):
    work = Loop()
    first = server.ask("key", work)
    first.leave()
    server.now += 0.5
    until(lambda: not first.job.running)
    rerun = server.ask("key", work)
    server.now += 5
    work.finish.set()
    assert rerun.result() and (work.starts, work.stopped) == (1, False)


def test_work_that_is_left_while_in_line_never_starts(server):
    first, second = Loop(), Loop()
    holder = server.ask("first", first)
    server.ask("second", second).leave()
    first.finish.set()
    holder.result()
    assert server.run("third", lambda: 3) == 3 and second.starts == 0


@pytest.mark.parametrize("pace", ["quick", "slow"])
def test_heavy_work_does_not_starve_later_work(server, pace):
    heavy = [Loop() for _ in range(2)]
    askers = [server.ask(number, work) for number, work in enumerate(heavy)]
    for work in heavy:
        until(lambda work=work: work.rounds)
        server.now += 0.9
    assert server.ask("light", lambda: "done", pace).result() == "done"
    for work in heavy:
        work.finish.set()
    assert all(asker.result() for asker in askers) and [work.starts for work in heavy] == [1, 1]


def test_curves_go_before_slower_answers_that_were_asked_for_earlier(server):
    order, holder = [], Loop()
    askers = [server.ask("holder", holder)]
    for name, pace in [("test 1", "slow"), ("curve 1", "quick"), ("test 2", "slow"), ("curve 2", "quick")]:
        askers.append(server.ask(name, lambda name=name: order.append(name), pace))
    assert order == []
    holder.finish.set()
    for asker in askers:
        asker.result()
    assert order == ["curve 1", "curve 2", "test 1", "test 2"]


def test_a_curve_does_not_wait_for_slow_work_that_has_no_checkpoint(server):
    release = threading.Event()
    slow = server.ask("slow", release.wait, "slow")
    assert server.ask("curve", lambda: 1).result() == 1
    release.set()
    assert slow.result()


def test_long_work_with_no_checkpoint_does_not_pile_up(server):
    release, askers = threading.Event(), []
    for number in range(5):
        askers.append(server.ask(number, release.wait))
        server.now += 10
    assert [asker.job.begun for asker in askers] == [True, True, False, False, False]
    release.set()
    assert all(asker.result() for asker in askers)


@pytest.mark.parametrize(("pace", "most"), [("slow", 3), ("quick", 6)])
def test_only_a_few_pieces_of_work_are_half_done_at_a_time(server, pace, most):
    loops, askers = [Loop() for _ in range(8)], []
    for number, work in enumerate(loops):
        askers.append(server.ask(number, work, pace))
        if number < most:
            until(lambda work=work: work.rounds)
        server.now += 3
    rounds = sum(work.rounds for work in loops)
    until(lambda: sum(work.rounds for work in loops) > rounds + 20)
    assert sum(work.starts for work in loops) == most
    for work in loops:
        work.finish.set()
    assert all(asker.result() for asker in askers)


def test_a_fetch_neither_takes_a_turn_nor_waits_for_one(server):
    holder, reply = Loop(), threading.Event()
    fetch = server.ask("fetch", reply.wait, "waiting")
    working = server.ask("holder", holder)
    until(lambda: holder.rounds)
    assert server.ask("another fetch", lambda: 1, "waiting").result() == 1
    reply.set()
    holder.finish.set()
    assert fetch.result() and working.result()


def test_jobs_call_jobs_with_a_single_turn(server):
    calls = []

    def fibonacci(n):
        def compute():
            calls.append(n)
            return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)

        return server.run(n, compute)

    assert server.ask("top", lambda: fibonacci(12)).result() == 144
    assert sorted(calls) == list(range(13))


def test_leaving_a_job_ends_the_jobs_it_called_unless_another_waits_for_them(server):
    own, common = Loop(), Loop()
    first = server.ask("first", lambda: server.run("own", own))
    until(lambda: own.rounds)
    first.leave()
    server.now += 0.9
    until(lambda: own.stopped)

    second = server.ask("second", lambda: server.run("common", common))
    until(lambda: common.rounds)
    other = server.ask("common", common)
    second.leave()
    server.now += 0.9
    until(second.job.finished.is_set)
    common.finish.set()
    assert other.result() and (common.starts, common.stopped) == (1, False)


def test_a_job_that_calls_for_itself_fails_and_does_not_hang(server):
    with pytest.raises(RuntimeError, match="waits for itself"):
        server.ask("a", lambda: server.run("b", lambda: server.run("a", int))).result()


def test_work_that_pauses_while_it_holds_a_lock_is_let_finish(server):
    lock, inner = threading.Lock(), Loop()

    def locked(work):
        with lock:
            return work()

    holder = server.ask("holder", lambda: locked(inner), "slow")
    until(lambda: inner.rounds)
    blocked = server.ask("blocked", lambda: locked(lambda: 1))
    server.now += 0.1
    until(lambda: not holder.job.running)
    inner.finish.set()
    server.now += 6
    assert blocked.result() == 1


@pytest.mark.parametrize(("asked", "turns"), [("", 4), ("1", 1), ("0", 1), ("8", 8), ("many", 4)])
def test_the_host_can_set_how_much_runs_at_a_time(monkeypatch, asked, turns):
    monkeypatch.setattr("os.cpu_count", lambda: 16)
    monkeypatch.setenv("ORDLIB_JOBS", asked)
    assert host_turns() == turns


def test_a_refusal_is_kept_and_any_other_failure_is_tried_again(server):
    calls = []

    def fail(error):
        calls.append(type(error))
        raise error

    for _ in range(2):
        with pytest.raises(InputError, match="too short"):
            server.run("refused", lambda: fail(InputError("too short")))
        with pytest.raises(MemoryError):
            server.run("broken", lambda: fail(MemoryError()))
    assert calls == [InputError, MemoryError, MemoryError]
