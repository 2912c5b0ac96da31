"""The verdict on steps whose truth is known, made with NumPy and SciPy alone."""

import json
import re

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.signal import lfilter

from benchmarks.evidence.answer import FINANCE
from ordlib import publish, summarize
from ordlib.analysis import analyze, export
from ordlib.analysis.claims import verdict_of
from ordlib.data.examples import load_example
from ordlib.data.series import TimeSeries
from ordlib.notes import Note, Severity, strongest
from ordlib.report.answer import size_text
from tests.data.made_up import clustered, dated, draws, on_ticks, prices, sessions

TIME = np.arange(5000)


def said(analysis):
    verdict = verdict_of(analysis)
    return {"headline": verdict.headline} | {line.topic: line.text for line in verdict.lines}


def judged(steps, **options):
    return said(analyze(steps, kind="steps", **options))


def codes(analysis):
    return [note.code for note in analysis.notes]


def test_meaning_comes_first_then_the_size_and_then_q():
    found = analyze(dated(draws(1.5).cumsum(), "h"))
    headline, size, q, *lines = found.verdict.splitlines()
    assert headline == "Large changes are far more common than a bell curve allows."
    rare, bell = re.fullmatch(
        r"One hour in 100 changed by more than (\S+)\. A bell curve would say (\S+)\.", size
    ).groups()
    assert float(rare) == pytest.approx(stats.t(3).isf(0.005), rel=0.15)
    assert float(bell) == pytest.approx(3.82 * stats.t(3).ppf(0.75), rel=0.07)
    assert q == "q = {:.2f} (95% interval {:.2f} to {:.2f}), where 1 is a bell curve.".format(
        found.fit.q, *found.fit.interval
    )
    assert {line.split(".")[0] for line in lines} <= {"Law", "Tail", "Order"}


def test_the_opening_example():
    """The sizes are those of NumPy's quantiles on the bundled file. The release's verdict had 407 characters."""
    verdict = analyze(load_example("sp500")).verdict
    assert "One day in 100 moved by more than 4.2%. A bell curve would say 2.0%." in verdict
    assert len(verdict) < 407


@pytest.mark.parametrize(
    ("size", "kind", "text"),
    [
        (0.0423, "prices", "4.2%"),
        (np.log(2), "prices", "a factor of 2.00"),
        (12345.6, "levels", "12,346"),
        (0.00312, "steps", "0.0031"),
    ],
)
def test_a_size_is_told_in_its_own_units(size, kind, text):
    assert size_text(size, kind) == text


def test_a_short_series_says_once_how_much_it_would_take():
    lines = judged(draws(1, 300))
    assert lines.keys() == {"headline", "size", "q"}
    assert lines["headline"].endswith("but 300 values are few") and lines["size"].startswith("One value in 20 ")
    needed = int(re.search(r"About ([\d,]+) values", lines["q"])[1].replace(",", ""))
    low, high = analyze(draws(1, needed), kind="steps").fit.interval
    assert 0.07 < (high - low) / 2 < 0.3
    assert judged(draws(1, 50)).keys() == {"headline", "q"}
    assert judged(np.ones(300)).keys() == {"headline"}


def test_a_gaussian_bulk_with_a_few_far_steps_gets_both_told():
    steps = draws(1, 20_000)
    steps[::300] *= 8
    lines = judged(np.random.default_rng(0).permutation(steps))
    assert "far more common" in lines["headline"] and "in 1,000" in lines["size"]
    assert "do follow a bell curve" in lines["law"]


def test_a_drift_is_not_called_a_change():
    assert "differed from the usual change" in said(analyze((5 + draws(1, 1000)).cumsum(), kind="levels"))["size"]


def test_the_papers_q_has_one_decimal():
    assert re.match(r"q = 1\.\d by the paper's method", judged(draws(1.5, 1500), method="paper")["q"])


