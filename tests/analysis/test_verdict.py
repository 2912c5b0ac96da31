"""The verdict on steps whose truth is known, made with NumPy and SciPy alone."""

import re

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

from ordlib.analysis import analyze
from ordlib.analysis.verdict import verdict_of
from ordlib.data.examples import EXAMPLES, load_example
from ordlib.data.series import TimeSeries
from ordlib.report.note import Note, Severity, strongest
from tests.data.made_up import clustered, dated, draws, on_ticks, prices, sessions


def judged(steps, **options):
    return verdict_of(analyze(steps, kind="steps", **options))


def codes(analysis):
    return [note.code for note in analysis.notes]


def test_the_text_is_a_headline_and_a_line_for_each_question():
    found = analyze(draws(1.5))
    headline, *lines = found.verdict.splitlines()
    assert headline == "q = {:.2f} (95% interval {:.2f} to {:.2f}).".format(found.fit.q, *found.fit.interval)
    assert [line.split(".")[0] for line in lines] == ["Law", "Tail", "Order"]


def test_the_papers_q_has_one_decimal():
    assert re.match(r"q = 1\.\d by the paper's method", judged(draws(1.5), method="paper").headline)


def test_the_tail_is_measured_and_not_derived_from_q():
    # Shrinking some steps sharpens the peak and raises q, but leaves the exponent at 3.
    steps = draws(1.5, 20_000) * np.where(np.arange(20_000) % 7, 1, 0.1)
    found = analyze(np.random.default_rng(0).permutation(steps))
    assert (3 - found.fit.q) / (found.fit.q - 1) < 1.6
    exponent, low, high = map(float, re.search(r"exponent (\S+) \((\S+) to (\S+)\)", found.verdict).groups())
    assert low < 3 < high and exponent == pytest.approx(3, abs=0.6)
    assert "faster than this q would imply" in found.verdict


def test_laplace_steps_are_named_and_get_no_exponent():
    found = analyze(np.random.default_rng(0).laplace(size=20_000))
    verdict = verdict_of(found)
    assert verdict.law.startswith("No q-Gaussian fits: the peak is too sharp. Only an exponential power")
    assert "nearly Laplace" in verdict.law
    assert verdict.tail.startswith("No exponent")
    assert "shape" in codes(found)
    assert not re.search(r"\b[0-5]{6}\b", str(found))


def test_one_law_is_named_only_when_the_others_are_ruled_out():
    lines = [judged(draws(1.5, 30_000, seed)).law for seed in range(6)]
    # The true law is ruled out one time in twenty, so three times in six with a probability of 0.2%.
    assert sum(line.startswith("A q-Gaussian fits, and the other three laws are ruled out.") for line in lines) >= 4
    assert "300 steps are too few to tell them apart" in judged(draws(1.5, 300)).law
    assert "cannot be told from Gaussian" in judged(draws(1)).law


def test_where_no_law_comes_near_the_headline_has_no_q():
    found = analyze(np.random.default_rng(0).exponential(size=5000))
    verdict = verdict_of(found)
    assert verdict.headline.startswith("No law comes near") and not re.search(r"\d", verdict.headline)
    assert "skewed to the right" in verdict.law
    assert "skew" in codes(found)


def test_no_law_is_named_where_ties_decide_the_patterns():
    rng = np.random.default_rng(0)
    for steps in (rng.choice([-1.0, 1.0], 2000), np.where(rng.random(3000) < 0.9, 0, draws(1, 3000))):
        verdict = judged(steps)
        assert verdict.fault and verdict.law.startswith("Cannot tell")


def test_independent_steps_that_are_mostly_zero_are_not_said_to_cluster():
    samples = (
        np.where(np.random.default_rng([seed, 1]).random(3000) < 0.93, 0, draws(1, 3000, seed)) for seed in range(20)
    )
    assert not any(analyze(steps).memory.clusters for steps in samples)


def test_two_even_clusters_are_seldom_called_skewed():
    signs = (np.random.default_rng([seed, 1]).choice([-2, 2], 150) for seed in range(20))
    assert sum("skewed" in judged(sign + draws(1, 150, seed)).law for seed, sign in enumerate(signs)) <= 3


