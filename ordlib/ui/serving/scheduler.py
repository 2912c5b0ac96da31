"""Runs each piece of work once, in a thread of its own, and decides whose turn it is at the processor.

Work changes turns only at its checkpoints. Quick work goes first, in the order of arrival. Slow work, and quick work
that has proved long, shares what is left.
"""

import os
import threading
import time
from collections.abc import Callable, Hashable
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, Literal

from ordlib import progress
from ordlib.checks import InputError
from ordlib.ui.serving.results import Outcome, Results, bare_copy

# Work that only waits, as for a reply from the network, needs no turn.
Pace = Literal["quick", "slow", "waiting"]

_POLL_SECONDS = 0.1
# Whose turn it is gets decided this often. Deciding it at every checkpoint would cost more than the work.
_TURN_SECONDS = 0.05
# Work that nobody waits for pauses at once, and ends after this long. A rerun of the page can join it meanwhile.
_GRACE_SECONDS = 0.7
# Quick work counts as slow once it has run for this long.
_QUICK_SECONDS = 0.5
# Slow work is served in the order of arrival for this long, so that a whole class's is not half done in memory at once.
_SLOW_SECONDS = 2.0
# After that, each second that it runs sends it this many seconds back in the line.
_SETBACK = 10.0
# Work with no checkpoint for this long may be stuck on a lock that paused work holds, so the paused work goes on.
# Any sooner, and a machine that is merely slow would be given more and more to do at once.
_SILENT_SECONDS = 5.0
# Paused work keeps its arrays, up to 30 MB. With this much of it no more begins, until some has ended.
_MOST_PAUSED_FOR_SLOW, _MOST_PAUSED_FOR_QUICK = 2, 5


@dataclass
class _Account:
    """When a visitor asked, and for how long the work and all that it called for have run."""

    opened: float
    used: float = 0.0


@dataclass(eq=False)
class Job:
    """Each of `waiters` is the job that called for this one, or None for a visitor. `share` is how much is done."""

    key: Hashable
    compute: Callable[[], Any]
    results: Results
    pace: Pace
    account: _Account
    nested: bool
    share: float = 0.0
    waiters: list["Job | None"] = field(default_factory=list)
    begun: bool = False
    running: bool = False
    calling: int = 0
    abandoned: bool = False
    last_heard: float = 0.0
    unwanted_since: float | None = None
    outcome: Outcome = field(default_factory=Outcome)
    turn: threading.Event = field(default_factory=threading.Event)
    finished: threading.Event = field(default_factory=threading.Event)

    @property
    def wanted(self) -> bool:
        return any(waiter is None or waiter.wanted for waiter in self.waiters)

    def serves(self, other: "Job") -> bool:
        return self is other or any(waiter.serves(other) for waiter in self.waiters if waiter)

    def rank(self, now: float) -> tuple[bool, float]:
        """Whether it counts as slow, and its place in the line."""
        used = self.account.used + (now - self.last_heard if self.running else 0)
        allowed = _QUICK_SECONDS if self.pace == "quick" else _SLOW_SECONDS
        return self.pace != "quick" or used > allowed, self.account.opened + _SETBACK * max(0, used - allowed)


current_job: ContextVar[Job | None] = ContextVar("job", default=None)


def host_turns() -> int:
    """What the host asks for, or else one for each core. Past four, the interpreter's lock leaves no gain."""
    asked = os.environ.get("ORDLIB_JOBS", "")
    return max(int(asked), 1) if asked.isdecimal() else min(os.cpu_count() or 1, 4)


