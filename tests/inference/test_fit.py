import math
import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from ordlib import QGaussian, Uniform, pjsd, theoretical_distribution
from ordlib.inference import pooled_method
from ordlib.inference.curves import expected_probabilities
from ordlib.inference.fit import TiedStepsWarning, _why_no_estimate, fit_q, fit_quietly
from ordlib.inference.interval import block_pulls, confidence_interval, error_among_blocks, error_over_time, track_edges
from ordlib.inference.match import Match

# From NumPy's sampler, not ours: a Student t with 3 degrees of freedom has q = 1.5.
STEPS = np.random.default_rng(0).standard_t(3, 5000)


@pytest.mark.parametrize("dim", [4, 5, 6])
@pytest.mark.parametrize(
    ("q", "draw", "tolerance"),
    [
        (0, lambda rng, size: rng.beta(2, 2, size), 0.2),
        (1, lambda rng, size: rng.standard_normal(size), 0.06),
        (2, lambda rng, size: rng.standard_cauchy(size), 0.03),
        (2.6, lambda rng, size: rng.standard_t(0.25, size), 0.02),
    ],
)
def test_recovers_q_from_numpy_samples(q, draw, tolerance, dim):
    assert fit_q(draw(np.random.default_rng(1), 100_000), dim).q == pytest.approx(q, abs=tolerance)


def test_the_fields_describe_one_curve():
    fit = fit_q(STEPS)
    assert (fit.dim, fit.method, fit.reason) == (4, "pooled", None)
    assert (fit.grid[0], fit.grid[-1]) == (-1, 2.9)
    assert fit.interval[0] < fit.q < fit.interval[1]
    assert pjsd(fit.expected, theoretical_distribution(QGaussian(fit.q))) < 1e-4
    assert pjsd(fit.observed, fit.expected) <= fit.distances.min()
    for q, distance in zip(fit.grid[::13], fit.distances[::13], strict=True):
        assert distance == pytest.approx(pjsd(fit.observed, theoretical_distribution(QGaussian(q))), abs=1e-5)
    assert str(fit).startswith(f"q = {fit.q:.2f} (95% interval {fit.interval[0]:.2f} to")


def test_the_papers_method_picks_a_point_of_its_grid():
    fit = fit_q(np.random.default_rng(0).standard_cauchy(50_000), method="paper")
    assert fit.grid == pytest.approx(np.linspace(-1, 2.5, 36))
    assert fit.q == fit.grid[fit.distances.argmin()] == pytest.approx(2, abs=0.11)
    assert fit.interval is None
    windows = fit.observed.probabilities * (50_000 - 2)
    assert windows == pytest.approx(windows.round())  # one shuffle, no more


@pytest.mark.parametrize("method", ["pooled", "paper"])
def test_shuffling_removes_dependence(method):
    assert fit_q(np.sort(STEPS), method=method).distances.min() < 0.06


@pytest.mark.parametrize(("dim", "length"), [(4, 1000), (4, 400_000), (6, 10_000)])
def test_the_papers_baseline_sets_the_datas_length_against_the_long_walks(dim, length):
    # For multinomial counts, PJSD² = (D! − 1) (1/N + 1/M) / (8 ln 2). Overlap lowers it a little.
    expected = np.sqrt((math.factorial(dim) - 1) * (1 / length + 1 / 100_000) / (8 * np.log(2)))
    fit = fit_q(QGaussian(1.5).sample(length, seed=0), dim, method="paper")
    assert fit.baseline == pytest.approx(expected, rel=0.2)


@pytest.mark.parametrize(("centering", "rising"), [("median", 1 / 2), ("mean", np.exp(-1)), ("none", np.exp(-0.25))])
def test_the_papers_method_takes_a_centering(centering, rising):
    """An exponential step passes x with probability exp(−x), and three rising steps make the pattern 0123."""
    steps = np.random.default_rng(0).exponential(size=50_000) - 0.25
    fit = fit_q(steps, method="paper", centering=centering)
    assert fit.centering == centering
    assert fit.observed["0123"] == pytest.approx(rising**3, abs=0.01)


def test_the_pooled_method_takes_only_the_median():
    with pytest.raises(ValueError, match="needs the paper's method"):
        fit_q(STEPS, centering="mean")


def test_the_pooled_baseline_is_what_true_q_gaussians_score():
    fits = [fit_q(np.random.default_rng(seed).standard_t(3, 2000), seed=seed) for seed in range(40)]
    least = np.mean([pjsd(fit.observed, fit.expected) for fit in fits])
    assert np.mean([fit.baseline for fit in fits[:4]]) == pytest.approx(least, rel=0.35)


