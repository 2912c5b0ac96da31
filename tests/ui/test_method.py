"""The Method page."""

from collections import Counter

import numpy as np
import pytest

from ordlib.inference.families import FAMILIES
from ordlib.report import race_words
from ordlib.report.race_words import standing
from ordlib.teaching.estimator_race import ESTIMATORS, EstimatorRace
from ordlib.teaching.law_race import LawRace
from ordlib.ui import teaching_settings
from ordlib.ui.views.method import estimator_contest
from tests.ui.analyzing import charts, plain, press
from tests.ui.pages import open_link, prose


def minimum(traces):
    return next(trace["x"][0] for trace in traces if trace.get("mode") == "markers")


def test_the_sentence_names_losses_first_and_calls_a_small_difference_level():
    errors = {"paper": 0.3, "pooled": 0.1, "likelihood": 0.5, "quantile ratio": 0.09, "Hill": 0.05}
    race = EstimatorRace(1, {name: np.array([1 + error]) for name, error in errors.items()})
    assert standing(race) == (
        "Here the pooled patterns **lose to** Hill's estimator, **are level with** the quantile ratio, "
        "and **beat** the likelihood."
    )


def test_a_win_with_a_huge_error_is_not_sold_as_a_success():
    race = EstimatorRace(-1, {name: np.array([1.0 if name == "pooled" else 2.4]) for name in ESTIMATORS})
    assert standing(race).endswith("Their own error of 2.0 leaves q all but unknown.")


def test_patterns_lose_to_the_likelihood_on_gaussian_steps_and_beat_it_with_outliers():
    app = open_link("method?true_q=1")
    assert "**lose to** the likelihood" in prose(app)
    press(app, "A few outliers")
    assert "**beat** the likelihood" in prose(app)
    *rows, truth = charts(app)["estimators"]
    assert (len(rows), truth["x"]) == (len(ESTIMATORS), [1.5, 1.5])


def test_a_class_that_opens_one_link_runs_one_race(monkeypatch):
    calls = []

    def compare(q, length, share, *, seed):
        calls.append((q, length, share, seed))
        return EstimatorRace(q, {name: np.array([q + 0.1]) for name in ESTIMATORS})

    monkeypatch.setattr(estimator_contest, "race_estimators", compare)
    for _ in range(2):
        open_link("method?true_q=0.35&sample=500&outliers=2&seed=77")
    assert calls == [(0.35, 500, 0.02, 77)]


@pytest.mark.parametrize(
    ("impostor", "finding"),
    [
        ("laplace", "No q-Gaussian fits: the peak is too sharp"),
        ("ticks", "0.01"),
        ("times", "uneven times"),
        ("skew", "skewed to the right"),
    ],
)
def test_each_impostor_lands_near_five_thirds_and_is_exposed(impostor, finding):
    app = open_link(f"method?topic=impostors&impostor={impostor}")
    assert minimum(charts(app)["impostor"]) == pytest.approx(5 / 3, abs=0.15)
    assert finding in plain(app)
    assert app.subheader[0].value.startswith("Half a disguise" if impostor == "skew" else "A full disguise")
    if impostor in ("ticks", "times"):
        # Both are Gaussian walks, and q of 5,000 Gaussian steps has an error of about 0.06.
        assert minimum(charts(app)["corrected"]) == pytest.approx(1, abs=0.18)


def test_the_formulas_and_the_limits_open():
    formulas = open_link("method?topic=formulas")
    assert prose(formulas).count("$$") == 16 and all(family.name in prose(formulas) for family in FAMILIES.values())
    assert all(rf"\tfrac{{1}}{{{part}}}" in prose(formulas) for part in (8, 16, 24, 48))
    assert "The inverse cubic law is q = 3/2" in prose(open_link("method?topic=limits"))


def test_hill_is_out_of_the_race_when_it_reads_only_outliers():
    race = EstimatorRace(1, {name: np.array([1.1]) for name in ESTIMATORS}, outliers=250, hill_is_blind=True)
    assert standing(race) == (
        "Here the pooled patterns **are level with** the likelihood and the quantile ratio. "
        "Over 90% of the steps that Hill's estimator reads are outliers, so its error is luck."
    )


def test_an_estimator_that_stops_at_its_edge_is_named():
    race = EstimatorRace(2.7, {name: np.array([2.5, 2.4] if name == "paper" else [2.6, 2.8]) for name in ESTIMATORS})
    assert standing(race).endswith("distorts the error: the paper's method at 2.5.")


@pytest.mark.parametrize(
    ("token", "clean", "spoiled"),
    [
        ("5.0", 5, 5),
        ("20", 10, 10),
        ("inf", 10, 10),
        (".5%", 0.5, 0.5),
        ("0.08", 0.1, 0.1),
        ("0.0", 0, 0.1),
        ("-3", 0, 0.1),
        ("nan", 0, 0.5),
        ("many", 0, 0.5),
    ],
)
def test_any_share_of_outliers_in_a_link_opens_on_the_nearest_stop(token, clean, spoiled):
    assert (teaching_settings.OUTLIERS.parse(token), teaching_settings.LAW_OUTLIERS.parse(token)) == (clean, spoiled)


def test_the_likelihood_names_clean_laws_better_and_patterns_those_among_outliers():
    app = open_link("method?topic=laws&sample=2000")
    assert [title.value for title in app.subheader] == ["Clean steps", "With 10 outliers in 2,000 steps"]
    assert prose(app).index("**The likelihood wins") < prose(app).index("**Patterns win,**")
    patterns, likelihood = charts(app)["race-spoiled"]
    assert patterns["x"][0] > 0.6 > likelihood["x"][0]


def test_the_outcome_of_a_race_comes_from_its_answers():
    share = 1 / len(FAMILIES)
    right = {true: Counter({true: 10}) for true in FAMILIES}
    stuck = {true: Counter(stable=10) for true in FAMILIES}
    nearly = right | {"stable": Counter(stable=9, qgaussian=1)}

    def outcome(patterns, likelihood):
        return race_words.outcome(LawRace({"patterns": patterns, "likelihood": likelihood}, 10, 0))

    assert outcome(stuck, right) == f"**The likelihood wins,** 100% to {share:.0%}."
    assert outcome(right, nearly) == f"**Patterns win narrowly,** 100% to {1 - share / 10:.0%}."
    assert outcome(right, right) == "**A tie,** 100% to 100%."
