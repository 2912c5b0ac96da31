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
from ordlib.data.examples import load_example
from ordlib.data.series import TimeSeries
from ordlib.notes import Note, Severity, strongest
from ordlib.report.answer import verdict_of
from tests.data.made_up import dated, draws, on_ticks, prices, sessions

TIME = np.arange(5000)


def said(analysis):
    verdict = verdict_of(analysis)
    return {"headline": verdict.headline} | {line.topic: line.text for line in verdict.lines}


def judged(steps, **options):
    return said(analyze(steps, kind="steps", **options))


def codes(analysis):
    return [note.code for note in analysis.notes]


def test_meaning_comes_first_then_each_side_in_its_unit_and_then_q():
    found = analyze(dated(draws(1.5).cumsum(), "10min").rename("depth (cm)"))
    headline, size, q, tail = found.verdict.splitlines()
    steps = np.sort(draws(1.5)[1:])
    bell = np.median(abs(steps - np.median(steps))) * stats.norm.isf(0.01) / stats.norm.isf(0.25)
    assert headline == "Large changes are far more common than a bell curve allows."
    assert size == (
        f"One 10-minute span in 100 fell by {-steps[49]:.1f} cm or more, and one rose by {steps[-50]:.1f} cm. "
        f"A bell curve of the same median size would say {bell:.1f} cm."
    )
    assert q == "q = {:.2f} (95% interval {:.2f} to {:.2f}), where 1 is a bell curve.".format(found.q, *found.interval)
    assert tail.startswith(f"Tail. Changes twice as large are about {2**found.tail.exponent:.0f} times as rare")


def test_the_opening_example_gives_each_side_in_ordinary_percent_and_says_when():
    index = load_example("sp500")
    changes = np.sort(index.values[1:] / index.values[:-1] - 1)
    found = analyze(index)
    assert f"One day in 100 fell by {-changes[50]:.1%} or more, and one rose by {changes[-51]:.1%}." in found.verdict
    assert re.search(r"Half of the \d+ largest came between September 2008 and \w+ 2009", found.verdict)
    assert len(str(found).splitlines()) <= 6 and len(str(found).split()) <= 120


def test_one_event_is_not_told_as_a_law():
    quake = draws(1) * (1 + 60 * np.exp(-np.abs(TIME - 3000) / 40))
    lines = judged(quake)
    assert lines["headline"].startswith("One event") and "tail" not in lines
    first, last = (int(row.replace(",", "")) for row in re.findall(r"row ([\d,]+\d)", lines["when"]))
    assert 2850 < first < 3000 < last < 3150


@pytest.mark.parametrize("settings", [{"start": "2013-07", "end": "2013-07"}, {}, {"cycle": None}])
def test_more_common_never_stands_over_equal_numbers_and_the_tail_is_that_of_the_tests(settings):
    found = analyze(load_example("weather"), **settings)
    lines = said(found)
    *sides, bell = map(float, re.findall(r"([\d.]+) °F", lines["size"]))
    assert len(sides) == 2 and (max(sides) > bell or found.heavy_tails == "no")
    quoted = re.findall(r"exponent ([\d.]+\d)", lines.get("tail", ""))
    fits = (found.tail, found.tail.gains, found.tail.losses)
    assert set(quoted) <= {f"{fit.exponent:.1f}" for fit in fits if fit and fit.exponent}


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
    assert "the ordinary values follow a bell curve" in lines["why"]


def test_with_a_drift_no_rise_is_called_a_fall():
    steps = 5 + draws(1, 1001)
    low, high = np.sort(steps[1:])[[9, -10]]
    size = said(analyze(steps.cumsum(), kind="levels"))["size"]
    assert f"changed by {low:.1f} or less, and one {high:.1f} or more" in size


def test_the_papers_q_has_one_decimal():
    assert re.match(r"q = 1\.\d by the paper's method", judged(draws(1.5, 1500), method="paper")["q"])


def test_the_tail_is_measured_and_not_derived_from_q():
    # Shrinking some steps sharpens the peak and raises q, but leaves the exponent at 3.
    steps = draws(1.5, 20_000) * np.where(np.arange(20_000) % 7, 1, 0.1)
    found = analyze(np.random.default_rng(0).permutation(steps))
    assert (3 - found.fit.q) / (found.fit.q - 1) < 1.6
    exponent, low, high = map(float, re.search(r"exponent (\S+) \((\S+) to (\S+)\)", found.verdict).groups())
    assert low < 3 < high and exponent == pytest.approx(3, abs=0.6)


def test_laplace_steps_are_named_in_the_table_and_get_no_exponent():
    steps = np.random.default_rng(0).laplace(size=20_000)
    assert summarize([steps])["law"][0] == "exponential power"
    assert judged(steps).keys() == {"headline", "size", "q"}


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
    claims = np.random.default_rng(0).pareto(1.5, 2000) + 1
    lines = said(analyze(claims))
    assert lines["q"].startswith("No q. The values reach out to one side")
    assert float(re.search(r"was (\S+) or more", lines["size"])[1]) == pytest.approx(np.sort(claims)[-20], abs=0.5)
    low, high = map(float, re.search(r"\((\S+) to (\S+)\)", lines["tail"]).groups())
    assert low < 1.5 < high


