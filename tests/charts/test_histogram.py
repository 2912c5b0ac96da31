import numpy as np
import pytest

from ordlib import Laplace, QGaussian, theoretical_distribution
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
def test_pointing_names_each_bars_own_pattern(dim):
    laplace = theoretical_distribution(Laplace(), dim)
    chart = histogram(laplace, laplace, role="Data", symmetric=False)
    (bars,) = chart.figure.select_traces({"name": "Data"})
    assert dict(zip(bars.customdata, bars.y, strict=True)) == {label: laplace[label] for label in laplace.labels}
