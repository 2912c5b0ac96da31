"""Every figure that a lesson or the teacher's page states, worked out afresh."""

import math
import re
from pathlib import Path

import numpy as np
import pytest
from scipy import optimize, stats

from ordlib import Laplace, QGaussian, SkewedQGaussian, Uniform, analyze, fit_q, pjsd, theoretical_distribution
from ordlib.analysis.origins import reach_q
from ordlib.data.examples import load_example
from ordlib.patterns import labels
from ordlib.teaching import samples
from ordlib.teaching.course import COURSE, LESSONS, MINUTES
from ordlib.ui.sentences import dependence_on_law

GUIDE = (Path(__file__).parents[2] / "docs" / "teaching.md").read_text(encoding="utf-8")


def right_answer(token):
    (answer,) = (prediction.text for prediction in LESSONS[token].predictions if prediction.right)
    return answer


def theory(q, dim=4):
    return theoretical_distribution(QGaussian(q), dim)


def patterns_of(numbers):
    windows = zip(numbers, numbers[1:], numbers[2:], strict=False)
    return ["".join(str(sorted(window).index(number)) for number in window) for window in windows]


def test_the_right_answers_are_not_always_in_one_place():
    places = [
        [prediction.text for prediction in lesson.predictions].index(right_answer(lesson.token)) for lesson in COURSE
    ]
    assert max(np.bincount(places)) < len(COURSE) / 2


def test_raising_the_largest_number_changes_no_pattern():
    numbers = samples.FIRST_NUMBERS
    assert (len(numbers), max(numbers), numbers[:3], patterns_of(numbers)[0]) == (10, 12, (4, 9, 7), "021")
    assert patterns_of([1000 if number == 12 else number for number in numbers]) == patterns_of(numbers)


def test_how_often_a_step_is_ten_times_the_typical_size():
    gaussian, cauchy = (1 / (2 * law.sf(10 * law.ppf(0.75))) for law in (stats.norm, stats.cauchy))
    assert f"in {gaussian / 1e9:.0f} billion steps at q = 1, and **once in {cauchy:.0f}**" in LESSONS["tails"].explain()


def test_no_bar_of_three_points_moves_and_of_four_six_rise_and_six_fall():
    for q in (-1, 1, 2.5):
        np.testing.assert_allclose(theory(q, 3).probabilities, [1 / 4, 1 / 8, 1 / 8, 1 / 8, 1 / 8, 1 / 4])
    change = (theory(2.5).probabilities - theory(1).probabilities).round(9)
    assert (sum(change > 0), sum(change < 0)) == (6, 6)
    assert (change > 0).tolist() == samples.rising_patterns().tolist()
    assert theory(2.5)[right_answer("big-step")] - theory(1)["0321"] == pytest.approx(
        theory(1)["0231"] - theory(2.5)["0231"]
    )


def test_how_often_one_step_outweighs_two():
    stated = map(int, re.findall(r"(\d+)%", LESSONS["big-step"].explain()))
    crossing = float(re.search(r"near \*\*q = (.*?)\*\*", LESSONS["big-step"].explain())[1])
    # The q-Gaussian is Student's t with (3 − q)/(q − 1) degrees of freedom.
    for law, percent in zip((stats.norm, stats.t(1 / 3), stats.t(2 / (crossing - 1) - 1)), stated, strict=True):
        sizes = abs(law.rvs(size=(3, 1_000_000), random_state=0))
        assert 100 * np.mean(2 * sizes.max(axis=0) > sizes.sum(axis=0)) == pytest.approx(percent, abs=0.65)


@pytest.mark.parametrize("q", [-1, 1, 2.5, 2.9])
def test_what_is_said_of_a_moving_pattern_holds_in_every_case_of_it(q):
    steps = QGaussian(q).sample(60_000, seed=0).reshape(-1, 3)
    # Beyond this a sum of floats may round the small steps away.
    steps = steps[abs(steps).max(axis=1) < 1e12 * abs(steps).min(axis=1)]
    ranks = np.c_[np.zeros(len(steps)), steps.cumsum(axis=1)].argsort().argsort()
    outweighs = 2 * abs(steps) > abs(steps).sum(axis=1, keepdims=True)
    claims = {label: re.match(r"\*\*The step (up|down) (must not)?", dependence_on_law(label)) for label in labels(4)}
    assert sum(map(bool, claims.values())) == 12 and "1/48" in dependence_on_law("0312")
    for label, claim in claims.items():
        if claim:
            cases = (ranks == list(map(int, label))).all(axis=1)
            named = outweighs[cases][(steps[cases] > 0) == (claim[1] == "up")]
            assert named.size == cases.sum() > 0 and (named != bool(claim[2])).all()
            assert ("falls" in claim.string) == bool(claim[2]) == (theory(2.5)[label] < theory(1)[label])