class Scheduler:
    """At most `turns` jobs run at a time, and one more on its way to a checkpoint at which it will pause."""

    def __init__(self, turns: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._turns, self._clock = turns, clock
        self._jobs: dict[tuple[Results, Hashable], Job] = {}
        self._lock = threading.Lock()
        self._last_dispatch = clock()

    def run(
        self, results: Results, key: Hashable, compute: Callable[[], Any], pace: Pace, waiting: Callable[[Job], None]
    ) -> Any:
        """The result that `results` keeps under `key`, computed if need be. `waiting` may raise to stop waiting."""
        caller = current_job.get()
        with self._lock:
            if kept := results.get(key):
                return kept.get()
            job = self._join(results, key, compute, pace, caller)
        try:
            while not job.finished.wait(_POLL_SECONDS):
                waiting(job)
                self._poll()
        finally:
            with self._lock:
                job.waiters.remove(caller)
                if caller:
                    caller.calling -= 1
                self._dispatch()
        if caller:
            self._checkpoint(caller, 0)
        return job.outcome.get()

    def _join(self, results: Results, key: Hashable, compute: Callable[[], Any], pace: Pace, caller: Job | None) -> Job:
        job = self._jobs.get((results, key))
        if job is None:
            account = caller.account if caller else _Account(self._clock())
            job = self._jobs[results, key] = Job(key, compute, results, pace, account, nested=caller is not None)
        elif caller and caller.serves(job):
            raise RuntimeError(f"The job {key!r} waits for itself.")
        elif (job.pace, pace) == ("slow", "quick"):
            job.pace = pace
        job.waiters.append(caller)
        if caller:
            caller.calling += 1
            self._pause(caller)
        self._dispatch()
        return job

    def _work(self, job: Job) -> None:
        current_job.set(job)
        try:
            with progress.watched(lambda share: self._checkpoint(job, share)):
                job.outcome = Outcome(job.compute())
            job.results.put(job.key, job.outcome)
        except InputError as error:
            job.outcome = Outcome(error=bare_copy(error))
            job.results.put(job.key, job.outcome)
        except progress.Abandoned:
            job.outcome = Outcome(error=progress.Abandoned())
        except BaseException as error:
            # Those who wait get it, but it is not kept: another try may succeed.
            job.outcome = Outcome(error=error)
        with self._lock:
            self._pause(job)
            if not job.abandoned:
                del self._jobs[job.results, job.key]
            job.finished.set()
            self._dispatch()

    def _checkpoint(self, job: Job, share: float) -> None:
        job.share = max(job.share, share)
        if job.running and self._clock() - job.last_heard >= _TURN_SECONDS:
            with self._lock:
                self._pause(job)
                self._dispatch()
        while not (job.running or job.calling or job.abandoned or job.turn.wait(_POLL_SECONDS)):
            self._poll()
        if job.abandoned:
            raise progress.Abandoned

    def _poll(self) -> None:
        """Notices what only time has changed. Of all the threads that wait, one looks."""
        if (now := self._clock()) - self._last_dispatch >= _TURN_SECONDS:
            self._last_dispatch = now
            with self._lock:
                self._dispatch()

    def _pause(self, job: Job) -> None:
        if job.running and job.pace != "waiting":
            job.account.used += self._clock() - job.last_heard
        job.running = False
        job.turn.clear()

    def _dispatch(self) -> None:
        now = self._last_dispatch = self._clock()
        self._drop_unwanted(now)
        running = [job for job in self._jobs.values() if job.running and job.pace != "waiting"]
        ready = [job for job in self._jobs.values() if not (job.running or job.calling) and job.unwanted_since is None]
        for job in sorted(ready, key=lambda job: job.rank(now)):
            if job.pace == "waiting":
                self._resume(job, now)
            elif self._may_run(job, running, ready, now):
                self._resume(job, now)
                running.append(job)

    def _may_run(self, job: Job, running: list[Job], ready: list[Job], now: float) -> bool:
        slow = job.rank(now)[0]
        if job.begun or job.nested:
            running = [other for other in running if now - other.last_heard < _SILENT_SECONDS]
        # Quick work does not wait for slow work to reach its next checkpoint.
        ahead = running if slow else [other for other in running if not other.rank(now)[0]]
        if len(ahead) >= self._turns or len(running) > self._turns:
            return False
        half_done = len(running) + sum(other.begun and not other.running for other in ready)
        return job.begun or half_done < self._turns + (_MOST_PAUSED_FOR_SLOW if slow else _MOST_PAUSED_FOR_QUICK)

    def _drop_unwanted(self, now: float) -> None:
        for name, job in list(self._jobs.items()):
            if job.wanted:
                job.unwanted_since = None
            elif not (job.begun or job.waiters):
                del self._jobs[name]
            elif job.unwanted_since is None:
                job.unwanted_since = now
            # Running work stays until its next checkpoint: a rerun can still join it, where it would start a twin.
            elif now - job.unwanted_since > _GRACE_SECONDS and not job.running:
                job.abandoned = True
                del self._jobs[name]

    def _resume(self, job: Job, now: float) -> None:
        job.running, job.last_heard = True, now
        job.turn.set()
        if not job.begun:
            job.begun = True
            threading.Thread(target=self._work, args=(job,), name="ordlib job", daemon=True).start()
