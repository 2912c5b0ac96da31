import numpy as np
import pytest
from scipy import stats

from ordlib.inference.tail import tail_of

STEPS = 0.001 * np.random.default_rng(0).standard_t(3, 100_001)


def test_the_data_are_thinned_and_keep_their_largest_steps():
    tail = tail_of(STEPS, None)
    sizes = np.abs(STEPS - np.median(STEPS))
    sizes /= np.median(sizes[sizes > 0])
    assert tail.fitted is None
    assert 100 < len(tail.sizes) <= 300
    assert tail.sizes[-10:] == pytest.approx(np.sort(sizes)[-10:])
    assert tail.observed == pytest.approx([np.mean(sizes >= size * (1 - 1e-12)) for size in tail.sizes])


def test_the_laws_share_the_datas_median_size():
    tail = tail_of(STEPS, 1.5)
    for found, law in ((tail.fitted, stats.t(3)), (tail.gaussian, stats.norm)):
        shown = np.isfinite(found)
        assert found[shown] == pytest.approx(2 * law.sf(tail.sizes[shown] * law.ppf(0.75)))
    assert tail.fitted[:100] == pytest.approx(tail.observed[:100], rel=0.15)


def test_nothing_is_zero_on_a_log_axis():
    tail = tail_of((STEPS * 1000).round(), 0)
    assert min(tail.sizes.min(), tail.observed.min(), np.nanmin(tail.fitted), np.nanmin(tail.gaussian)) > 0