def test_a_giant_does_not_spoil_0231():
    assert "+100, +1, −2" in LESSONS["big-step"].explain()
    assert np.cumsum([0, 100, 1, -2]).argsort().argsort().tolist() == [0, 2, 3, 1]


def test_only_the_median_levels_the_lopsided_walk():
    law = SkewedQGaussian(samples.LOPSIDED_Q)
    none, mean, median = (theoretical_distribution(law, 3, centering=center) for center in ("none", "mean", "median"))
    assert none["012"] > 2 * none["210"] and mean["210"] > 2 * mean["012"]
    assert (median["012"], median["210"]) == pytest.approx((1 / 4, 1 / 4))


def test_the_rows_of_walks_come_apart_at_ten_thousand_steps():
    def on_the_wrong_side(length):
        light, heavy = samples.rising_shares(length, 1).values()
        return np.mean([light > sum(truths) / 2, heavy < sum(truths) / 2])

    truths = [samples.true_rising_share(q) for q in samples.RIVAL_QS]
    assert "{:.0%} and {:.0%}".format(*truths) in LESSONS["short"].explain()
    assert on_the_wrong_side(10_000) < 0.05 < on_the_wrong_side(2_000) < on_the_wrong_side(250)


def test_twenty_thousand_steps_give_q_within_a_tenth():
    errors = [fit_q(QGaussian(q).sample(20_000, seed=seed)).q - q for seed, q in enumerate(np.linspace(0.5, 2.5, 5))]
    assert np.median(np.abs(errors)) < 0.1


def test_laplace_matches_near_1_65_at_four_points_and_not_at_six():
    def distance(q, dim):
        return pjsd(theoretical_distribution(Laplace(), dim), theory(q, dim))

    assert distance(1.65, 4) < 0.001 < min(distance(1.6, 4), distance(1.7, 4))
    assert min(distance(q, 6) for q in (1.55, 1.6, 1.65)) > 0.01


def test_the_market_lessons_agree_with_the_verdict():
    market, reach = samples.market_facts(), samples.volatility_facts()
    assert f"About {market['q']:.1f}" in right_answer("market") and market["low"] > 1.3
    assert len(samples.market().steps) / 252 == pytest.approx(20, abs=0.1)
    assert (reach["whole"] - reach["near"]) / (reach["whole"] - 1) == pytest.approx(0.5, abs=0.1)
    verdict = analyze(load_example("sp500")).volatility
    assert verdict.share == "part"
    assert f"**{verdict.near_q:.2f}**, against {verdict.whole_q:.2f}" in LESSONS["volatility"].explain()


def test_a_shuffle_in_blocks_keeps_each_day_in_its_block():
    shuffled = samples.shuffled_in_blocks(np.arange(95.0), 10)
    assert sorted(shuffled) == list(range(95)) != shuffled.tolist()
    assert (shuffled // 10).tolist() == [day // 10 for day in range(95)]


def test_the_teachers_page_lists_the_course():
    rows = re.findall(r"^\| (\d+) \| (.*?) \| (\d+) \| `/lessons\?lesson=(.*?)`", GUIDE, re.MULTILINE)
    assert rows == [(str(number), one.title, str(one.minutes), one.token) for number, one in enumerate(COURSE, 1)]
    assert f"{len(COURSE)} lessons and {MINUTES} minutes" in GUIDE


def test_the_answers_to_the_exercises():
    def one_in(probability):
        return f"1/{1 / probability:.6g}"

    crossing = optimize.brentq(lambda q: theory(q)["0231"] - theory(q)["0321"], 1, 2)
    lopsided = [theoretical_distribution(SkewedQGaussian(1.8), 3, centering=way)["210"] for way in ("mean", "median")]
    oil, nasdaq = analyze(load_example("wti")).fit, reach_q(analyze(load_example("nasdaq")))["q"]
    expected = [
        ", ".join(patterns_of([5, 8, 6, 1, 9])) + ".",
        str(math.factorial(5)),
        one_in(theory(2, 5)["01234"]),
        *patterns_of([0, 2, 1]),
        one_in(theory(2, 3)["021"]),
        one_in(theoretical_distribution(Uniform())["0321"]),
        *(f"{number:.2f}" for number in (crossing, *lopsided, oil.q, *oil.interval, nasdaq.iloc[-1], nasdaq.iloc[0])),
    ]
    assert re.findall(r"\*\*(.*?)\*\*", GUIDE.partition("## Answers")[2]) == expected
