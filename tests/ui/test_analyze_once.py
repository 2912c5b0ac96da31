import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from ordlib.ui.views.once import Once


def test_visitors_who_ask_at_one_time_share_one_computation():
    once, calls, together = Once(), [], threading.Barrier(8)

    def compute():
        calls.append(1)
        # Long enough for the others to arrive while this is still at work.
        threading.Event().wait(0.1)
        return object()

    def visit(_):
        together.wait()
        return once.get("result", compute)

    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(visit, range(8)))) == len(calls) == 1


def test_an_interrupted_computation_is_left_to_the_next_visitor():
    once = Once()
    with pytest.raises(ZeroDivisionError):
        once.get("result", lambda: 1 / 0)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(once.get, "result", lambda: 2).result(timeout=30) == 2
