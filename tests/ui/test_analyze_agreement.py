"""No two statements on Analyze disagree: each tab's sentences against its chart's numbers, and against the answer."""

import re
from functools import cache

import numpy as np
import pandas as pd
import pytest

from ordlib import analyze
from ordlib.analysis.summary import summary_table
from ordlib.charts.pjsd_figure import pjsd_figure
from ordlib.data.examples import EXAMPLES, load_example
from ordlib.report import captions
from ordlib.report.tables import sizes_in_words
from ordlib.ui.views.analyze.questions import PARTS

UNCORRECTED = {"skip_gaps": False, "skip_faults": False, "cycle": None, "horizon": 1}
CASES = {token: (token, {}) for token in EXAMPLES} | {
    "flights as recorded": ("flights", UNCORRECTED),
    "weather as recorded": ("weather", UNCORRECTED),
    "weather in July": ("weather", {"start": "2013-07", "end": "2013-07"}),
    "sp500 over 16 days": ("sp500", {"horizon": 16}),
    "rain": ("rain", {"kind": "steps"}),
}
NUMBER = r"(-?\d+(?:\.\d+)?)"
each_case = pytest.mark.parametrize("case", CASES)


def rain():
    rng = np.random.default_rng(0)
    return np.where(rng.random(4000) < 0.6, 0, 5 * rng.pareto(2.5, 4000))


@cache
def page(case):
    """The analysis, and each question that has an answer or a chart, by the name of its chart or else its title."""
    token, settings = CASES[case]
    analysis = analyze(rain() if token == "rain" else load_example(token), **settings)
    asked = [question for parts in PARTS.values() for ask in parts.values() for question in ask(analysis)]
    return analysis, {question.chart.name if question.chart else question.title: question for question in asked}


def numbers(pattern, text):
    """What stands in place of each # of the pattern."""
    return np.array(re.findall(pattern.replace("#", NUMBER), text.replace("−", "-")), dtype=float).ravel().tolist()


def table(question):
    return pd.DataFrame(question.chart.table)


def printed(values, digits=2):
    return [float(f"{value:.{digits}f}") for value in values]


@pytest.mark.parametrize("token", EXAMPLES)
def test_each_example_that_is_corrected_is_also_checked_as_recorded(token):
    analysis, _ = page(token)
    assert (analysis.recorded is not analysis) == (f"{token} as recorded" in CASES)


@each_case
def test_the_answers_q_is_the_q_of_every_tab_and_the_minimum_of_the_curve(case):
    analysis, questions = page(case)
    given = numbers(r"(?m)^q = #", analysis.verdict)
    text = " ".join(question.answer for question in questions.values())
    repeated = numbers("(?:whole series q is|patterns give q =|agree with q =|removed. Without it, q =) #", text)
    assert set(repeated) == set(given)
    if not analysis.fit.grid.size:
        return
    figure = pjsd_figure({case: analysis})
    assert numbers("q = #", figure.panels[0].labels[0].text) == given
    if given:
        assert figure.table["q"][figure.table["pjsd"].idxmin()] == pytest.approx(given[0], abs=0.03)
        assert printed(table(questions["cross-checks"])["q"][:1]) == given
    if "horizon" in questions:
        assert printed(table(questions["horizon"]).set_index("horizon")["q"][[analysis.horizon]].dropna()) == given


@each_case
def test_the_tail_tab_and_its_chart_have_the_answers_exponent(case):
    analysis, questions = page(case)
    tail = questions["tail"]
    curves = table(tail)[table(tail)["curve"].str.contains(": exponent")]
    drawn = [numbers(": exponent #", name)[0] for name in curves["curve"].unique()]
    assert set(drawn) <= set(numbers(r"# \(95%", tail.answer))
    assert bool(drawn) != tail.answer.startswith("No tail exponent")
    if quoted := numbers("about # times as rare: exponent #", analysis.verdict):
        assert numbers("about # times as rare", tail.answer) == quoted[:1]
        assert quoted[1] in drawn