def test_where_the_sides_differ_the_heavier_one_is_measured():
    steps = np.where(draws(1, 20_000, seed=1) > 0, np.abs(draws(1, 20_000)), -np.abs(draws(1.5, 20_000)))
    low, high = map(float, re.search(r"losses .* \((\S+) to (\S+)\)", judged(steps).tail).groups())
    assert low < 3 < high


def test_the_tail_is_measured_again_without_the_nights():
    steps = draws(1, 60 * 78) * np.where(np.arange(60 * 78) % 78, 1, 10)
    verdict = verdict_of(analyze(pd.Series(100 * np.exp(0.001 * steps.cumsum()), sessions(60), name="Close")))
    assert "Without 59 steps across gaps there is none" in verdict.tail
    assert verdict.tail_label.endswith("or none without gaps")


@pytest.mark.parametrize(
    ("weight", "words"),
    [(0.12, "persist a little"), (-0.12, "reverse a little"), (0.9, "persist strongly")],
)
def test_steps_that_persist_or_reverse(weight, words):
    found = analyze(lfilter([1], [1, -weight], draws(1)), kind="steps")
    assert words in verdict_of(found).order
    assert ("correlated" in codes(found)) == (weight == 0.9)


def test_a_tail_made_of_gaussians_is_put_down_to_volatility():
    steps = np.exp(0.1 * lfilter([1], [1, -0.98], draws(1, seed=1))) * draws(1)
    assert "most of the heavy tail is changing volatility" in judged(steps).order


def test_independent_steps_are_seldom_said_to_have_memory_even_on_a_tick():
    walks = [
        values for seed in range(10) for values in (prices(1.5, 1000, seed), on_ticks(prices(1.5, 1000, seed), 0.3))
    ]
    # At 5% of false alarms, more than three in twenty have a probability of 1.6%.
    assert sum(verdict_of(analyze(values)).order.startswith("No memory") for values in walks) >= 17


def test_a_fault_in_the_data_comes_before_the_three_answers():
    times = pd.Timestamp("2024") + pd.to_timedelta(np.random.default_rng(1).exponential(60, 2000).cumsum(), unit="s")
    verdict = verdict_of(analyze(pd.Series(prices(count=2000), times)))
    assert verdict.headline.endswith("not to be taken at face value")
    assert [line.topic for line in verdict.lines] == ["data", "law", "tail", "order"]
    assert "uneven" in verdict.fault


def test_the_strongest_note_is_the_first_of_the_most_severe():
    notes = [Note(str(place), "", severity=Severity(level)) for place, level in enumerate([0, 1, 2, 2, 1])]
    assert strongest(notes).code == "2"
    assert strongest(notes[:1]) is None


def test_an_edge_is_a_bound():
    text = analyze(np.random.default_rng(0).beta(0.7, 0.7, 2000), kind="steps").verdict
    assert text.startswith("No q: ")
    assert "bound" in text


def test_clean_series_get_no_note_beyond_the_tests_own_two_percent():
    noted = [analyze(dated(prices(q, 1000, seed)), kind="prices").notes for q in (1, 1.5) for seed in range(10)]
    assert {note.code for notes in noted for note in notes} <= {"shape", "skew"}
    assert sum(map(bool, noted)) <= 2


def test_clustering_is_a_note_only_if_the_series_is_short_too():
    long, short = (analyze(clustered(count)) for count in (5000, 500))
    assert "cluster" in verdict_of(long).order
    assert ("short" in codes(long), "short" in codes(short)) == (False, True)


@pytest.mark.parametrize("token", EXAMPLES)
def test_the_examples_verdicts_are_short_and_claim_no_power_law(token):
    verdict = analyze(load_example(token)).verdict
    assert len(verdict) <= 410
    assert "power law" not in verdict


def test_a_notebook_shows_the_verdict_and_keeps_a_name_as_text():
    found = analyze(TimeSeries("<img src=x> $a$", draws(1.5, 600), kind="steps", notes=(Note("column", "<b>&"),)))
    shown = found._repr_html_()
    assert "&lt;img src=x&gt; $a$" in shown and "&lt;b&gt;&amp;" in shown
    assert verdict_of(found).headline in shown