def test_the_tail_is_measured_and_not_derived_from_q():
    # Shrinking some steps sharpens the peak and raises q, but leaves the exponent at 3.
    steps = draws(1.5, 20_000) * np.where(np.arange(20_000) % 7, 1, 0.1)
    found = analyze(np.random.default_rng(0).permutation(steps))
    assert (3 - found.fit.q) / (found.fit.q - 1) < 1.6
    exponent, low, high = map(float, re.search(r"exponent (\S+) \((\S+) to (\S+)\)", found.verdict).groups())
    assert low < 3 < high and exponent == pytest.approx(3, abs=0.6)


def test_laplace_steps_are_named_once_and_get_no_exponent():
    found = analyze(np.random.default_rng(0).laplace(size=20_000))
    assert said(found)["law"] == "No q-Gaussian fits: the peak is too sharp. It is nearly Laplace."
    assert "tail" not in said(found) and "shape" in codes(found)
    assert str(found).count("No q-Gaussian fits") == 1


def test_a_narrow_failure_is_not_stated():
    found = analyze(draws(1.5, seed=1))
    assert 0.01 < found.shape.p_value < 0.05
    assert "q-Gaussian" not in str(found)


def test_a_temperature_is_studied_by_its_differences_in_its_own_words():
    values = 12 + 8 * np.sin(2 * np.pi * TIME / 365) + 0.6 * lfilter([1], [1, -0.8], draws(1))
    found = analyze(values)
    assert found.series.kind == "levels" and found.fit.interval[0] < 1 < found.fit.interval[1]
    assert found.verdict.startswith("No sign") and found.caveat is None


def test_finance_is_spoken_of_for_prices_only():
    values = on_ticks(prices(1.5, 30 * 78), 0.25)
    values[1000:] /= 2
    closes = pd.Series(values, sessions(30), name="Close")
    assert {"split", "night"} <= set(FINANCE.findall(str(analyze(closes))))
    for kind in (None, "levels", "steps"):
        found = analyze(closes.rename("depth"), kind=kind)
        assert not FINANCE.findall(str(found) + publish.latex_table(found).replace("closest", ""))


def test_values_with_one_side_get_their_tail():
    found = analyze(np.random.default_rng(0).pareto(1.5, 2000) + 1)
    lines = said(found)
    assert "one side" in lines["headline"] and not re.search(r"\d", lines["q"]) and "law" not in lines
    assert float(re.search(r"at least (\d+)", lines["size"])[1]) == pytest.approx(100 ** (1 / 1.5), rel=0.3)
    low, high = map(float, re.search(r"\((\S+) to (\S+)\)", lines["tail"]).groups())
    assert low < 1.5 < high


@pytest.mark.parametrize("index", [None, pd.date_range("2000", periods=3000)])
def test_real_zeros_are_counted_and_are_no_fault(index):
    rain = np.where(
        np.random.default_rng(1).random(3000) < 0.45, 0, np.random.default_rng(0).gamma(0.8, 6, 3000)
    ).round(1)
    found = analyze(pd.Series(rain, index))
    assert found.verdict.startswith(f"{np.mean(rain == 0):.0%} of the values are zero")
    assert f"others was {np.median(rain[rain > 0]):.1f}." in found.verdict
    assert f"at least {np.quantile(rain, 0.99):.0f}." in found.verdict
    assert not re.search("fault|q =|rounded|would say", str(found))


def test_the_nights_of_sunshine_are_not_taken_for_filled_rows():
    hours = np.arange(2400)
    sunshine = np.maximum(np.sin(2 * np.pi * hours / 24), 0).round(2) * np.random.default_rng(0).gamma(5, size=2400)
    found = analyze(dated(sunshine, "h"))
    assert (found.series.kind, len(found.steps)) == ("steps", 2400)
    assert found.verdict.startswith(f"{np.mean(sunshine == 0):.0%} of the values are zero")


