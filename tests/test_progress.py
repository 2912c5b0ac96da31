import pytest

from ordlib.progress import checkpoint, part, tracked, watched


def test_without_a_watcher_a_loop_just_runs():
    with part(0, 0.5):
        checkpoint(0.3)
        assert list(tracked("abc")) == ["a", "b", "c"]


def test_nested_loops_report_shares_of_the_whole():
    shares = []
    with watched(shares.append):
        with part(0, 0.5):
            for _ in tracked(range(2)):
                checkpoint(0.5)
        checkpoint(0.75)
    checkpoint(1)
    assert shares == [0, 0, 0.125, 0.25, 0.375, 0.75]


def test_leaving_a_loop_early_restores_the_part_around_it():
    shares = []
    with watched(shares.append):
        for _ in tracked(range(4)):
            break
        checkpoint(0.5)
    assert shares[-1] == 0.5


def test_a_watcher_stops_work_that_catches_every_exception():
    def watcher(share):
        if share >= 0.5:
            raise KeyboardInterrupt

    seen = []
    with watched(watcher), pytest.raises(KeyboardInterrupt):
        try:
            seen.extend(tracked(range(10)))
        except Exception:
            seen.append("caught")
    assert seen == [0, 1, 2, 3, 4]
