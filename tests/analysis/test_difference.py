import re

import numpy as np
import pandas as pd
import pytest

from ordlib import analyze
from ordlib.analysis.difference import Difference, compare, compare_each, holm
from ordlib.data.examples import load_example

DAYS = pd.date_range("2000-01-01", periods=5000)


def student(freedom, seed, length=5000):
    return np.random.default_rng(seed).standard_t(freedom, length)


def dated(steps, name="series", times=DAYS, **options):
    return analyze(pd.Series(steps, times[: len(steps)], name=name), kind="steps", **options)


def width(found):
    return found.interval[1] - found.interval[0]


@pytest.fixture(scope="module")
def cubic():
    return dated(student(3, 0), "cubic")


def test_a_cauchy_walk_has_a_q_half_above_a_cubic_one_either_way_round(cubic):
    cauchy = analyze(student(1, 1), kind="steps")
    found, back = compare(cauchy, cubic), compare(cubic, cauchy)
    assert found.difference == cauchy.fit.q - cubic.fit.q
    assert found.interval[0] < 0.5 < found.interval[1] < 0.7
    assert (back.p_value, -back.interval[1]) == pytest.approx((found.p_value, found.interval[0]))
    assert not found.paired
    assert 'q is higher for "series" than for "cubic"' in str(found)
    assert not re.search("volatility|returns", str(found))


@pytest.mark.parametrize(
    ("times", "kept"), [(DAYS, slice(None)), (DAYS.tz_localize("Asia/Tokyo"), slice(None)), (DAYS, DAYS.day > 1)]
)
def test_pairing_narrows_the_interval_of_twins_also_across_time_zones_and_missing_rows(times, kept):
    ratios = []
    for seed in range(6):
        steps = student(3, seed)
        one, twin = dated(steps), (steps * np.random.default_rng([seed, 1]).lognormal(0, 0.02, 5000))[kept]
        found = compare(one, dated(twin, times=times[kept]))
        assert found.paired
        ratios.append(width(found) / width(compare(one, analyze(twin, kind="steps"))))
    assert np.mean(ratios) < 0.6


def test_periods_are_paired_only_where_they_overlap():
    steps = student(3, 2)
    early, late = dated(steps, end="2005"), dated(steps, start="2006")
    assert not compare(early, late).paired
    assert compare(early, late).names == ("series (2000-01-01 to 2005-12-31)", "series (2006-01-01 to 2013-09-08)")
    # With a share s of the steps in common, the variance of the difference is 1 − s times that of independent series.
    nested = compare(dated(steps, end="2012"), dated(steps))
    assert nested.paired
    assert width(nested) < 0.5 * width(compare(early, late))


def test_a_long_gap_in_one_series_leaves_blocks_empty_and_does_no_harm(cubic):
    kept = np.r_[:2000, 4500:5000]
    weekly = dated(student(3, 3, 700), times=DAYS[::7])
    assert 0.1 < width(compare(dated(cubic.steps[kept], times=DAYS[kept]), weekly)) < 1


def test_a_tick_widens_the_interval(cubic):
    rounded = analyze(np.round(student(3, 4).cumsum() / 1.5), kind="levels")
    found = compare(rounded, cubic)
    assert width(found) > width(compare(analyze(rounded.steps, kind="steps"), cubic)) + 0.05


def test_a_series_against_itself_has_nothing_to_compare(cubic):
    found = compare(cubic, cubic)
    assert (found.difference, found.p_value, found.differ) == (0, 1, False)
    assert "identical steps" in str(found)


@pytest.mark.parametrize(
    ("steps", "options", "cause"),
    [(50, {}, '"other" has no q. At least 100'), (5000, {"method": "paper"}, "paper's"), (500, {"dim": 5}, "D = 5")],
)
def test_where_there_is_no_test_the_result_says_why(cubic, steps, options, cause):
    found = compare(cubic, dated(student(3, 5, steps), "other", **options))
    assert (found.difference, found.interval, found.p_value, found.differ) == (None, None, None, False)
    assert cause in str(found)


