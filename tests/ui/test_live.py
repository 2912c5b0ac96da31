"""What Python computes for the live pictures. tests/browser/test_live.py checks that it is what gets drawn."""

import numpy as np
import pytest

from ordlib import QGaussian, SkewedQGaussian, pattern_distribution, theoretical_distribution, walk_distribution
from ordlib.teaching.experiment import Experiment
from ordlib.ui.live import growth
from ordlib.ui.live.histogram import light_simulations
from ordlib.ui.live.picture import STOPS
from ordlib.ui.live.step_pictures import walk_picture
from tests import naive


@pytest.mark.parametrize(
    ("family", "law", "dim", "centering"),
    [("qgaussian", QGaussian, 4, "median"), ("skewed", SkewedQGaussian, 3, "mean")],
)
def test_theory_at_every_stop_is_that_of_its_q(family, law, dim, centering):
    for q, frame in zip(STOPS, light_simulations(family, dim, centering), strict=True):
        exact = theoretical_distribution(law(q), dim, centering="median" if q >= 2 else centering)
        np.testing.assert_allclose(frame["theory"], exact.probabilities, atol=1e-4)


def test_the_bars_glide_from_stop_to_stop():
    """Independent samples of 100,000 steps would differ by about √(2 × 0.125 / 100,000) = 0.0016 in the first bar."""
    bars = np.array([frame["bars"] for frame in light_simulations("qgaussian", 4, "median")])
    assert np.abs(np.diff(bars[:, 0])).max() < 0.0002


@pytest.mark.parametrize(
    ("q", "dim", "delay", "column"),
    [(1.2, 3, 1, "value"), (1.2, 6, 1, "value"), (1.2, 4, 30, "value"), (2.9, 4, 1, "rank")],
)
def test_each_window_of_the_walk_has_the_pattern_that_lights_it(q, dim, delay, column):
    picture = walk_picture(Experiment("skewed", q, dim, "median", 1_000, 2, delay, 3))
    points, span = picture.table[column], (dim - 1) * delay
    windows = [points[start : start + span + 1 : delay] for start in range(points.size - span)]
    ranks = ["".join(map(str, window.argsort().argsort())) for window in windows]
    assert [naive.all_labels(dim)[code] for code in picture.frame["codes"]] == ranks


@pytest.mark.parametrize("q", [-1, 1, 2.2, 2.5, 2.9])
def test_a_walk_is_drawn_in_its_order_and_no_jump_flattens_it(q):
    picture = walk_picture(Experiment("qgaussian", q, 4, "median", 1_000, 2, 1, 0))
    heights, values = picture.frame["heights"], picture.table["value"]
    gaps = np.diff(heights[picture.table["rank"].argsort()])
    assert gaps.min() >= 0 and gaps.max() < 1 / 4
    assert picture.frame["shortened"] == [q > 1]
    if q <= 1:
        np.testing.assert_allclose(heights, (values - values.min()) / np.ptp(values), atol=1e-5)


@pytest.mark.parametrize("summed", [False, True])
def test_the_growing_histogram_counts_the_steps_so_far(summed):
    steps = QGaussian(1.5).sample(growth.LENGTH, seed=0)
    stages = dict(zip(growth.STAGES, growth.growing(1.5, summed)[1].stages, strict=True))

    def shares(count):
        some = steps[:count]
        return (walk_distribution(some, centering="none") if summed else pattern_distribution(some)).probabilities

    assert not stages[2]["bars"].any()
    np.testing.assert_allclose(stages[30]["bars"], shares(30) * (27 + summed) / (117 + summed), atol=1e-5)
    for count in (120, growth.LENGTH):
        np.testing.assert_allclose(stages[count]["bars"], shares(count), atol=1e-5)
