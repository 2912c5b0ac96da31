import numpy as np
import pytest

from ordlib import Laplace, QGaussian, SkewedQGaussian, theoretical_distribution
from ordlib.charts.histogram import histogram


def test_the_magnified_table_holds_what_is_plotted():
    """Laplace steps give 0321 the probability 1/32, and 0123 has 1/8 under every symmetric law."""
    laplace, gaussian = theoretical_distribution(Laplace()), theoretical_distribution(QGaussian(1))
    chart = histogram(laplace, gaussian, role="Data", magnified=True)
    differences = dict(zip(chart.table["pattern"], chart.table["data_difference"], strict=True))
    assert (differences["0123"], differences["0321"]) == pytest.approx((0, 1 / 32 - gaussian["0321"]))
    (moving,) = chart.figure.select_traces({"name": "Data"})
    np.testing.assert_array_equal(moving.y, chart.table["data_difference"][list(moving.x)])
    assert not chart.table["theory_difference"].any()


@pytest.mark.parametrize("dim", [2, 4, 5, 6])
def test_pointing_at_a_column_names_its_pattern_and_nothing_else_answers(dim):
    laplace = theoretical_distribution(Laplace(), dim)
    (pointed,) = (trace for trace in histogram(laplace, laplace).figure.data if trace.hoverinfo != "skip")
    assert {text.split("<")[1].split()[-1] for text in pointed.hovertext} == set(laplace.labels)
    assert not any("±" in text for text in pointed.hovertext)
    assert f"Simulation {2 ** (1 - dim):.4f}" in pointed.hovertext[0]


def test_a_mark_that_leaves_the_axis_is_labeled_though_its_bar_stays():
    theory = theoretical_distribution(SkewedQGaussian(1.95), 3, centering="mean")
    chart = histogram(theoretical_distribution(QGaussian(1), 3), theory, symmetric=False)
    assert [(note.x, note.text) for note in chart.figure.layout.annotations] == [(5, f"▲{theory['210']:.2f}")]
