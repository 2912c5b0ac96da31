import time
import weakref

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from ordlib.checks import InputError
from ordlib.ui import jobs
from ordlib.ui import upload_store as store
from ordlib.ui.streamlit_internals import Arrival, Session

MB = 2**20


def page(actions, results):
    if actions:
        results.append(actions[-1]())


class Guest:
    def __init__(self):
        self._actions, self._results = [], []
        self.app = AppTest.from_function(page, args=(self._actions, self._results), default_timeout=60)

    def do(self, action):
        self._actions.append(action)
        assert not self.app.run().exception, self.app.exception[0]
        return self._results.pop()

    @property
    def session(self):
        return self.app.session_state["shelf"].session

    def put(self, name, megabytes):
        """The refusal, if there is one."""

        def attempt():
            try:
                return store.put(name, f"{megabytes} MB", megabytes * MB)
            except InputError as error:
                return str(error)

        return self.do(attempt)


@pytest.fixture(autouse=True)
def ten_megabytes(monkeypatch):
    monkeypatch.setenv("ORDLIB_UPLOAD_BUDGET_MB", "10")
    monkeypatch.setattr(store, "_shelves", weakref.WeakSet())


@pytest.fixture
def away(monkeypatch):
    """The guests whose browsers are disconnected."""
    guests = []
    monkeypatch.setattr(Session, "has_left", lambda session: any(guest.session is session for guest in guests))
    return guests


def test_past_the_budget_a_new_upload_is_refused_and_nobody_loses_theirs():
    ann, bob = Guest(), Guest()
    assert (ann.put("a", 6), bob.put("a", 3)) == (None, None)
    assert bob.put("b", 2) == (
        "The server has no room for it now: it needs 2 MB of memory, and 1 MB of the 10 MB for all visitors' uploads "
        "is free. Remove one of your files, or upload a smaller file."
    )
    assert "when other visitors have left" in bob.put("a", 5)
    assert "allows 10 MB for all uploads together" in bob.put("b", 11)
    assert (ann.do(store.kept), bob.do(store.kept)) == ({"a": "6 MB"}, {"a": "3 MB"})


def test_replacing_or_removing_a_file_frees_its_room():
    ann, bob = Guest(), Guest()
    assert (ann.put("a", 6), ann.put("a", 10)) == (None, None)
    assert bob.put("b", 1)
    ann.do(lambda: store.remove("a"))
    assert bob.put("b", 10) is None


@pytest.mark.parametrize("text", ["lots", "-1", "nan", "inf", "20 MB"])
def test_a_budget_that_is_no_number_is_named(monkeypatch, text):
    monkeypatch.setenv("ORDLIB_UPLOAD_BUDGET_MB", text)
    assert f"ORDLIB_UPLOAD_BUDGET_MB is “{text}”" in Guest().put("a", 1)


def test_removing_a_file_drops_the_results_that_hold_its_series():
    ann = Guest()
    result = ann.do(lambda: weakref.ref(jobs.run("key", lambda: np.zeros(10))))
    assert result() is not None
    ann.do(lambda: store.remove("a"))
    assert result() is None


def test_a_visitors_files_go_two_minutes_after_they_leave_and_not_after_a_short_break(away):
    ann, bob, now = Guest(), Guest(), time.monotonic()
    ann.put("a", 5), bob.put("a", 5)
    assert not store.sweep(now)
    away.append(ann)
    assert not store.sweep(now + 100)
    away.clear()
    assert not store.sweep(now + 110)
    away.append(ann)
    assert not store.sweep(now + 220)
    assert store.sweep(now + 240)
    assert (ann.do(store.kept), list(bob.do(store.kept))) == ({}, ["a"])


def test_the_files_of_those_who_have_left_give_way_but_only_as_far_as_that_helps(away):
    ann, bob, eve, ann_after_a_reload = guests = [Guest() for _ in range(4)]
    for guest in guests[:3]:
        guest.put("a", 3)
    away.extend([ann, bob])
    assert "7 MB of the 10 MB" in ann_after_a_reload.put("a", 8)
    assert ann_after_a_reload.put("a", 4) is None
    assert [list(guest.do(store.kept)) for guest in (ann, bob, eve)] == [[], ["a"], ["a"]]


def test_a_file_that_no_page_has_taken_counts_and_is_dropped_if_there_is_no_room():
    ann, bob = Guest(), Guest()
    ann.do(store.kept)
    for name, megabytes in {"fits.csv": 7, "too much.csv": 4}.items():
        ann.session.files.add_file(ann.session.id, Arrival(name, name, "text/csv", bytes(megabytes * MB)))
    assert store.sweep(time.monotonic())
    assert [arrival.name for arrival in ann.session.arrivals()] == ["fits.csv"]
    assert "3 MB of the 10 MB" in bob.put("b", 4)
    [(name, cause)] = ann.do(store.take_refusals)
    assert name == "too much.csv" and "no room" in cause