def test_a_much_longer_span_is_named_as_a_cause():
    mixed = dated(np.random.default_rng(0).normal(size=5000) * np.repeat([1, 4, 0.3, 10, 2], 1000))
    assert "longer span" in str(compare(mixed, dated(mixed.steps[:1000])))


@pytest.mark.parametrize(("p_value", "claim"), [(0.01, "q is lower"), (0.05, "q may be lower"), (0.051, "These steps")])
def test_a_narrow_test_earns_only_may(cubic, p_value, claim):
    assert str(Difference(("a", "b"), (cubic, cubic), None, None, -0.2, (-0.4, -0.01), p_value)).startswith(claim)


def test_a_calm_period_and_a_crash_differ_in_size_and_the_sentence_leads_with_that():
    index = load_example("sp500")
    closes, spans = pd.Series(index.values, index.times), [("2008", "2009"), ("2004", "2006")]
    found = compare(*(analyze(index, start=start, end=end) for start, end in spans))
    # Some 500 days allow one in 20.
    returns = (np.diff(np.log(closes[start:end])) for start, end in spans)
    crash, calm = (np.quantile(abs(each - np.median(each)), 0.95, method="inverted_cdf") for each in returns)
    assert found.size_ratio == pytest.approx(crash / calm)
    assert found.size_ratio > 3 and found.sizes_differ and not found.differ
    assert re.match(r'Rare moves (are|may be) larger for "S&P 500 \(2008', str(found))
    assert f"one day in 20 reached {crash:.1%} against {calm:.1%}" in str(found)


def test_sizes_are_compared_only_like_with_like():
    def walk(name, frequency="D", **settings):
        times = pd.date_range("2000", periods=1000, freq=frequency)
        values = pd.Series(500 + student(3, 0, 1000).cumsum(), times, name=name)
        return analyze(values, **{"kind": "levels"} | settings)

    depth = walk("depth (m)")
    assert compare(depth, walk("height (m)")).size_ratio == 1
    for other in (walk("depth (cm)"), walk("depth (m)", "h"), walk("x", kind="prices"), walk("x", horizon=2)):
        found = compare(depth, other)
        assert (found.size_ratio, found.size_p_value) == (None, None)


def test_a_rounded_series_and_a_fine_one_are_compared_at_one_horizon():
    walk = 0.4 * student(60, 0).cumsum()
    rounded, fine = analyze(walk.round(), kind="levels"), analyze(walk, kind="levels")
    found = compare(rounded, fine)
    assert [each.horizon for each in found.analyses] == [rounded.horizon] * 2 != [1, 1]
    assert not found.differ


def test_holm_on_a_worked_example():
    assert holm([0.01, None, 0.04, 0.03, 0.005]) == pytest.approx((0.03, None, 0.06, 0.06, 0.02))
    assert holm([0.6, 0.7]) == (1, 1)


def test_each_against_one(cubic):
    others = [dated(student(1, 6), "wild"), dated(student(60, 7), "tame"), dated(student(3, 8, 50), "short"), cubic]
    found = compare_each(cubic, others, names=["A", "wild", "tame", "short", "B"])
    assert list(found.table["differs"]) == [True, True, False, False]
    assert "allowing for 3 comparisons" in str(found)
    assert list(found.table["size_differs"]) == [True, True, False, False]
    assert 'rare steps are larger for "wild", and are smaller for "tame"' in str(found)
    assert 'q is higher for "wild", and is lower for "tame".' in str(found)
    assert 'No test of q was possible for "short".' in str(found)


def test_sizes_that_were_not_compared_are_named_and_one_test_needs_no_allowance():
    hours = pd.date_range("2000", periods=500, freq="h")
    judged, *others = (
        dated(scale * student(3, seed, 500), name, times, method="paper")
        for seed, (name, scale, times) in enumerate([("a", 1, DAYS), ("b", 1, DAYS), ("hourly", 10, hours)])
    )
    said = str(compare_each(judged, others))
    assert 'The sizes of "hourly" were not compared' in said and "allowing" not in said


def test_bad_input_names_its_cause(cubic):
    with pytest.raises(ValueError, match="two results of analyze, not a ndarray"):
        compare(cubic, cubic.steps)
    with pytest.raises(ValueError, match="at least two series"):
        compare_each(cubic, [])
