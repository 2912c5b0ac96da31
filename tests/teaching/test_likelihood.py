import numpy as np
import pytest
from scipy import stats

from ordlib.teaching.likelihood import likeliest_family, log_likelihoods


@pytest.mark.parametrize("law", [stats.t(3), stats.laplace()], ids=["t3", "laplace"])
def test_the_lead_of_one_family_over_another_is_scipys(law):
    steps = law.rvs(2000, random_state=0)
    steps -= np.median(steps)
    student, power = (each.logpdf(steps, *each.fit(steps, floc=0)).sum() for each in (stats.t, stats.gennorm))
    found = log_likelihoods(steps * 1e-4 + 7)
    assert found["qgaussian"] - found["exponential_power"] == pytest.approx(student - power, abs=1)


def test_it_names_the_other_two_families():
    rng = np.random.default_rng(0)
    assert likeliest_family(stats.levy_stable(1.6, 0).rvs(20_000, random_state=rng)) == "stable"
    assert likeliest_family(rng.normal(size=20_000) * rng.lognormal(0, 0.6, 20_000)) == "lognormal_mixture"
