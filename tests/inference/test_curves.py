from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from ordlib import Laplace, Uniform, theoretical_distribution
from ordlib.inference.curves import closest_q, expected_probabilities
from ordlib.patterns import labels

REFERENCE = Path(__file__).parents[1] / "reference"


def test_four_point_curve_meets_the_reference_theta():
    reference = pd.read_csv(REFERENCE / "theta.csv")
    found = expected_probabilities(reference["q"], 4)[:, labels(4).index("0321")]
    assert found == pytest.approx(reference["theta"].to_numpy() / 8, abs=1e-6)


def test_longer_patterns_meet_the_reference_and_lead_back_to_its_q():
    reference = pd.read_csv(REFERENCE / "qgaussian_d5_d6.csv", dtype={"pattern": str})
    for (dim, q), rows in reference.groupby(["dim", "q"]):
        probabilities = rows.sort_values("pattern")["probability"].to_numpy()
        assert expected_probabilities(q, dim)[0] == pytest.approx(probabilities, abs=1e-4)
        assert closest_q(probabilities / probabilities.sum(), dim)[0] == pytest.approx(q, abs=0.01)


def test_laplace_steps_are_exactly_a_q_gaussian_at_four_points_only():
    # The reference θ passes 1/4 at q = 1.6605.
    q, distance = closest_q(theoretical_distribution(Laplace(), 4).probabilities, 4)
    assert q == pytest.approx(1.6605, abs=5e-4)
    assert distance < 1e-4
    assert closest_q(theoretical_distribution(Laplace(), 6).probabilities, 6)[1] > 0.01


def test_a_law_beyond_the_range_lands_exactly_on_its_edge():
    assert closest_q(theoretical_distribution(Uniform(), 4).probabilities, 4)[0] == -1


@pytest.mark.parametrize("dim", [4, 5, 6])
def test_every_row_is_a_distribution(dim):
    table = expected_probabilities(np.linspace(-1, 2.9, 500), dim)
    assert table.min() >= 0
    assert table.sum(axis=1) == pytest.approx(1)
