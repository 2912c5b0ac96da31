import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import ordlib
from ordlib import Laplace, PatternDistribution, QGaussian, analyze, simulate
from ordlib.analysis.difference import compare
from ordlib.analysis.horizon_scan import across_horizons
from ordlib.analysis.origins import horizon_q, reach_q, rolling_q
from ordlib.charts.cycle_shape import cycle_chart
from ordlib.plotting import plot


def analysis_of(name, seed=0, count=1500):
    return analyze(pd.Series(QGaussian(1.5).sample(count, seed=seed), name=name), kind="steps")


@pytest.fixture(scope="module")
def first():
    return analysis_of("<b>first</b>")


@pytest.fixture(scope="module")
def second():
    return analysis_of("second", seed=1)


def trace(figure, name):
    return next(found for found in figure.data if found.name == name)


@pytest.mark.parametrize("dim", [2, 4, 5, 7])
def test_a_distribution_of_any_length(first, dim):
    found = ordlib.walk_distribution(first.steps, dim)
    bars = plot(found).data[0]
    assert dict(zip(bars.text, bars.y, strict=True)) == dict(found)


def test_distributions_side_by_side():
    figure = plot(PatternDistribution([1, 0]), PatternDistribution([0.25, 0.75]), names=["up", "down"])
    assert (trace(figure, "up").y, trace(figure, "down").y) == ((1, 0), (0.25, 0.75))


def test_a_simulation_is_drawn_under_the_theory_of_its_own_settings():
    figure = plot(simulate(stats.norm(0.5), 3, delay=4, centering="none", length=2000))
    # Four steps add up to a Gaussian with mean 2 and standard deviation 2.
    rising = stats.norm.cdf(1) ** 2
    assert trace(figure, "Theory").y[0] == pytest.approx(rising, abs=1e-3)
    assert figure.layout.yaxis.range[1] > rising
    assert not any("symmetry" in (found.name or "") for found in figure.data)


def test_one_run_has_no_error_bars_and_a_symmetric_law_marks_what_it_fixes():
    fixed = trace(plot(simulate(Laplace(), runs=1, length=500)), "Fixed by symmetry")
    assert (len(fixed.y), fixed.error_y.array) == (12, None)


def test_a_simulation_with_no_theory_is_drawn_alone():
    found = simulate(QGaussian(2.5), centering="mean", length=500)
    assert list(trace(plot(found), "Simulation").y) == found.mean.probabilities.tolist()


def test_analyses_and_fits_share_their_curves_and_names_stay_text(first, second):
    figure = plot([first, second, second, first.fit])
    curves = {found.name.partition(":")[0]: list(found.y) for found in figure.data if found.mode == "lines+markers"}
    one, other = first.fit.distances.tolist(), second.fit.distances.tolist()
    assert curves == {"&lt;b&gt;first&lt;/b&gt;": one, "second": other, "second (2)": other, "Fit 4": one}


def test_many_analyses_become_rows(first, second):
    assert list(plot(*[first, second] * 4, names=list("abcdefgh")).data[0].x) == [first.fit.q, second.fit.q] * 4


def test_a_series_with_no_curve_is_not_dropped_in_silence(first):
    short = analysis_of("short", count=50)
    with pytest.warns(UserWarning, match=r'"short" has no curve.*At least 100 steps'):
        plot(short, first)
    with pytest.raises(ValueError, match=r"no curve.*At least 100 steps"):
        plot(short)


@pytest.mark.parametrize(
    ("result", "y_title"),
    [
        (lambda found: found.laws, "PJSD"),
        (lambda found: found.tail, "at least that large"),
        (lambda found: found.memory, "shuffled"),
        (lambda found: found.shape, "q-Gaussian"),
        (lambda found: found.asymmetry, "Probability"),
    ],
)
def test_each_test_has_its_own_figure(first, result, y_title):
    assert y_title in plot(result(first)).layout.yaxis.title.text


def test_the_density_under_the_laws(first):
    assert plot(first.laws, view="density").layout.yaxis.title.text == "Density"


