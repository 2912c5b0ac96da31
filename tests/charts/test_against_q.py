import pytest

from ordlib import QGaussian, SkewedQGaussian, simulate, theoretical_distribution
from ordlib.charts.against_q import probability_curves


@pytest.mark.parametrize("order", [("0231", "0321"), ("0321", "0231")])
def test_figure_2_has_the_papers_dots_for_0231_and_squares_for_0321(order):
    theory, found = {1: theoretical_distribution(QGaussian(1))}, {1: simulate(QGaussian(1), length=250)}
    chart = probability_curves({label: label for label in order}, theory, found, span=(0.02, 0.042))
    symbols = {trace.name: trace.marker.symbol for trace in chart.figure.data}
    assert (symbols["0231, simulation"], symbols["0321, simulation"]) == ("circle", "square-open")


def test_no_line_leaves_the_axis():
    theory = {q: theoretical_distribution(SkewedQGaussian(q), 3, centering="mean") for q in (1, 1.5, 1.95)}
    chart = probability_curves({"012": "012", "210": "210"}, theory, {}, span=(0.2, 0.3))
    low, high = chart.figure.layout.yaxis.range
    assert low <= theory[1.95]["012"] < 0.2 and 0.3 < theory[1.95]["210"] <= high
