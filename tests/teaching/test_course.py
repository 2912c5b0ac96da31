"""What the lessons, the paper's figures and the teacher's page claim, checked on steps that SciPy draws."""

import math
import re
from collections import Counter
from functools import cache
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from scipy import optimize, stats

from ordlib import QGaussian, SkewedQGaussian, Uniform, analyze, theoretical_distribution
from ordlib.analysis.origins import reach_q
from ordlib.data.examples import load_example
from ordlib.patterns import labels
from ordlib.report.simulation_words import dependence_on_law
from ordlib.ui.views.course.lessons import (
    COURSE,
    LESSONS,
    MINUTES,
    false_trend,
    market,
    pattern,
    short,
    sums,
    volatility,
)
from ordlib.ui.views.course.mystery import mystery

GUIDE = (Path(__file__).parents[2] / "docs" / "teaching.md").read_text(encoding="utf-8")
# From one end of the slider to the other.
QS = (-1, 0, 1, 1.5, 2, 2.5, 2.9)
WINDOWS = 400_000
# Four standard errors of a share near 1/4, and near 1/30.
CHANCE_OF_THREE, CHANCE_OF_FOUR = 4 * math.sqrt(3 / 16 / WINDOWS), 4 * math.sqrt(1 / 30 / WINDOWS)


def law(q):
    """The q-Gaussian, up to its scale."""
    if q < 1:
        return stats.beta((2 - q) / (1 - q), (2 - q) / (1 - q), loc=-0.5)
    return stats.norm() if q == 1 else stats.t((3 - q) / (q - 1))


@cache
def triples(q):
    """Rows of three steps. With "laplace" for q, of that law."""
    return (stats.laplace() if q == "laplace" else law(q)).rvs(size=(WINDOWS, 3), random_state=np.random.default_rng(0))


def codes_of(steps):
    """The pattern of each row's walk, as a number. Two points are compared by the steps between them alone."""
    ranks = np.zeros((len(steps), steps.shape[1] + 1), dtype=int)
    for early, late in combinations(range(ranks.shape[1]), 2):
        rose = steps[:, early:late].sum(axis=1) > 0
        ranks[:, late] += rose
        ranks[:, early] += ~rose
    return ranks @ 10 ** np.arange(ranks.shape[1])[::-1]


def shares_of(steps):
    counts = np.bincount(codes_of(steps), minlength=10 ** (steps.shape[1] + 1))
    return {label: counts[int(label)] / len(steps) for label in labels(steps.shape[1] + 1)}


@cache
def shares(q, dim=4):
    return shares_of(triples(q)[:, : dim - 1])


def outweighs(steps):
    return 2 * abs(steps) > abs(steps).sum(axis=1, keepdims=True)


@cache
def theta(q):
    return outweighs(triples(q)).mean()


def right_answer(token):
    (answer,) = (prediction.text for prediction in LESSONS[token].predictions if prediction.right)
    return answer


def stated(token, expression):
    return [float(found.replace(",", "")) for found in re.findall(expression, LESSONS[token].explain())]


def theory(q, dim=4):
    return theoretical_distribution(QGaussian(q), dim)


def patterns_of(numbers):
    windows = zip(numbers, numbers[1:], numbers[2:], strict=False)
    return ["".join(str(sorted(window).index(number)) for number in window) for window in windows]


def test_the_right_answers_are_not_always_in_one_place():
    places = [[prediction.right for prediction in lesson.predictions].index(True) for lesson in COURSE]
    assert max(np.bincount(places)) < len(COURSE) / 2


def test_a_brick_moves_only_when_the_dragged_point_passes_a_neighbor():
    numbers = pattern.NUMBERS
    assert (len(numbers), max(numbers), numbers[:3], patterns_of(numbers)[0]) == (10, 12, (4, 9, 7), "021")
    assert right_answer("pattern") == "None"
    for dragged in (1000, *np.arange(0.5, 20)):
        moved = patterns_of([dragged if number == 12 else number for number in numbers]) != patterns_of(numbers)
        assert moved == (dragged < max(numbers[3:5] + numbers[6:8]))


def test_steps_have_six_equal_patterns_and_their_walk_two_that_are_twice_as_common():
    of_steps = shares_of(np.diff(triples(1)))
    assert list(of_steps.values()) == pytest.approx([1 / 6] * 6, abs=CHANCE_OF_THREE)
    assert [label for label, share in shares(1, 3).items() if share > 1 / 6] == re.findall(r"\d+", right_answer("walk"))
    first, second = triples(1)[:, :2].T
    up_down = (first > 0) & (second < 0)
    assert (codes_of(triples(1)[up_down, :2]) == np.where(first > -second, 21, 120)[up_down]).all()


