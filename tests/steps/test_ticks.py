import numpy as np
import pytest

from ordlib.analysis import analyze
from ordlib.data.series import TimeSeries
from tests.data.made_up import data_notes, dated, draws, on_ticks, prices

# Long enough that the sample's own error in q, about 0.03, leaves the remedy's error to be seen.
COUNT = 20_000


def adjusted(closes):
    """Adjusted for a small dividend each quarter, and saved with six decimals."""
    return np.round(closes * 0.9995 ** (np.arange(len(closes))[::-1] // 63), 6)


FORMS = {
    "closes": lambda closes: TimeSeries("x", closes),
    "adjusted": lambda closes: TimeSeries("x", adjusted(closes)),
    "adjusted beside quoted": lambda closes: TimeSeries("x", adjusted(closes), unadjusted=closes),
    "accruing daily": lambda closes: TimeSeries("x", closes * np.linspace(0.98, 1, len(closes))),
    "levels": lambda closes: TimeSeries("x", closes - 100, kind="levels"),
    "returns": lambda closes: TimeSeries("x", np.diff(np.log(closes)), kind="steps"),
    "single precision": lambda closes: TimeSeries("x", closes.astype(np.float32)),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("q", [1, 1.5, 2])
def test_q_survives_a_third_of_zero_returns(q, form):
    found = analyze(FORMS[form](on_ticks(prices(q, COUNT), 1 / 3)))
    assert found.fit.q == pytest.approx(q, abs=0.15)
    assert list(data_notes(found).keys() - {"jumps"}) == ["ticks"]


@pytest.mark.parametrize("shift", [0, 15, -0.37])
@pytest.mark.parametrize("q", [1, 1.5, 2])
def test_q_survives_whole_number_steps(q, shift):
    found = analyze(np.round(draws(q, COUNT)) + shift)
    assert found.fit.q == pytest.approx(q, abs=0.15)
    assert "rounded to 1." in data_notes(found)["ticks"]


def test_the_quoted_close_shows_a_tick_that_the_adjusted_one_hides():
    closes = on_ticks(prices(1, COUNT), 1 / 3)
    # A fund that accrues its income daily: no two adjusted closes are equal.
    accrued = closes * np.exp(np.cumsum(np.random.default_rng(1).uniform(0, 4e-4, COUNT)))
    assert "ticks" in data_notes(analyze(TimeSeries("x", accrued, unadjusted=closes)))


@pytest.mark.parametrize("q", [1, 1.5])
@pytest.mark.parametrize("first_factor", [0.5, 0.9])
def test_the_quoted_close_undoes_a_second_rounding(q, first_factor):
    closes = on_ticks(prices(q, COUNT), 1 / 3)
    tick = np.diff(np.unique(closes)).min()
    factors = first_factor ** ((np.arange(COUNT)[::-1] // 500 + 1) / 40)
    found = analyze(TimeSeries("x", np.round(closes * factors / tick) * tick, unadjusted=closes))
    assert found.fit.q == pytest.approx(analyze(closes).fit.q, abs=0.05)
    assert any("rounded a second time" in note.text for note in found.prepared.notes)


def test_undoing_a_second_rounding_keeps_a_split_out_of_the_returns():
    closes = on_ticks(prices(), 1 / 3)
    tick = np.diff(np.unique(closes)).min()
    quoted = closes * np.where(np.arange(len(closes)) < 100, 2, 1)
    found = analyze(TimeSeries("x", np.round(0.8 * closes / tick) * tick, unadjusted=quoted))
    assert np.abs(found.steps).max() < 0.1


def test_a_tick_that_changes_is_followed():
    values = prices(1, COUNT)
    found = analyze(np.concatenate([on_ticks(values[: COUNT // 2], 1 / 3), values[COUNT // 2 :].round(4)]))
    assert found.fit.q == pytest.approx(1, abs=0.15)


def test_the_tests_see_the_spread_steps_but_the_papers_method_does_not():
    closes = on_ticks(prices(), 1 / 3)
    found = analyze(closes, method="paper")
    assert np.array_equal(found.steps, np.diff(np.log(closes)))
    assert found.fit.q > 1.5
    assert "paper's method" in data_notes(found)["ticks"]
    assert "paper's method" in found.caveat
    assert found.shape.q == pytest.approx(1, abs=0.15)
    assert found.asymmetry == analyze(closes).asymmetry


def test_coarse_rounding_is_answered_at_the_shortest_horizon_that_shows_the_shape():
    walk = dated(np.round(draws(1, COUNT).cumsum() / 3), "h")
    found = analyze(walk, kind="levels")
    zeros = {horizon: np.mean(walk.diff(horizon).dropna() == 0) for horizon in (2, 3, 4, 6, 8, 12, 16, 24)}
    assert found.horizon == min(horizon for horizon, share in zeros.items() if share < 0.3)
    assert found.verdict.startswith(f"Over {found.horizon} hours, no sign")
    assert found.interval[0] < 1 < found.interval[1]
    single = analyze(walk, kind="levels", horizon=1)
    assert (single.q, single.heavy_tails) == (None, "unknown")


@pytest.mark.parametrize("size", [1, 3])
def test_whole_celsius_as_whole_fahrenheit_gets_no_q(size):
    found = analyze(np.round(1.8 * np.round(size * draws(1).cumsum())), kind="levels")
    assert (found.q, found.heavy_tails, len(found.steps)) == (None, "unknown", 4999)
    assert "rounded twice" in found.caveat


def test_a_fine_tick_changes_nothing():
    closes = on_ticks(prices(), 0.015)
    found = analyze(closes)
    assert np.array_equal(found.steps, np.diff(np.log(closes)))
    assert not data_notes(found)


@pytest.mark.parametrize("form", ["closes", "adjusted", "levels"])
def test_zeros_that_the_source_dropped_are_missed(form):
    closes = on_ticks(prices(), 0.3)
    found = analyze(FORMS[form](closes[np.diff(closes, prepend=0) != 0]))
    assert "no_zeros" in data_notes(found)
    assert "dropped" in found.verdict and found.q is None


def test_clipped_steps_are_named():
    found = analyze(np.clip(draws(1.5), -1.5, 1.5))
    assert "ties" in [note.code for note in found.notes]
