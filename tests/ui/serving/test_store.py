import sys
import weakref

import numpy as np
import pytest
import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.testing.v1 import AppTest

from ordlib.checks import InputError
from ordlib.ui import jobs
from ordlib.ui import upload_store as store
from ordlib.ui.serving import internals, visitors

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
    monkeypatch.setattr(visitors, "everyone", weakref.WeakSet())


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


def test_a_visitors_memory_comes_back_two_minutes_after_they_leave_and_not_after_a_short_break(monkeypatch):
    ann, bob, away = Guest(), Guest(), {"ann"}
    for name, guest in {"ann": ann, "bob": bob}.items():
        guest.put("a", 5)
        guest.app.session_state["visitor"].session = name
    result = ann.do(lambda: weakref.ref(jobs.run("key", lambda: np.zeros(10))))
    monkeypatch.setattr(internals, "has_left", lambda session: session in away)

    assert not visitors.sweep(0) and not visitors.sweep(100)
    away.clear()
    assert not visitors.sweep(110)
    away.add("ann")
    assert not visitors.sweep(130) and not visitors.sweep(240)
    assert result() is not None and bob.put("b", 5)

    assert visitors.sweep(260)
    assert result() is None and bob.put("b", 5) is None
    assert list(bob.do(store.kept)) == ["a", "b"]


def test_streamlits_own_copy_of_an_upload_is_released():
    def take():
        if file := st.file_uploader("File"):
            context = get_script_run_ctx()
            before = len(context.uploaded_file_mgr.get_files(context.session_id, [file.file_id]))
            store.release([file])
            found.append((before, len(context.uploaded_file_mgr.get_files(context.session_id, [file.file_id]))))

    guest, found = Guest(), []
    guest.do(take)
    guest.app.file_uploader[0].set_value(("a.csv", b"1\n2\n", "text/csv")).run()
    assert found == [(1, 0)]


def test_pages_go_on_working_if_streamlit_moves_its_private_parts(monkeypatch):
    def use_everything():
        with monkeypatch.context() as patch:
            patch.setitem(sys.modules, "streamlit.runtime.scriptrunner", None)
            store.put("a", 1, 1)
            store.release([])
            return store.kept(), jobs.run("key", lambda: 2), visitors.visitor().session

    assert Guest().do(use_everything) == ({"a": 1}, 2, None)