@each_case
def test_the_q_among_neighbors_is_the_same_in_the_answer_the_tab_and_its_chart(case):
    analysis, questions = page(case)
    why = numbers(r"among nearby \w+ q is #", analysis.verdict)
    if "reach" not in questions:
        assert not why
        return
    whole, reach, near = numbers(r"q is #, and among # neighboring steps #", questions["reach"].answer)
    drawn = table(questions["reach"]).set_index("reach")["q"]
    assert printed([drawn.iloc[-1], drawn[reach]]) == [whole, near]
    assert why in ([], [near])
    assert ("So most of" in questions["reach"].answer) >= ("Mostly because" in analysis.verdict)
    assert ("So part of" in questions["reach"].answer) >= ("Partly because" in analysis.verdict)


@each_case
def test_each_q_in_the_sentence_on_horizons_is_drawn_at_its_horizon(case):
    analysis, questions = page(case)
    if "horizon" not in questions:
        assert analysis.q is None
        return
    drawn = table(questions["horizon"]).set_index("horizon")["q"]
    stated = numbers(r"# (?:\([^)]*\) )?over #", questions["horizon"].answer)
    assert stated
    assert printed(drawn[stated[1::2]]) == stated[::2]


@each_case
def test_origin_says_that_a_rhythm_was_removed_exactly_where_the_answer_does(case):
    analysis, questions = page(case)
    cycle = questions.get("cycle") or questions["Is there a cycle?"]
    in_answer = re.findall(r"Took out the ([\w ]+ rhythm)", analysis.verdict)
    assert re.findall(r"follow a ([\w ]+ rhythm) \([^)]*\), which was removed", cycle.answer) == in_answer


@each_case
def test_the_laws_that_are_said_to_fit_are_those_whose_curves_reach_the_band(case):
    _, questions = page(case)
    laws = questions["laws"]
    rows = table(laws).groupby("family", sort=False)[["pjsd", "by_chance"]].min()
    titles = [note.text for note in laws.chart.figure.layout.annotations]
    fits = (rows["pjsd"] <= rows["by_chance"]).tolist()
    assert ["<b>fits</b>" in title for title in titles] == fits
    assert ("Every law tried fits" in laws.answer) == all(fits)
    assert ("A law that fits" in laws.answer) == any(fits)
    assert laws.answer.lower().count("the tests allow for") <= 1


@pytest.mark.parametrize("case", ["sp500", "wti", "weather", "weather as recorded"])
def test_the_table_of_compare_has_the_answers_rare_fall_and_rise(case):
    analysis, _ = page(case)
    row = sizes_in_words(summary_table([(case, analysis)])).iloc[0]
    sentence = analysis.verdict.splitlines()[1].partition(" A bell")[0]
    assert numbers("#", sentence) == [row["one_in"], -numbers("#", row["fall"])[0], *numbers("#", row["rise"])]


def test_the_table_of_the_largest_steps_has_the_known_days_and_says_why_one_was_left_out():
    # The S&P 500 closed 11.58% up on 13 October 2008, and 9.03% down two days later.
    rows = captions.largest_steps(page("sp500")[0])
    assert rows.columns.tolist() == ["When", "Step"]
    assert dict(rows.to_numpy().tolist()).items() >= {"2008-10-13": "11.6%", "2008-10-15": "-9.0%"}.items()

    hours = pd.date_range("2024-01-01", periods=900, freq="h")
    level = pd.Series(np.random.default_rng(0).normal(size=900).cumsum() + 25 * (np.arange(900) > 500), hours)
    rows = captions.largest_steps(analyze(level.drop(hours[400:600]), kind="levels"))
    assert rows.iloc[0].tolist()[::2] == ["2024-01-26 00:00", "across a gap"]
    assert set(rows["Left out"][1:]) == {""}
