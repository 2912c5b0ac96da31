import numpy as np
import pytest

from ordlib.inference.crowding import find_crowding, scan_p_value


def with_large_steps_at(places, length=2000):
    steps = np.random.default_rng(0).normal(size=length)
    steps[places] = 20 * (-1) ** np.arange(len(places))
    return steps


def test_the_shortest_stretch_with_half_of_the_largest_steps():
    found = find_crowding(with_large_steps_at([*range(500, 550, 5), *range(1000, 2000, 100)]))
    assert (found.count, found.held, found.first, found.last) == (20, 10, 500, 545)
    assert found.crowded
    assert not found.one_event


def test_nearly_all_in_one_stretch_are_one_event():
    found = find_crowding(with_large_steps_at([10, *range(500, 590, 5), 1900]))
    assert (found.one_event, found.held, found.first, found.last) == (True, 18, 500, 585)


def test_evenly_spread_steps_do_not_crowd():
    assert not find_crowding(with_large_steps_at(range(0, 2000, 100))).crowded


def test_ties_are_not_broken_by_time():
    assert find_crowding(np.abs(with_large_steps_at(range(0, 2000, 25)))).count == 80
    assert find_crowding(np.random.default_rng(0).integers(1, 6, 2000).astype(float)) is None
    assert find_crowding(np.arange(199.0)) is None


@pytest.mark.parametrize(("count", "share"), [(10, 0.06), (50, 0.26)])
def test_the_p_value_is_that_of_simulation(count, share):
    points, half = np.sort(np.random.default_rng(0).random((100_000, count))), count // 2
    shortest = (points[:, half - 1 :] - points[:, : 1 - half]).min(axis=1)
    assert scan_p_value(half, count, share) == pytest.approx(np.mean(shortest <= share), rel=0.1)