def test_the_baseline_does_not_depend_on_when_it_is_read():
    rng = np.random.default_rng(5)
    late = fit_q(STEPS, seed=rng)
    rng.random(10)
    assert pickle.loads(pickle.dumps(late)).baseline == late.baseline == fit_q(STEPS, seed=5).baseline


@pytest.mark.parametrize("method", ["pooled", "paper"])
@pytest.mark.parametrize(("scale", "shift"), [(1e-3, 0), (1e-300, 0), (4e306, 0), (7, 1000)])
def test_center_and_scale_do_not_matter(method, scale, shift):
    steps = STEPS.clip(-40, 40)
    plain, moved = fit_q(steps, method=method), fit_q(steps * scale + shift, method=method)
    assert moved.q == plain.q
    assert moved.distances == pytest.approx(plain.distances, abs=1e-5)


def test_scale_does_not_matter_with_ties_either():
    ticks = (3 * STEPS).round()
    assert fit_quietly(ticks * 0.01).q == pytest.approx(fit_quietly(ticks).q, abs=1e-3)


def test_takes_lists_and_series_and_leaves_them_alone():
    steps = STEPS.copy()
    assert fit_q(steps).q == fit_q(list(steps)).q == fit_q(pd.Series(steps, index=np.arange(5000)[::-1])).q
    assert np.array_equal(steps, STEPS)


def test_the_seed_moves_q_by_little():
    found = [fit_q(STEPS, seed=seed).q for seed in range(20)]
    assert 0 < np.std(found) < 0.01


def test_threads_get_the_results_of_a_lone_caller():
    def work(seed):
        fit = fit_q(STEPS[:1000], 4 + seed % 3, method=("pooled", "paper")[seed % 2], seed=seed)
        return fit.q, fit.interval, fit.baseline

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(6))) == [work(seed) for seed in range(6)]


@pytest.mark.parametrize("dim", [4, 5])
def test_the_interval_among_tracks_is_students_from_their_own_q(dim):
    # A block's step is one of the D − 1 in a window, so it moves those windows' q by that share of its own offset.
    offsets = np.linspace(-0.02, 0.02, 10)
    counts = 1e6 * expected_probabilities(1.5 + offsets / (dim - 1), dim)
    error = error_among_blocks(block_pulls(1.5, dim, counts), np.arange(11))
    expected = stats.ttest_1samp(offsets, 0).confidence_interval()
    assert np.array(confidence_interval(1.5, error.margin)) - 1.5 == pytest.approx(expected, rel=0.015)


@pytest.mark.parametrize(("wave", "cosines"), [(1, 5), (5, 5), (6, 24), (24, 24)])
def test_the_error_over_time_is_the_wider_of_two_cosine_estimates(wave, cosines):
    # This wave's one term is 50 / √2, which the mean square shares among all terms.
    error = error_over_time([np.cos(np.pi * wave * (np.arange(50) + 0.5) / 50)])
    assert error.margin == pytest.approx(stats.t(cosines).ppf(0.975) * 50 / np.sqrt(2 * cosines))


