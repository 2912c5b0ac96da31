from itertools import permutations

import numpy as np
import pytest

from ordlib.inference.pooling import counts_by_block, pooled_probabilities, shuffled_indices
from ordlib.patterns import labels


def pattern_of(steps):
    return "".join(map(str, np.argsort(np.argsort(np.cumsum([0, *steps])))))


@pytest.mark.parametrize(("length", "shuffles"), [(100, 7), (256, 30), (70_000, 1), (65_536, 4)])
def test_chunks_hold_whole_shuffles(length, shuffles):
    uses = np.zeros(length, dtype=int)
    # D = 2 needs no overlap, so every index is seen once a shuffle.
    for indices in shuffled_indices(length, shuffles, 2, np.random.default_rng(0)):
        uses += np.bincount(indices, minlength=length)
    assert uses.min() == uses.max() >= shuffles


def test_no_window_is_lost_between_chunks():
    chunks = shuffled_indices(100_000, 1, 6, np.random.default_rng(0))
    assert sum(len(indices) - 4 for indices in chunks) == 100_000 - 4


def test_pooling_tends_to_the_average_over_all_triples():
    steps = np.random.default_rng(1).standard_cauchy(40)
    patterns = [pattern_of(triple) for triple in permutations(steps, 3)]
    exact = [patterns.count(label) / len(patterns) for label in labels(4)]
    assert pooled_probabilities(steps, 4, 40_000, np.random.default_rng(2)) == pytest.approx(exact, abs=1.5e-3)


def test_block_counts_match_a_naive_count():
    steps = np.random.default_rng(3).standard_normal(120)
    naive = np.zeros((10, 120))
    for indices in shuffled_indices(120, 6, 5, np.random.default_rng(4)):
        for window in np.lib.stride_tricks.sliding_window_view(indices, 4):
            np.add.at(naive, (window // 12, labels(5).index(pattern_of(steps[window]))), 1)
    assert np.array_equal(counts_by_block(steps, 5, 6, np.arange(0, 121, 12), np.random.default_rng(4)), naive)