def test_where_no_law_comes_near_there_is_no_q():
    found = analyze(np.random.default_rng(0).exponential(size=5000) - 1)
    lines = said(found)
    assert "q" not in lines and "lopsided" in lines["headline"] and "nearly all of them high values" in lines["size"]
    assert "skewed to the right" in lines["data"] and "skew" in codes(found)


def test_no_law_is_named_where_ties_decide_the_patterns():
    rng = np.random.default_rng(0)
    for steps in (rng.choice([-1.0, 1.0], 2000), np.where(rng.random(3000) < 0.9, 0, draws(1, 3000))):
        lines = judged(steps)
        assert "data" in lines and not {"law", "q"} & lines.keys()
        assert "cannot be set against" in lines["headline"] and "would say" not in lines["size"]


@pytest.mark.parametrize("dim", [3, 4])
def test_steps_that_are_nearly_all_zero_get_no_size_of_zero(dim):
    assert "size" not in judged(np.append(np.zeros(2997), [1, -1, 2]), dim=dim)
    assert judged(np.append(np.zeros(2999), 5), dim=dim)["headline"].startswith("Over 99% of the values are zero")


def test_independent_steps_that_are_mostly_zero_are_not_said_to_cluster():
    samples = (
        np.where(np.random.default_rng([seed, 1]).random(3000) < 0.93, 0, draws(1, 3000, seed)) for seed in range(20)
    )
    assert not any(analyze(steps).memory.clusters for steps in samples)


def test_two_even_clusters_are_seldom_called_skewed():
    signs = (np.random.default_rng([seed, 1]).choice([-2, 2], 150) for seed in range(20))
    misfits = (analyze(sign + draws(1, 150, seed), kind="steps").laws.misfit for seed, sign in enumerate(signs))
    assert sum(misfit in ("skew_left", "skew_right") for misfit in misfits) <= 3


def test_where_the_sides_differ_the_heavier_one_is_measured():
    steps = np.where(draws(1, 20_000, seed=1) > 0, np.abs(draws(1, 20_000)), -np.abs(draws(1.5, 20_000)))
    tail = said(analyze(steps.cumsum(), kind="levels"))["tail"]
    low, high = map(float, re.search(r"falls .* \((\S+) to (\S+)\), more slowly than the rises", tail).groups())
    assert low < 3 < high


def test_the_tail_is_measured_again_without_the_nights():
    steps = draws(1, 60 * 78) * np.where(np.arange(60 * 78) % 78, 1, 10)
    found = analyze(pd.Series(100 * np.exp(0.001 * steps.cumsum()), sessions(60), name="Close"))
    assert "Without 59 steps across gaps there is no exponent" in said(found)["tail"]
    assert "Without 59 steps across gaps there is no exponent" in publish.latex_table(found)


@pytest.mark.parametrize(
    ("weight", "then"), [(0.12, "more rises"), (-0.12, "falls"), (0.9, "more rises (correlation 0.")]
)
def test_steps_that_persist_or_reverse(weight, then):
    found = analyze(lfilter([1], [1, -weight], draws(1)).cumsum(), kind="levels")
    assert f"followed by {then}" in said(found)["order"]
    assert ("correlated" in codes(found)) == (weight == 0.9)


def test_an_echo_is_named_in_the_rows_own_time():
    assert "7 days later" in judged(dated(lfilter([1], [1, 0, 0, 0, 0, 0, 0, -0.8], draws(1)), "D"))["order"]


def test_a_tail_made_of_gaussians_is_put_down_to_runs():
    order = judged(np.exp(0.1 * lfilter([1], [1, -0.98], draws(1, seed=1))) * draws(1))["order"]
    assert float(re.search(r"come in runs\. Among nearby values q is only (\S+)\.", order)[1]) < 1.15


