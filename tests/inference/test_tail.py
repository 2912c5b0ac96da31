import numpy as np
import pytest
from scipy import optimize, stats

from ordlib.inference.tail import fit_tail
from ordlib.inference.tail_likelihood import TailLikelihood
from ordlib.inference.tail_sample import TailSample

STEPS = np.random.default_rng(0).standard_t(3, 5000)


def plain_profile(steps, count=500):
    """The log likelihood of the largest tenth at an exponent, with the best scale, by scipy's Student t."""
    sizes = np.sort(np.abs(steps - np.median(steps)))
    tail, threshold = sizes[-count:], sizes[-count - 1 : -count + 1].mean()

    def height(exponent):
        def loss(log_scale):
            law = stats.t(exponent, scale=np.exp(log_scale))
            return count * law.logsf(threshold) - law.logpdf(tail).sum()

        return -optimize.minimize_scalar(loss, bounds=(-8, 3), method="bounded").fun

    return height


def test_the_exponent_maximizes_the_likelihood_and_the_interval_is_at_least_its_own():
    fit, height = fit_tail(STEPS), plain_profile(STEPS)
    best = optimize.minimize_scalar(lambda exponent: -height(exponent), bounds=(1, 10), method="bounded")
    assert (fit.exponent, fit.count, fit.reason) == (pytest.approx(best.x, rel=2e-3), 500, None)
    for end in fit.interval:
        assert -best.fun - height(end) >= stats.chi2(1).ppf(0.95) / 2 - 0.03


@pytest.mark.parametrize("exponent", [0.3, 1, 3])
def test_a_long_sample_gives_the_true_exponent(exponent):
    fit = fit_tail(np.random.default_rng(0).standard_t(exponent, 1_000_000))
    assert fit.exponent == pytest.approx(exponent, rel=0.03)


def dealt(rising):
    """Dealt out like cards into ten stretches of time, which therefore all agree."""
    return np.concatenate([rising[start::10] for start in range(10)]).ravel()


def test_stretches_that_agree_leave_the_likelihoods_own_interval():
    steps = dealt(STEPS[np.argsort(np.abs(STEPS - np.median(STEPS)))])
    fit, height = fit_tail(steps), plain_profile(steps)
    drops = [height(fit.exponent) - height(end) for end in fit.interval]
    assert drops == pytest.approx([stats.chi2(1).ppf(0.95) / 2] * 2, abs=0.05)


def test_stretches_that_disagree_give_students_interval_and_test(monkeypatch):
    # Each side's stretches pull by these amounts, against an information of 400.
    pulls = {"both": np.arange(10.0), "gains": np.arange(10.0) ** 2, "losses": np.arange(10.0)[::-1] * 4}
    monkeypatch.setattr(TailSample, "by_block", lambda sample, _: 4 * pulls[sample.side])
    monkeypatch.setattr(TailLikelihood, "scores", lambda *_: (None, 400))
    values = np.abs(STEPS)
    fit = fit_tail(np.append(values, -(values**1.5)))
    margin = np.ptp(stats.ttest_1samp(pulls["both"], 0).confidence_interval()) / 2 * 10 * 4 / 400
    assert 1 / np.array(fit.interval) == pytest.approx(1 / fit.exponent + np.array([margin, -margin]))
    assert fit.p_value == pytest.approx(stats.ttest_rel(pulls["gains"], pulls["losses"]).pvalue)
    pulls["both"] *= 10
    assert fit_tail(STEPS).interval[1] == np.inf


def test_twenty_large_steps_are_enough():
    fit = fit_tail(evenly(stats.t(1.5), 200))
    assert (fit.count, fit.cause, fit_tail(STEPS[:199]).cause) == (20, None, "few")


def test_large_steps_that_come_together_widen_the_interval():
    in_order_of_size = STEPS[np.argsort(np.abs(STEPS))]
    bunched = np.concatenate([STEPS[np.abs(STEPS) < 6], in_order_of_size[np.abs(in_order_of_size) >= 6]])
    plain, wide = fit_tail(STEPS), fit_tail(bunched)
    assert wide.exponent == pytest.approx(plain.exponent)
    assert wide.interval[0] < plain.interval[0]
    assert wide.interval[1] > plain.interval[1]


@pytest.mark.parametrize("scale", [1e-300, -1, 1e300])
def test_center_and_scale_do_not_matter(scale):
    assert fit_tail(scale * (STEPS + 7)).exponent == pytest.approx(fit_tail(STEPS).exponent, rel=1e-4)


def evenly(law, count):
    """A sample without noise, in a random order."""
    return np.random.default_rng(0).permutation(law.ppf((np.arange(count) + 0.5) / count))


@pytest.mark.parametrize("tick", [1, 2])
def test_a_tick_does_not_bend_the_exponent(tick):
    steps = (evenly(stats.t(3.5), 100_000) / tick).round() * tick
    found = fit_tail(steps / 100 + 3, tick=tick / 100)
    assert [found.exponent, found.gains.exponent, found.losses.exponent] == pytest.approx([3.5] * 3, abs=0.15)
    assert fit_tail(steps).exponent == pytest.approx(found.exponent, rel=1e-3)