@pytest.mark.parametrize("table_of", [reach_q, rolling_q, horizon_q])
def test_the_tables_of_q(first, table_of):
    table = table_of(first)
    np.testing.assert_array_equal(np.array(plot(table).data[2].y, dtype=float), table["q"])


def test_the_steps_and_their_rare_sizes_beside_a_bell_curve(first):
    assert [found.name for found in plot(first, view="density").data] == ["Data", "Bell curve of the same median size"]
    data, bell = plot(first.sizes).data
    assert (data.x, list(data.y), list(bell.y)) == (
        ("1 in 20", "1 in 100"),
        *first.sizes[["size", "bell"]].T.values.tolist(),
    )


def test_a_caveat_travels_with_q(first):
    steps = np.random.default_rng(0).normal(size=1500) * (1 + 0.8 * np.sin(2 * np.pi * np.arange(1500) / 50))
    tide = analyze(pd.Series(steps, name="tide"), kind="steps", cycle=None)
    table = ordlib.summarize([first.series, tide.series], cycle=None)
    for shown in ([tide], [first, tide], [*[first] * 6, tide], [compare(first, tide)], [table]):
        assert tide.caveat in plot(shown).layout.xaxis.title.text.replace("<br>", " ")
    assert [each.name for each in plot(tide.cycle).data] == [each.name for each in cycle_chart(tide.cycle).figure.data]
    assert tide.caveat in str(compare(first, tide))
    assert "<br>" not in plot(first).layout.xaxis.title.text


def test_a_q_that_says_nothing_is_not_marked():
    figure = plot(analyze(np.random.default_rng(0).pareto(1.5, 1500) + 1, kind="steps"))
    assert "circle-open" not in [found.marker.symbol for found in figure.data]
    assert "No q" in figure.layout.annotations[0].text


def test_q_across_horizons(first):
    found = across_horizons(first)
    assert found.table["q"].tolist()[:3] in [list(each.y[:3]) for each in plot(found).data]


def test_a_difference(first, second):
    assert list(plot(compare(first, second)).data[0].x) == pytest.approx([first.fit.q - second.fit.q])


def test_the_figure_does_not_depend_on_streamlits_theme_nor_share_its_layout(first):
    import streamlit  # noqa: F401  It makes a theme of placeholder colors Plotly's default.

    plot(first).layout.template.layout.paper_bgcolor = "black"
    assert plot(first).layout.template.layout.paper_bgcolor == "white"


def test_plotly_is_loaded_by_the_first_call_and_streamlit_never():
    code = """
import sys, ordlib, ordlib.plotting
print("plotly" in sys.modules)
ordlib.plotting.plot(ordlib.PatternDistribution([1, 0]))
print("plotly" in sys.modules, "streamlit" in sys.modules)"""
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parent.parent, text=True)
    assert printed.split() == ["False", "True", "False"]


def test_bad_input_names_its_cause(first):
    two, three = PatternDistribution([1, 0]), PatternDistribution(np.full(6, 1 / 6))
    for results, options, cause in [
        ((), {}, "needs a result"),
        ((np.ones(5),), {}, "not this ndarray"),
        ((pd.DataFrame({"reach": [1]}),), {}, "not this DataFrame"),
        ((first, "name"), {}, "not this str"),
        ((None,), {}, "steps are too few"),
        ((first, two), {}, "share a figure"),
        ((first.tail, first.tail), {}, "each TailFit alone"),
        ((two, three), {}, "D = 2 and D = 3"),
        ((two,) * 7, {}, "at most 6"),
        ((first,), {"names": "x"}, "one name for each"),
        ((first,), {"names": 1}, "one name for each"),
        ((first.fit,), {"view": "density"}, "analysis.laws"),
        ((first.laws,), {"view": "tail"}, "view must be"),
        ((reach_q(first)[:0],), {}, "no rows"),
    ]:
        with pytest.raises(ValueError, match=cause):
            plot(*results, **options)