def test_a_season_is_a_caveat_until_it_is_removed():
    steps = draws(1) * (1 + 0.6 * np.sin(2 * np.pi * TIME / 365))
    found = analyze(steps)
    assert "cycle" in said(found)["headline"] and "cycle" in found.caveat and "order" not in said(found)
    freed = analyze(steps, cycle=found.cycle.period)
    assert "no sign" in said(freed)["headline"] and freed.caveat is None
    assert freed.sizes.equals(found.sizes)
    assert "We removed a cycle" in publish.methods_paragraph(freed) and "removed" in publish.latex_table(freed)


def test_a_horizon_names_its_span_and_counts_only_steps_that_do_not_overlap():
    walk = draws(1).cumsum()
    found = analyze(dated(walk, "h"), horizon=10)
    assert said(found)["size"].startswith("One 10-hour span in 20 changed")
    assert found.sizes["size"][0] == pytest.approx(1.96 * np.sqrt(10), rel=0.1)
    assert found.steps == pytest.approx(walk[10:] - walk[:-10]) and found.memory.count == 499
    script = {"values": dated(walk, "h")}
    exec(export.python_lines(found, "series = values"), script)
    assert script["analysis"].verdict == found.verdict


def test_independent_steps_are_seldom_said_to_have_memory_even_on_a_tick():
    walks = [
        values for seed in range(10) for values in (prices(1.5, 1000, seed), on_ticks(prices(1.5, 1000, seed), 0.3))
    ]
    # At 5% of false alarms, more than three in twenty have a probability of 1.6%.
    assert sum(found.rejected or found.clusters for found in (analyze(values).memory for values in walks)) <= 3


def test_a_caveat_changes_the_headline_and_travels_with_q():
    times = pd.Timestamp("2024") + pd.to_timedelta(np.random.default_rng(1).exponential(60, 2000).cumsum(), unit="s")
    series = pd.Series(prices(count=2000), times)
    found = analyze(series)
    assert said(found)["headline"].endswith("but the times are uneven")
    assert str(found).count("The times are uneven") == 1
    record = json.loads(export.result_json(found))
    outlets = (
        record["caveat"],
        summarize([series])["caveat"][0],
        publish.latex_table(found),
        publish.methods_paragraph(found),
    )
    assert all("The times are uneven" in text for text in outlets)


def test_the_strongest_note_is_the_first_of_the_most_severe():
    notes = [Note(str(place), "", severity=Severity(level)) for place, level in enumerate([0, 1, 2, 2, 1])]
    assert strongest(notes).code == "2"
    assert strongest(notes[:1]) is None


def test_an_edge_is_a_bound():
    lines = judged(np.random.default_rng(0).uniform(-1, 1, 3000))
    assert "rarer" in lines["headline"] and lines["q"].startswith("q is at most")


def test_a_longer_horizon_lifts_the_caveat_of_coarse_rounding():
    walk = (0.4 * draws(1).cumsum()).round()
    assert "q" not in said(analyze(walk))
    found = analyze(walk, horizon=30)
    assert found.caveat is None and said(found)["headline"].startswith("No sign")
    assert f"{np.mean(walk[30:] == walk[:-30]):.0%} of the steps are zero" in str(found)


def test_clean_series_get_no_note_beyond_the_tests_own_two_percent():
    noted = [analyze(dated(prices(q, 1000, seed)), kind="prices").notes for q in (1, 1.5) for seed in range(10)]
    assert {note.code for notes in noted for note in notes} <= {"shape", "skew"}
    assert sum(map(bool, noted)) <= 2


def test_clustering_is_a_note_only_if_the_series_is_short_too():
    long, short = (analyze(clustered(count)) for count in (5000, 500))
    assert long.memory.clusters
    assert ("short" in codes(long), "short" in codes(short)) == (False, True)


def test_a_notebook_shows_the_verdict_and_keeps_a_name_as_text():
    found = analyze(TimeSeries("<img src=x> $a$", draws(1.5, 600), kind="steps", notes=(Note("column", "<b>&"),)))
    shown = found._repr_html_()
    assert "&lt;img src=x&gt; $a$" in shown and "&lt;b&gt;&amp;" in shown
    assert verdict_of(found).headline in shown