def test_how_often_a_step_is_ten_times_the_typical_size():
    billions, steps = stated("tails", r"in (\d+)")
    # Too rare to simulate.
    assert 1 / (2 * stats.norm.sf(10 * stats.norm.ppf(0.75))) == pytest.approx(billions * 1e9, rel=0.01)
    assert round(1 / np.mean(abs(triples(2)) > 10 * np.median(abs(triples(2))))) == steps


def test_at_a_high_q_a_few_leaps_make_the_walk():
    def share_of_the_three_largest(q):
        sizes = np.sort(abs(triples(q)).reshape(-1, 120))
        return np.median(sizes[:, -3:].sum(axis=1) / sizes.sum(axis=1))

    assert share_of_the_three_largest(1) < 0.1 and share_of_the_three_largest(2.5) > 0.95


@pytest.mark.parametrize("q", QS)
def test_the_average_settles_only_below_two_and_steps_are_bounded_only_below_one(q):
    few, many = (triples(q).reshape(-1, length) for length in (100, 3_000))
    assert (np.median(abs(many.mean(axis=1))) < np.median(abs(few.mean(axis=1))) / 2) == (q < 2)
    assert (np.median(many.max(axis=1)) < 1.25 * np.median(few.max(axis=1))) == (q < 1)


@pytest.mark.parametrize("q", [*QS, "laplace"])
def test_no_bar_of_three_points_moves(q):
    assert right_answer("blind") == "Nothing"
    assert list(shares(q, 3).values()) == pytest.approx([1 / 4, *[1 / 8] * 4, 1 / 4], abs=CHANCE_OF_THREE)


@pytest.mark.parametrize("q", QS)
def test_one_share_moves_twelve_bars_and_the_others_stay(q):
    change = np.array([shares(q)[label] - shares(1)[label] for label in labels(4)])
    said = np.array([("rises" in text) - ("falls" in text) for text in map(dependence_on_law, labels(4))])
    assert Counter(said.tolist()) == {1: 6, -1: 6, 0: 12} and right_answer("twelve") == "Half of them"
    # Three steps can be the one that outweighs, and three signs have eight outcomes.
    gain = (theta(q) - theta(1)) / 8
    assert np.sign(gain) == np.sign(q - 1)
    np.testing.assert_allclose(change, said * gain, atol=CHANCE_OF_THREE)
    assert shares(q)["0123"] == pytest.approx(1 / 8, abs=CHANCE_OF_THREE) and "1/48" in dependence_on_law("0312")
    assert "rises" in dependence_on_law(right_answer("big-step")) and "falls" in dependence_on_law("0231")


@pytest.mark.parametrize("q", QS)
def test_what_is_said_of_a_moving_pattern_holds_in_every_case_of_it(q):
    steps = triples(q)[:20_000]
    codes = codes_of(steps)
    for label in labels(4):
        claim = re.match(r"\*\*The step (up|down) (must not)?", dependence_on_law(label))
        assert bool(claim) == (theory(1)[label] != theory(2)[label])
        if claim:
            cases = steps[codes == int(label)]
            named = outweighs(cases)[(cases > 0) == (claim[1] == "up")]
            assert named.size == len(cases) > 0 and (named != bool(claim[2])).all()
    assert "+100, +1, −2" in LESSONS["big-step"].explain() and codes_of(np.array([[100, 1, -2]])) == [231]


def test_how_often_one_step_outweighs_two_and_where_the_bars_cross():
    (crossing,) = stated("big-step", r"near \*\*q = (.*?)\*\*")
    found = [100 * outweighs(triples(q)).any(axis=1).mean() for q in (1, 2.5, crossing)]
    assert found == pytest.approx(stated("big-step", r"(\d+)%"), abs=0.65)
    assert shares(crossing)["0231"] == pytest.approx(shares(crossing)["0321"], abs=CHANCE_OF_FOUR)


