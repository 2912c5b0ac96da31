import numpy as np
import pytest
from scipy import stats

from ordlib.inference.crosschecks import cross_checks
from ordlib.inference.fit import fit_q
from ordlib.teaching.outliers import with_outliers

STEPS = np.random.default_rng(0).standard_t(3, 5000)


def evenly(law, count=40_000):
    """A sample without noise."""
    return law.ppf((np.arange(count) + 0.5) / count)


@pytest.mark.parametrize(("degrees", "q"), [(3, 1.5), (1, 2), (0.25, 2.6)])
def test_each_estimator_reads_a_student_t_law(degrees, q):
    found = cross_checks(evenly(stats.t(degrees)))
    assert (found.likelihood, found.quantile_ratio) == pytest.approx((q, q), abs=0.003)
    assert found.hill == pytest.approx(q, abs=0.02)


def test_only_the_quantile_ratio_sees_a_bounded_law():
    found = cross_checks(evenly(stats.beta(2, 2), 2000))
    assert found.quantile_ratio == pytest.approx(0, abs=0.03)
    assert found.likelihood == pytest.approx(1, abs=0.01)
    assert cross_checks(evenly(stats.uniform, 2000)).quantile_ratio is None


def test_the_likelihood_is_scipys():
    degrees = stats.t.fit(STEPS)[0]
    assert cross_checks(STEPS).likelihood == pytest.approx((3 + degrees) / (1 + degrees), abs=1e-3)


@pytest.mark.parametrize("scale", [1e-4, 1e-200, 1e200])
def test_every_estimate_is_the_same_at_any_scale(scale):
    # Unstandardized, scipy's fit stalls near q = 5/3 on steps as small as returns.
    plain, scaled = cross_checks(STEPS), cross_checks((STEPS + 2) * scale)
    assert vars(scaled) == pytest.approx(vars(plain), abs=1e-4)


def test_mostly_equal_steps_give_no_estimate():
    found = cross_checks(np.where(np.arange(5000) % 200, 0, STEPS))
    assert (found.likelihood, found.quantile_ratio, found.hill) == (None, None, None)
    assert str(found).count("unknown") == 3


@pytest.mark.parametrize("method", ["pooled", "paper"])
@pytest.mark.parametrize("law", [stats.beta(2, 2), stats.norm, stats.t(3), stats.cauchy])
def test_true_q_gaussians_agree(law, method):
    steps = np.random.default_rng(0).permutation(evenly(law, 5000))
    assert "agree" in cross_checks(steps).explain(fit_q(steps, method=method))


def test_outliers_are_named_as_the_cause():
    steps = with_outliers(STEPS, 0.005, np.random.default_rng(0))
    sentence = cross_checks(steps).explain(fit_q(steps))
    assert "look for outliers" in sentence
    assert "far tail is heavier" in sentence


def test_laplace_steps_have_a_lighter_tail_than_their_q():
    steps = np.random.default_rng(0).laplace(size=5000)
    sentence = cross_checks(steps).explain(fit_q(steps))
    assert "more peaked" in sentence
    assert "far tail is lighter" in sentence


def test_a_fit_without_q_is_not_said_to_agree():
    assert "no q" in cross_checks(STEPS).explain(fit_q(STEPS, 3))
