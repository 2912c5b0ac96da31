from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from ordlib import QGaussian, TimeSeries, analyze
from ordlib.analysis.difference import Difference, Differences, compare_each
from ordlib.charts.bell import bell_chart
from ordlib.charts.law_fits import density_chart, family_curves
from ordlib.charts.many_series import difference_chart, summary_chart
from ordlib.inference.law_comparison import compare_laws, compare_quietly


@pytest.fixture(scope="module")
def laplace():
    return compare_laws(np.random.default_rng(0).laplace(0, 0.01, 20_000))


def test_a_curve_dips_into_its_band_only_if_its_family_fits(laplace):
    traces = family_curves(laplace).figure.data
    dips = {curve.name: min(curve.y) < band.y[0] for band, curve in zip(traces[::3], traces[1::3], strict=True)}
    assert dips == {fit.family.name: not fit.ruled_out for fit in laplace.fits.values()}
    assert not dips["q-Gaussian"]


def test_the_data_and_their_law_are_drawn_at_the_true_density(laplace):
    figure = density_chart(laplace).figure
    assert figure.layout.yaxis.type == "log"
    for trace in (figure.data[0], figure.data[2]):
        x, y = np.array(trace.x), np.array(trace.y)
        assert y[abs(x) < 0.03] == pytest.approx(stats.laplace(0, 0.01).pdf(x[abs(x) < 0.03]), rel=0.25)


def test_the_bell_curve_has_the_steps_median_size_in_their_own_units():
    steps = 3 + 0.5 * np.random.default_rng(0).standard_t(3, 5000)
    figure = bell_chart(analyze(steps, kind="steps")).figure
    bell = stats.norm(np.median(steps), stats.median_abs_deviation(steps, scale="normal"))
    x, y = np.array(figure.data[1].x), np.array(figure.data[1].y)
    assert y[abs(x - 3) < 2] == pytest.approx(bell.pdf(x[abs(x - 3) < 2]), rel=1e-3)
    assert (figure.layout.yaxis.type, figure.layout.xaxis.tickformat) == ("log", None)
    assert bell_chart(analyze(np.exp(steps.cumsum() / 1000), kind="prices")).figure.layout.xaxis.tickformat == "~%"


def test_rain_is_drawn_without_its_zeros_and_with_no_bell_curve():
    rng = np.random.default_rng(0)
    rain = np.where(rng.random(3000) < 0.45, 0, rng.gamma(0.8, 6, 3000)).round(1)
    figure = bell_chart(analyze(rain, kind="steps")).figure
    assert [trace.name for trace in figure.data] == ["Data"]
    assert figure.layout.xaxis.title.text == "Value<br>The zeros are not drawn."
    assert -3 < figure.layout.xaxis.range[0] < np.quantile(rain, 0.99) < figure.layout.xaxis.range[1]


@pytest.mark.parametrize("steps", [np.arange(200) % 2, np.eye(200)[0], np.linspace(0, 1, 200), 2.0 ** np.arange(200)])
def test_odd_steps_are_drawn_too(steps):
    laws = compare_quietly(steps)
    for chart in (family_curves(laws), density_chart(laws), bell_chart(analyze(steps, kind="steps"))):
        assert np.isfinite(chart.figure.layout.yaxis.range).all()


def test_differences_are_marked_by_their_adjusted_p_value_and_names_stay_text():
    analyses = (analyze(np.random.default_rng(0).normal(size=200), kind="steps"),) * 2
    tested = [
        Difference((name, "A"), analyses, None, None, 0.3, (0.1, 0.6), p)
        for name, p in (("<b>B</b>", 0.06), ("C", 0.02))
    ]
    found = Differences("A", (*tested, Difference(("D", "A"), analyses, None, "no_q")))
    figure = difference_chart(found).figure
    assert {trace.name: trace.y for trace in figure.data} == {"Not clear, allowing for 2 tests": (0,), "Differs": (1,)}
    assert figure.data[1].error_x.array + figure.data[1].error_x.arrayminus == pytest.approx((0.3, 0.2))
    assert figure.layout.yaxis.ticktext[::2] == ("&lt;b&gt;B&lt;/b&gt;  <b>+0.30</b>", "D  <b>no test</b>")
    # Each passes alone, but Holm's allowance doubles the smaller p-value.
    both = Differences("A", (replace(tested[0], p_value=0.03), replace(tested[1], p_value=0.04)))
    assert [trace.name for trace in difference_chart(both).figure.data] == ["Not clear, allowing for 2 tests"]
    assert not difference_chart(found.differences[2]).figure.data


def test_the_density_names_the_steps_that_it_does_not_draw_in_their_unit():
    steps = np.random.default_rng(0).normal(size=1000)
    steps[500] = -250
    times = pd.date_range("2020", periods=1010, freq="h").delete(range(100, 110))
    title = bell_chart(analyze(TimeSeries("air", steps.cumsum(), times, "levels", unit="°F"))).figure.layout.xaxis.title
    assert title.text.split("<br>") == [
        "Change (°F)",
        "Beyond the axis: 1 step, out to −250 °F.",
        "Left out by corrections: 1 step.",
    ]


@pytest.mark.parametrize(
    ("kinds", "lengths", "texts"),
    [(["prices"] * 2, (0.03, 0.06), ("3.0%", "6.0%")), (["prices", "levels"], (0, 0), ("3.0%", "0.060 °F"))],
)
def test_rare_sizes_stand_beside_q_and_are_bars_only_in_one_unit(kinds, lengths, texts):
    shared = {"q": 1.5, "low": 1.4, "high": 1.6, "caveat": None, "one_in": 100, "horizon": 1}
    shared |= dict.fromkeys(("fall", "rise", "bell"))
    table = pd.DataFrame({"name": ["a", "b"], "kind": kinds, "unit": [None, "°F"], "size": [0.03, 0.06]} | shared)
    bars = summary_chart(table.set_axis([7, 3])).figure.data[-1]
    assert (bars.x, bars.y, bars.text) == (lengths, (0, 1), texts)


def test_the_difference_chart_gives_the_ratio_of_the_rare_sizes_where_they_differ():
    def scaled(factor, seed):
        return analyze(factor * QGaussian(1.4).sample(3000, seed=seed), kind="steps")

    found = compare_each(scaled(1, 0), [scaled(1, 1), scaled(3, 2)], names=["first", "alike", "triple"])
    alike, triple = (note.text for note in difference_chart(found).figure.layout.annotations)
    assert alike == "size not clear"
    assert float(triple.removeprefix("<b>size × ").removesuffix("</b>")) == pytest.approx(3, rel=0.2)


def test_a_chart_of_several_series_words_their_caveats():
    caveats = {"a": "First.", "b": None, "c": "First.", "d": "Second.", "e": "Third.", "f": "Fourth."}
    table = pd.DataFrame({"name": list(caveats), "q": 1.5, "low": 1.4, "high": 1.6, "caveat": list(caveats.values())})
    title = summary_chart(table).figure.layout.xaxis.title.text
    assert "a and c: First.<br>d: Second.<br>e: Third.<br>Other caveats apply to f." in title