def test_only_the_median_levels_the_lopsided_walk():
    steps = SkewedQGaussian(false_trend.LOPSIDED_Q).sample(2 * WINDOWS, seed=0).reshape(-1, 2)
    none, mean, median = (shares_of(steps - center) for center in (0, steps.mean(), np.median(steps)))
    assert none["012"] > 2 * none["210"] and mean["210"] > 2 * mean["012"] and np.mean(steps < steps.mean()) > 0.6
    assert (median["012"], median["210"]) == pytest.approx((1 / 4, 1 / 4), abs=CHANCE_OF_THREE)
    assert right_answer("false-trend") == "The median" and (steps - np.median(steps)).sum() > 0


def test_the_rows_of_walks_come_apart_at_ten_thousand_steps():
    truths = [short.rising_share(shares(q)) for q in (1, 1.5)]
    assert [round(100 * truth) for truth in truths] == stated("short", r"(\d+)%")
    assert truths == pytest.approx([6 / 8 * theta(q) for q in (1, 1.5)], abs=CHANCE_OF_THREE)
    overlap, scatter = {}, {}
    for length, draws in {250: 3, 500: 3, 2_000: 3, 10_000: 3, 100_000: 1}.items():
        light, heavy = np.hstack([list(short.rising_shares(length, seed).values()) for seed in range(draws)])
        overlap[length] = np.mean([light > np.quantile(heavy, 0.025), heavy < np.quantile(light, 0.975)])
        scatter[length] = np.mean([light.std(), heavy.std()])
    assert min(overlap[250], overlap[500]) > 0.5 and overlap[2_000] > 0.25
    assert overlap[10_000] < 0.1 and overlap[100_000] == 0 and "10,000" in right_answer("short")
    assert scatter[2_000] / scatter[500] == pytest.approx(1 / 2, rel=0.25)


def test_shuffling_many_times_gets_more_out_of_the_same_steps():
    def rising(steps):
        return outweighs(np.lib.stride_tricks.sliding_window_view(steps, 3)).mean()

    random, samples = np.random.default_rng(0), triples(1.5).reshape(-1, 250)[:100]
    pooled = [np.mean([rising(random.permutation(steps)) for _ in range(30)]) for steps in samples]
    assert np.std(pooled) < 0.8 * np.std([rising(steps) for steps in samples])


def test_the_bars_give_each_secret_q_to_about_a_tenth():
    truths, fits = zip(*(mystery(number, in_lesson=True) for number in range(1, 21)), strict=True)
    errors = abs(np.array([fit.q for fit in fits]) - truths)
    assert min(truths) < 0.8 and max(truths) > 2.2 and "0.1" in right_answer("mystery")
    assert np.mean(errors < 0.1) > 0.75 and errors.max() < 0.25


def q_by_theta(share):
    """The q in whose law one step outweighs two so often, by SciPy's steps alone."""
    qs = (0, 1, 1.25, 1.5, 1.66, 2, 2.5)
    return np.interp(share, [theta(q) for q in qs], qs)


def test_sums_head_for_the_bell_curve_below_five_thirds_and_slowly_near_it():
    quick, slow = (sums.q_of_sums(q).set_index("summed")["q"] for q in (1.4, 1.6))
    assert (quick[1], slow[1]) == pytest.approx((1.4, 1.6), abs=0.05) and "below" in right_answer("sums")
    assert quick[300] == pytest.approx(1, abs=0.07) and slow.is_monotonic_decreasing and slow[300] > quick[300] + 0.05
    own = law(1.6).rvs((30_000, 3, 100), random_state=np.random.default_rng(0)).sum(axis=2)
    (said,) = stated("sums", r"sums of 100 still read about (\d\.\d)")
    assert (slow[100], q_by_theta(outweighs(own).mean())) == pytest.approx((said, said), abs=0.06)


@pytest.mark.parametrize(("q", "stated_limit"), [(1.8, 1.5), (2.0, 2)])
def test_above_five_thirds_sums_tend_to_a_stable_law_with_the_same_tail(q, stated_limit):
    exponent, random = (3 - q) / (q - 1), np.random.default_rng(0)
    limit = q_by_theta(outweighs(stats.levy_stable(exponent, 0).rvs((WINDOWS, 3), random_state=random)).mean())
    assert stated_limit in stated("sums", r"(?:stays above|stays at) (\d(?:\.\d)?)")
    assert limit == pytest.approx(stated_limit, abs=0.05) and (limit > stated_limit or q == 2)
    shown = sums.q_of_sums(q)["q"]
    assert shown.between(limit - 0.04, q + 0.04).all() and shown.iloc[-1] == pytest.approx(limit, abs=0.08)
    largest = np.sort(abs(law(q).rvs((100_000, 30), random_state=random).sum(axis=1)))[-500:]
    assert 1 / np.mean(np.log(largest / largest[0])) == pytest.approx(exponent, rel=0.15)


