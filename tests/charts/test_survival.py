import numpy as np
import pytest
from scipy import stats

from ordlib import analyze
from ordlib.charts.survival import tail_chart
from ordlib.inference.tail import fit_tail
from ordlib.report.captions import of_the_tail
from ordlib.report.vocabulary import Vocabulary

STEPS = np.random.default_rng(0).standard_t(3, 5000)


def curves(chart):
    return {trace.name: trace for trace in chart.figure.data}


def test_the_measured_exponent_and_that_of_q_cannot_be_confused():
    tails = fit_tail(STEPS)
    chart, exponent = tail_chart(tails, 1.69), tails.exponent
    measured = f"Measured: exponent {exponent:.1f} (density {exponent + 1:.1f})"
    assert list(curves(chart)) == ["Rises", "Falls", "Gaussian", measured, "q-Gaussian (q = 1.69): its exponent 1.9"]
    assert chart.figure.layout.xaxis.type == chart.figure.layout.yaxis.type == "log"
    assert set(chart.table["curve"]) == set(curves(chart))


def test_the_laws_share_the_datas_median_size():
    found = curves(tail_chart(fit_tail(STEPS, side="gains"), 1.5))
    for name, law in (("q-Gaussian (q = 1.5): its exponent 3", stats.t(3)), ("Gaussian", stats.norm)):
        assert found[name].y == pytest.approx(2 * law.sf(found[name].x * law.ppf(0.75)))


def test_sides_that_differ_get_a_curve_each():
    steps = np.where(STEPS > 0, STEPS, -np.abs(np.random.default_rng(1).standard_t(1, 5000)))
    chart = tail_chart(fit_tail(steps), words=Vocabulary(gains="gains", losses="losses"))
    assert [name.split(":")[0] for name in curves(chart)][3:] == ["Gains", "Losses"]


@pytest.mark.parametrize("steps", [STEPS.round(), np.maximum(STEPS - 1, 0), np.eye(1, 200)[0]])
def test_nothing_is_zero_on_a_log_axis(steps):
    for tail in (fit_tail(steps), fit_tail(steps, side="losses")):
        table = tail_chart(tail, 0).table
        assert (table["size"] > 0).all()
        assert (table["share"] > 0).all()


def test_the_words_beside_the_chart_name_a_jump_that_it_leaves_out():
    prices = 100 * np.exp(0.01 * np.random.default_rng(0).normal(size=1000).cumsum())
    assert "leave out" not in of_the_tail(analyze(prices, kind="prices"))
    prices[600:] /= 2
    assert "leave out 1 jump" in of_the_tail(analyze(prices, kind="prices"))
