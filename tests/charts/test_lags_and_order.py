import numpy as np
import pytest

from ordlib import plot
from ordlib.charts.lags_and_order import order_chart
from ordlib.inference.memory import memory_test


def test_persistence_raises_the_patterns_with_no_turn_which_come_first():
    noise = np.random.default_rng(0).normal(size=5001)
    test = memory_test(noise[1:] + noise[:-1])
    chart = order_chart(test)
    band, bars, _ = chart.figure.data
    assert chart.table["pattern"][:2] == ["0123", "3210"]
    assert bars.y[0] == pytest.approx(test.observed["0123"] / test.shuffled["0123"] - 1)
    assert (bars.y[:2] > band.y[:2] / 2).all()
    assert (bars.y[-10:] < 0).all()
    low, high = chart.figure.layout.yaxis.range
    assert low < bars.y.min() < bars.y.max() < high


def test_an_echo_is_plotted_at_its_lag():
    noise = np.random.default_rng(0).normal(size=5007)
    figure = plot(memory_test(noise[7:] + noise[:-7]))
    band, bars = figure.data
    # The rank correlation of Gaussian steps whose correlation is 1/2.
    assert bars.y[6] == pytest.approx(6 / np.pi * np.arcsin(1 / 4), abs=0.04)
    assert band.y[6] / 2 < 0.1
    assert [(note.x, note.text) for note in figure.layout.annotations] == [(7, "<b>Lag 7</b>")]