def test_laplace_matches_near_1_65_at_four_points_and_not_at_six():
    def worst_mark(q):
        return max(abs(share - theory(q)[label]) for label, share in shares("laplace").items() if share < 0.05)

    assert worst_mark(1.65) < CHANCE_OF_FOUR < min(worst_mark(q) for q in QS)
    laplace, rival = (abs(triples(q)) / np.median(abs(triples(q))) for q in ("laplace", 1.66))
    assert np.mean(laplace < 0.1) > np.mean(rival < 0.1) and np.mean(laplace > 10) < np.mean(rival > 10) / 10

    def p_value(steps, q):
        counts = len(steps) * np.array(list(shares_of(steps).values()))
        return stats.chisquare(counts, len(steps) * theory(q, 6).probabilities).pvalue

    assert max(p_value(triples("laplace").reshape(-1, 5), q) for q in (1.55, 1.6, 1.65)) < 1e-9
    assert p_value(triples(1.66).reshape(-1, 5), 1.66) > 0.001


def test_the_market_has_the_q_of_the_right_answer():
    steps = market.market().steps
    drawn = np.random.default_rng(0).choice(steps - np.median(steps), (WINDOWS, 3))
    fit = LESSONS["market"].facts()
    assert outweighs(drawn).mean() / 8 == pytest.approx(theory(fit["q"])["0321"], abs=2e-4)
    assert f"About {fit['q']:.1f}" in right_answer("market") and 1.3 < fit["low"] < 1.65 < fit["high"]
    assert len(steps) / 252 == pytest.approx(20, abs=0.1)


def test_short_blocks_halve_the_markets_excess_q():
    table = volatility.q_by_block()
    near, whole = table["q"].iloc[[0, -1]]
    assert (whole - near) / (whole - 1) == pytest.approx(0.5, abs=0.1) and table["low"].iloc[0] > 1
    assert [*map(str, table["reach"][:-1]), "all"] == list(LESSONS["volatility"].controls[0].options)
    assert stated("volatility", r"\d\.\d\d") == [round(near, 2), round(whole, 2)]
    on_analyze = analyze(load_example("sp500")).tests.volatility
    assert (on_analyze.share, on_analyze.near_q, on_analyze.whole_q) == ("part", near, whole)


def test_short_blocks_take_away_changing_volatility_and_no_other_heavy_tail():
    spells = np.repeat(np.exp(np.random.default_rng(0).normal(0, 0.6, 40)), 250)
    stormy, steady = (
        reach_q(analyze(steps, kind="steps"))["q"]
        for steps in (triples(1)[:10_000, 0] * spells, triples(1.5)[:10_000, 0])
    )
    assert stormy.iloc[-1] > 1.4 and stormy.iloc[0] == pytest.approx(1, abs=0.2)
    assert steady.tolist() == pytest.approx([1.5] * len(steady), abs=0.15)


def test_a_shuffle_in_blocks_keeps_each_day_in_its_block():
    shuffled = volatility.shuffled_in_blocks(np.arange(95.0), 10)
    assert sorted(shuffled) == list(range(95)) != shuffled.tolist()
    assert (shuffled // 10).tolist() == [day // 10 for day in range(95)]


@pytest.mark.parametrize("q", [-1, 0, 1.5, 2.5])
def test_the_median_leaves_the_skew_to_the_turning_patterns(q):
    steps = SkewedQGaussian(q).sample(2 * WINDOWS, seed=0).reshape(-1, 2)
    found = shares_of(steps - np.median(steps))
    assert (found["012"], found["210"]) == pytest.approx((1 / 4, 1 / 4), abs=CHANCE_OF_THREE)
    assert abs(found["021"] - found["120"]) > 2 * CHANCE_OF_THREE


def test_the_teachers_page_lists_the_course():
    rows = re.findall(r"^\| (\d+) \| (.*?) \| (\d+) \| `/lessons\?lesson=(.*?)`", GUIDE, re.MULTILINE)
    assert rows == [(str(number), one.title, str(one.minutes), one.token) for number, one in enumerate(COURSE, 1)]
    assert f"{len(COURSE)} lessons and {MINUTES} minutes" in GUIDE and MINUTES <= 50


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