@pytest.mark.parametrize("index", [None, pd.date_range("2000", periods=3000)])
def test_real_zeros_are_counted_and_are_no_fault(index):
    rain = np.where(
        np.random.default_rng(1).random(3000) < 0.45, 0, np.random.default_rng(0).gamma(0.8, 6, 3000)
    ).round(1)
    found = analyze(pd.Series(rain, index))
    assert found.verdict.startswith(f"{np.mean(rain == 0):.0%} of the values are zero")
    assert f"was {np.sort(rain)[-30]:.0f} or more." in found.verdict
    assert found.corrections.empty
    assert not re.search("fault|q =|rounded|would say", str(found))


def test_the_nights_of_sunshine_are_not_taken_for_filled_rows():
    hours = np.arange(2400)
    sunshine = np.maximum(np.sin(2 * np.pi * hours / 24), 0).round(2) * np.random.default_rng(0).gamma(5, size=2400)
    found = analyze(dated(sunshine, "h"))
    assert (found.series.kind, len(found.steps)) == ("steps", 2400)
    assert found.verdict.startswith(f"{np.mean(sunshine == 0):.0%} of the values are zero")


def test_where_no_law_comes_near_there_is_no_q():
    found = analyze(np.random.default_rng(0).exponential(size=5000) - 1)
    assert said(found)["q"] == "No q. The steps are lopsided, so q does not describe them."
    assert (found.q, found.interval) == (None, None)


def test_no_bell_curve_is_matched_where_ties_decide_the_patterns():
    rng = np.random.default_rng(0)
    for steps in (rng.choice([-1.0, 1.0], 2000), np.where(rng.random(3000) < 0.9, 0, draws(1, 3000))):
        found = analyze(steps, kind="steps")
        assert (found.q, found.heavy_tails, found.claims.laws) == (None, "unknown", None)
        assert "would say" not in found.verdict and found.sizes["bell"].isna().all()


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
    low, high = map(float, re.search(r"^Falls .* \((\S+) to (\S+)\)", tail).groups())
    assert low < 3 < high


def test_a_markets_nights_make_no_tail():
    steps = draws(1, 60 * 78) * np.where(np.arange(60 * 78) % 78, 1, 10)
    found = analyze(pd.Series(100 * np.exp(0.001 * steps.cumsum()), sessions(60), name="Close"))
    assert (found.heavy_tails, found.tail.exponent, found.recorded.heavy_tails) == ("no", None, "yes")
    assert "Left out 59 steps across nights" in said(found)["corrected"]
    assert "We left out 59 steps across nights" in publish.methods_paragraph(found)


def test_a_tail_made_of_gaussians_is_put_down_to_calm_and_wild_times():
    why = judged(np.exp(0.1 * lfilter([1], [1, -0.98], draws(1, seed=1))) * draws(1))["why"]
    assert float(re.match(r"Mostly because calm and wild .* nearby values q is (\d\.\d+)", why)[1]) < 1.15


def test_a_horizon_names_its_span_and_counts_only_steps_that_do_not_overlap():
    walk = draws(1).cumsum()
    found = analyze(dated(walk, "h"), horizon=10)
    assert said(found)["size"].startswith("One 10-hour span in 20 fell")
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
    series = pd.Series((draws(1, 2000)[1:] * np.diff(times.asi8) ** 0.5).cumsum(), times[1:])
    found, caveat = analyze(series, skip_gaps=False), "waits between the values are uneven"
    assert said(found)["headline"].endswith("but see the caveat")
    assert str(found).count(caveat) == 1
    record = json.loads(export.result_json(found))
    outlets = (
        record["caveat"],
        summarize([series], skip_gaps=False)["caveat"][0],
        publish.latex_table(found),
        publish.methods_paragraph(found),
    )
    assert all(caveat in text for text in outlets)


def test_the_strongest_note_is_the_first_of_the_most_severe():
    notes = [Note(str(place), severity=Severity(level)) for place, level in enumerate([0, 1, 2, 2, 1])]
    assert strongest(notes).code == "2"
    assert strongest(notes[:1]) is None


def test_an_edge_is_a_bound():
    lines = judged(np.random.default_rng(0).uniform(-1, 1, 3000))
    assert "rarer" in lines["headline"] and lines["q"].startswith("q is at most")


def test_coarse_rounding_is_answered_at_a_horizon_that_the_headline_names():
    walk = dated((0.4 * draws(1).cumsum()).round(), "h")
    found = analyze(walk)
    assert analyze(walk, horizon=1).q is None
    assert found.caveat is None and said(found)["headline"].startswith(f"Over {found.horizon} hours, no sign")


def test_clean_series_get_no_note():
    assert not any(analyze(dated(prices(q, 1000, seed)), kind="prices").notes for q in (1, 1.5) for seed in range(10))


def test_a_notebook_shows_the_verdict_and_keeps_a_name_and_a_unit_as_text():
    found = analyze(TimeSeries("<img src=x> $a$", draws(1.5, 600), kind="steps", unit="<b>&"))
    shown = found._repr_html_()
    assert "&lt;img src=x&gt; $a$" in shown and "&lt;b&gt;&amp;" in shown
    assert verdict_of(found).headline in shown


def test_leaps_too_few_on_each_side_are_given_for_both_together():
    """36 stops make 72 of 5,000 steps: over one in 100 together, and under it on each side."""
    flow = 100 + draws(1).cumsum() / 50
    for start in np.random.default_rng(1).choice(np.arange(50, 4950, 10), 36, replace=False):
        flow[start : start + 2] = 0
    size = np.quantile(np.abs(np.diff(flow)), 0.99)
    assert f"in 100 changed by {size:.0f} or more, up or down" in analyze(flow, kind="levels").verdict
