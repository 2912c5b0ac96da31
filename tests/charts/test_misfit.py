from itertools import pairwise
from math import prod

import numpy as np
import pytest

from ordlib import Laplace, QGaussian, asymmetry_test, fit_q, shape_test, walk_distribution
from ordlib.charts.misfit import best_patterns, shape_misses, turning_patterns


def test_the_turning_patterns_are_those_counted_in_the_walk():
    steps = np.random.default_rng(0).exponential(size=200_000)
    table, counted = turning_patterns(asymmetry_test(steps)).table, walk_distribution(steps, 3)
    assert table["data"] == pytest.approx([counted[label] for label in table["pattern"]], abs=0.003)


def laplace_probability(label):
    """Denoncourt's formula (arXiv:1907.07172), from how many steps cross each gap between ranks."""
    steps = [sorted(step) for step in pairwise(map(int, label))]
    return 1 / prod(2 * sum(low <= gap < high for low, high in steps) for gap in range(len(steps)))


def test_the_data_and_laplace_theory_are_both_drawn_as_an_excess_over_the_q_gaussian():
    test = shape_test(Laplace().sample(2000, seed=1))
    bars, _, laplace, _ = shape_misses(test).figure.data
    for miss, bar, mark in zip(test.misses, bars.y, laplace.y, strict=True):
        assert (1 + bar) * miss.expected == pytest.approx(test.observed[miss.label])
        assert (1 + mark) * miss.expected == pytest.approx(laplace_probability(miss.label))


@pytest.mark.parametrize("dim", [4, 6])
def test_the_small_chart_has_six_patterns_that_q_moves(dim):
    fit = fit_q(QGaussian(1.8).sample(2000, seed=0), dim)
    figure = best_patterns(fit).figure
    labels, (data, bell, theory) = figure.layout.xaxis.ticktext, figure.data[:3]
    assert [data.y, theory.y] == [tuple(each[label] for label in labels) for each in (fit.observed, fit.expected)]
    assert len(set(labels)) == 6
    assert (np.abs(np.divide(theory.y, bell.y) - 1) > 0.05).all()