@pytest.mark.parametrize("exponent", [0.7, 1.5, 3])
def test_values_with_one_side_give_the_exponent_of_that_side(exponent):
    values = evenly(stats.pareto(exponent), 20_000)
    found = fit_tail(values)
    assert [found.exponent, found.gains.exponent] == pytest.approx([exponent] * 2, rel=0.01)
    assert (found.gains.count, found.losses.exponent, found.heavier) == (2000, None, "gains")
    assert (found.one_sided, found.gains.one_sided, found.losses.one_sided) == (True, True, False)
    assert fit_tail(5 - values, side="losses").exponent == pytest.approx(found.exponent)
    drawn = found.points.observed < 0.1
    assert found.points.fitted[drawn][:-30] == pytest.approx(found.points.observed[drawn][:-30], rel=0.03)


def test_the_exponent_of_one_side_is_that_of_scipys_generalized_pareto():
    values = np.sort(np.random.default_rng(0).pareto(1.5, 2000) + 1)
    shape = stats.genpareto.fit(values[-200:], floc=values[-201:-199].mean())[0]
    assert fit_tail(values).exponent == pytest.approx(1 / shape, rel=2e-3)


@pytest.mark.parametrize(
    ("steps", "cause", "words"),
    [
        (STEPS[:150], "few", "only 15, and at least 20"),
        (np.random.default_rng(0).normal(size=5000), "exponential", "does not show that the tail is light"),
        (
            np.append(np.random.default_rng(0).normal(size=999), 40),
            "strays",
            "only because of the one largest of the steps",
        ),
        (np.clip(STEPS, -1, 1), "coarse", "are equal"),
        (np.append(np.zeros(999), 1), "coarse", "are equal"),
        (STEPS * (np.arange(5000) % 20 == 0), "coarse", "are equal"),
    ],
    ids=["short", "Gaussian", "one bad value", "clipped", "all but one equal", "mostly equal"],
)
def test_no_exponent_comes_with_its_reason(steps, cause, words):
    tails = fit_tail(steps)
    assert (tails.exponent, tails.interval, tails.differ) == (None, None, False)
    assert tails.cause == cause
    assert words in tails.reason
    assert tails.reason in str(tails)


@pytest.mark.parametrize("other", [lambda rng: rng.standard_t(6, 100_000), lambda rng: rng.random(100_000)])
def test_the_heavier_side_is_named(other):
    rng = np.random.default_rng(0)
    steps = rng.permutation(np.append(np.abs(other(rng)), -np.abs(rng.standard_t(2, 100_000))))
    tails = fit_tail(steps)
    assert (tails.heavier, fit_tail(-steps).heavier) == ("losses", "gains")
    assert tails.losses.exponent == fit_tail(steps, side="losses").exponent == pytest.approx(2, abs=0.2)
    assert "The falls thin out more slowly than the rises" in str(tails)


def test_the_sides_differ_only_if_both_the_likelihood_and_the_stretches_of_time_say_so():
    levels = 0.5 + (np.arange(5000) + 0.5) / 10_000
    gains, losses = stats.t(3).ppf(levels), -stats.t(2.2).ppf(levels)
    heights = [plain_profile(np.append(side, -side), 1000) for side in (gains, losses)]
    exponents = np.linspace(2, 3.2, 25)
    up, down = (np.array([height(exponent) for exponent in exponents]) / 2 for height in heights)
    by_ratio = stats.chi2(1).sf(2 * (up.max() + down.max() - (up + down).max()))

    rising = np.column_stack([gains, losses])
    assert fit_tail(dealt(rising)).p_value == pytest.approx(by_ratio, rel=0.1)
    assert fit_tail(rising.ravel()).p_value > 2 * by_ratio


def test_sides_that_differ_only_in_scale_have_one_exponent():
    centered = STEPS - np.median(STEPS)
    tails = fit_tail(np.where(centered > 0, 3, 1) * centered)
    assert tails.p_value == pytest.approx(fit_tail(STEPS).p_value, abs=0.01)
    assert not tails.differ


def test_the_points_keep_the_largest_steps_and_the_curve_follows_them():
    steps = np.random.default_rng(0).standard_t(3, 100_001)
    points = fit_tail(steps).points
    sizes = np.abs(steps - np.median(steps))
    unit = np.median(sizes[sizes > 0])
    assert 100 < len(points.sizes) <= 150
    assert points.sizes[-10:] == pytest.approx(np.sort(sizes)[-10:] / unit)
    assert points.observed == pytest.approx([np.mean(sizes / unit >= size * (1 - 1e-12)) for size in points.sizes])
    near = (points.observed < 0.1) & (points.observed > 1e-3)
    assert points.fitted[near] == pytest.approx(2 * stats.t(3).sf(points.sizes[near] * unit), rel=0.1)
    assert np.isnan(points.fitted[points.observed > 0.1]).all()


def test_the_sentence_names_the_densitys_exponent_and_no_power_law():
    fit = fit_tail(STEPS)
    assert f"exponent {fit.exponent:.1f} (95% interval" in str(fit)
    assert f"one more, {fit.exponent + 1:.1f}" in str(fit)
    assert "power" not in str(fit_tail(STEPS))


@pytest.mark.parametrize(("options", "cause"), [({"side": "up"}, "'gains'"), ({"steps": [1, np.nan]}, "NaN")])
def test_bad_input_names_its_cause(options, cause):
    with pytest.raises(ValueError, match=cause):
        fit_tail(**{"steps": STEPS} | options)


def test_leaps_of_one_size_have_no_exponent():
    rng = np.random.default_rng(0)
    steps = np.where(np.arange(3000) % 75 == 0, rng.uniform(330, 400, 3000), rng.standard_normal(3000))
    assert (fit_tail(steps).cause, fit_tail(steps).gains.cause) == ("ceiling", "ceiling")
