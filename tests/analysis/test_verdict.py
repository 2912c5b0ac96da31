import re

import numpy as np
import pytest

from ordlib.analysis import analyze, findings
from ordlib.analysis.result import doubt_of
from ordlib.analysis.verdict import verdict
from ordlib.data.prepared import Finding
from ordlib.data.series import Note
from ordlib.inference.asymmetry import AsymmetryTest
from ordlib.inference.fit import QFit
from tests.data.made_up import clustered, dated, draws, prices


def fit(q, interval):
    return QFit(q, interval, np.empty(0), np.empty(0), 4, "pooled", None)


def sentences(text):
    return len(re.findall(r"\.( [A-Z0-9]|$)", text))


@pytest.mark.parametrize(
    ("q", "interval", "meaning"),
    [
        (0.2, (-0.1, 0.5), "bounded steps"),
        (1.05, (0.9, 1.2), "cannot be told from Gaussian"),
        # The inverse cubic law is q = 3/2.
        (1.5, (1.4, 1.6), "tail P(|step| > x) falls with exponent 3.0"),
    ],
)
def test_says_what_q_means_in_three_sentences(q, interval, meaning):
    text = verdict(fit(q, interval), [], [])
    assert text.startswith(f"q = {q:.2f} (95% interval {interval[0]:.2f} to {interval[1]:.2f}).")
    assert meaning in text
    assert sentences(text) == 3


def test_a_fault_in_the_data_comes_before_the_test_that_it_fails():
    found = [Finding("gaps", "", "Gaps."), Finding("shape", "", "Shape."), Finding("uneven_times", "", "Uneven.")]
    assert verdict(fit(1.6, (1.5, 1.7)), [], found).endswith("face value. Uneven.")


def test_a_doubt_in_the_reading_reaches_the_verdict():
    assert "read in another way" in verdict(fit(1.6, (1.5, 1.7)), [Note("number_style", "")], [])


def test_a_narrow_failure_changes_the_verdict_without_a_note():
    (found,) = findings.of_tests(None, AsymmetryTest(0.03, "left", 0.48))
    assert found.text is None
    assert "narrowly fail the asymmetry test (p = 0.03" in verdict(fit(1.6, (1.5, 1.7)), [], [found])


@pytest.mark.parametrize(
    ("law", "code", "doubt"),
    [("laplace", "shape", "Laplace steps, with no power tail, fit better"), ("exponential", "skew", "to the right")],
)
def test_an_impostor_of_five_thirds_is_exposed(law, code, doubt):
    found = analyze(getattr(np.random.default_rng(0), law)(size=5000))
    assert code in [note.code for note in found.notes]
    assert doubt in doubt_of(found)
    assert found.verdict.endswith(f"face value. {doubt_of(found)}")
    assert "do not take it at face value" in found.verdict
    assert sentences(found.verdict) == 3


def test_an_edge_is_a_bound():
    text = analyze(np.random.default_rng(0).beta(0.7, 0.7, 2000), kind="steps").verdict
    assert text.startswith("No q: ")
    assert "bound" in text
    assert sentences(text) <= 3


def test_clean_series_get_no_note_beyond_the_tests_own_two_percent():
    noted = [analyze(dated(prices(q, 1000, seed))).notes for q in (1, 1.5) for seed in range(10)]
    assert {note.code for notes in noted for note in notes} <= {"shape", "skew"}
    assert sum(map(bool, noted)) <= 2


def test_clustering_is_a_doubt_and_a_note_if_the_series_is_short_too():
    good = fit(1.6, (1.5, 1.7))
    (long,), (short,) = (findings.of_clustering(clustered(count), good) for count in (5000, 500))
    assert (long.text, short.code) == (None, "short")
    assert "interval" in long.doubt
    assert not findings.of_clustering(draws(2), good)