def test_tracks_change_the_interval_and_not_q():
    tracks = np.arange(5000) // 500
    plain, among, two = (fit_quietly(STEPS, tracks=labels) for labels in (None, tracks, tracks // 5))
    assert plain.q == among.q
    assert among.interval != plain.interval == two.interval
    assert track_edges(np.repeat(np.arange(6), [30, 20, 25, 25, 20, 30]), 50).tolist() == [0, 30, 50, 75, 100, 120, 150]


@pytest.mark.parametrize(
    ("interval", "cause"), [((-0.9, 1.2), "wide"), ((-0.7, 1.2), None), ((0.9, 1.7), "wide"), ((0.9, 1.6), None)]
)
def test_q_is_withheld_if_its_interval_spans_two_or_both_the_gaussian_and_five_thirds(interval, cause, monkeypatch):
    monkeypatch.setattr(pooled_method, "confidence_interval", lambda *_: interval)
    assert fit_q(STEPS[:100]).cause == cause


def test_a_tick_raises_the_top_of_the_interval_by_its_coarseness():
    plain, coarse = (fit_quietly(STEPS[:1000], coarseness=coarseness) for coarseness in (0, 0.05))
    assert coarse.interval[1] - plain.interval[1] == pytest.approx(0.05)


def test_the_baseline_of_a_very_long_series_falls_as_the_root_of_its_length(monkeypatch):
    monkeypatch.setattr(pooled_method, "LONGEST_BASELINE", 100)
    assert pooled_method.baseline(1.5, 400, 4, 0) == pytest.approx(pooled_method.baseline(1.5, 100, 4, 0) / 2)


def test_clustered_volatility_widens_the_interval():
    rng = np.random.default_rng(2)
    clustered = rng.standard_normal(5000) * np.repeat([1, 3, 1, 1, 1], 1000)
    assert np.ptp(fit_q(clustered).interval) > 2 * np.ptp(fit_q(rng.permutation(clustered)).interval)


@pytest.mark.parametrize("method", ["pooled", "paper"])
@pytest.mark.parametrize(
    ("steps", "dim", "cause"),
    [
        (STEPS, 3, "D = 3"),
        (STEPS[:99], 4, "100 steps"),
        ([], 4, "100 steps"),
        (np.zeros(500), 4, "equal"),
        (np.diff(np.arange(1000) * 0.1), 4, "equal"),
    ],
)
def test_no_curve_comes_with_a_reason(steps, dim, cause, method):
    fit = fit_q(steps, dim, method=method)
    assert (fit.q, fit.interval, fit.baseline, fit.observed, fit.expected) == (None,) * 5
    assert fit.grid.size == fit.distances.size == 0
    assert cause in fit.reason
    assert fit.reason in str(fit)


def test_a_minimum_on_the_low_edge_is_a_bound():
    fit = fit_q(Uniform().sample(5000, seed=0))
    assert fit.q is None
    assert "low edge" in fit.reason
    assert fit.interval[0] == -1 < fit.interval[1] < 1


def test_a_minimum_on_the_high_edge_is_a_bound():
    # Raising steps to the power 1.5 divides the tail exponent by as much, which takes q = 2.9 to 2.93.
    steps = QGaussian(2.9).sample(5000, seed=0)
    steps = np.sign(steps) * np.abs(steps) ** 1.5
    fit, paper = fit_q(steps), fit_q(steps, method="paper")
    assert (fit.q, paper.q, paper.interval) == (None, None, None)
    assert "high edge" in fit.reason
    assert "high edge" in paper.reason
    assert 2.5 < fit.interval[0] < fit.interval[1] == 2.9


def test_an_interval_that_says_nothing_withholds_q():
    fits = [fit_q(np.random.default_rng(seed).standard_t(5, 100)) for seed in range(30)]
    assert any("too wide" in (fit.reason or "") for fit in fits)
    assert all(fit.interval[0] < 1 for fit in fits if fit.cause == "wide")


@pytest.mark.parametrize(("plain", "cause"), [((0.9, 1.7), "wide"), ((1.05, 1.7), None)])
def test_q_is_withheld_only_if_the_plain_interval_says_nothing_too(plain, cause):
    assert _why_no_estimate(Match(1.4, (0.8, 1.8), np.array([-1, 2.9]), None, None, plain)) == cause


@pytest.mark.parametrize("length", [200, 5000])
def test_two_separate_groups_of_steps_give_no_q(length):
    # The median lands in one group, and these bounded steps would read as q near 2.9.
    rng = np.random.default_rng(0)
    fit = fit_q(rng.choice([-1, 1], length) + rng.uniform(-0.2, 0.2, length))
    assert (fit.q, fit.interval) == (None, None)
    assert "separate groups" in fit.reason


def test_mostly_equal_steps_give_no_q():
    # The patterns would be those of the noise that breaks the ties.
    fit = fit_quietly(np.where(np.arange(5000) % 20, 0, STEPS))
    assert (fit.q, fit.interval) == (None, None)
    assert "95% of the steps are equal" in fit.reason


def test_exactly_half_of_the_steps_equal_give_no_q():
    assert fit_quietly(STEPS[:200] * (np.arange(200) % 2)).cause == "ties"


def test_warns_only_when_many_steps_are_tied():
    stale = np.where(np.arange(5000) % 40, STEPS, 0)
    with pytest.warns(TiedStepsWarning, match="[23]% of the steps") as caught:
        loud = fit_q(stale)
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        assert fit_quietly(stale).q == loud.q
        fit_q(STEPS.round(2))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"steps": [*STEPS, np.nan]}, "NaN"),
        ({"steps": [*STEPS, np.inf]}, "infinity"),
        ({"steps": STEPS.reshape(2, -1)}, "one row"),
        ({"dim": 7}, "dim"),
        ({"dim": 4.0}, "dim"),
        ({"method": "best"}, "method"),
        ({"seed": -1}, "seed"),
    ],
)
def test_bad_input_names_its_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        fit_q(**{"steps": STEPS} | arguments)
