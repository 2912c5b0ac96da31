import weakref

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from ordlib.checks import InputError
from ordlib.ui import jobs
from ordlib.ui import upload_store as store

MB = 2**20


def page(actions, results):
    from ordlib.ui.progress_bar import reserve_place

    reserve_place()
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


def test_each_visitor_has_a_cap_of_their_own_and_a_refusal_loses_nothing():
    ann, bob = Guest(), Guest()
    assert (ann.put("a", 6), bob.put("a", 9)) == (None, None)
    assert "It needs 2 MB of memory, and your earlier uploads leave 1 MB of the 10 MB" in bob.put("b", 2)
    assert "allows each visitor 10 MB" in bob.put("a", 11)
    assert (ann.do(store.kept), bob.do(store.kept)) == ({"a": "6 MB"}, {"a": "9 MB"})


def test_a_replaced_file_counts_once_and_a_removed_one_still_counts():
    ann = Guest()
    assert (ann.put("a", 6), ann.put("a", 8)) == (None, None)
    ann.do(lambda: store.remove("a"))
    assert ann.do(store.kept) == {} and "Reload the page" in ann.put("b", 3)
