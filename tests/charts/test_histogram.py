import numpy as np
import pytest

from ordlib import Laplace, QGaussian, theoretical_distribution
from ordlib.charts.histogram import histogram
from ordlib.charts.histogram_layout import HistogramLayout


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
def test_pointing_names_each_bars_own_pattern(dim):
    laplace = theoretical_distribution(Laplace(), dim)
    chart = histogram(laplace, laplace, role="Data", symmetric=False)
    (bars,) = chart.figure.select_traces({"name": "Data"})
    assert dict(zip(bars.customdata, bars.y, strict=True)) == {label: laplace[label] for label in bars.customdata}
    assert len(bars.y) == {2: 2, 4: 24}.get(dim, 16) and len(chart.table["pattern"]) == len(laplace.labels)


@pytest.mark.parametrize("dim", [5, 6])
def test_long_patterns_are_shown_by_the_straight_ones_and_those_that_move_most(dim):
    light, heavy = (theoretical_distribution(QGaussian(q), dim).probabilities for q in (1, 2))
    first, *movers, last = HistogramLayout(dim).order
    change = (heavy - light)[movers]
    assert light[[first, last]] == pytest.approx(2.0 ** (1 - dim))
    assert (change[0], change[-1]) == pytest.approx((max(heavy - light), min(heavy - light)))
    assert (change[:7] > 0).all() and (change[7:] < 0).all()
