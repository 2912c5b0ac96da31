"""Each claim is as firm as its test, and in the words of its series."""

import re
from dataclasses import replace

import numpy as np
import pytest

import ordlib
from ordlib.inference.crosschecks import cross_checks
from ordlib.inference.reach import volatility_share
from ordlib.report.results import law_words, order_words, q_words, tail_words
from ordlib.report.vocabulary import words_of
from ordlib.steps.correcting import Quantity

STEPS = np.random.default_rng(0).standard_t(3, 2000)
HEAVIEST = ordlib.QGaussian(2.9).sample(5000, seed=0)
MONEY = words_of(Quantity("prices", money=True, unit=None, seconds=None))


@pytest.fixture(scope="module")
def laws():
    return ordlib.compare_laws(STEPS)


def with_p_values(laws, others, **own):
    fits = {token: replace(fit, p_value=own.get(token, others)) for token, fit in laws.fits.items()}
    return replace(laws, fits=fits, misfit="sharp_peak" if fits["qgaussian"].ruled_out else None)


@pytest.mark.parametrize(
    ("p_value", "expected"),
    [
        (0.01, "No q-Gaussian fits: the peak is too sharp. Of the laws tried, only a stable law ("),
        (0.015, "A q-Gaussian may not fit: the peak seems too sharp. A stable law ("),
        (0.05, "A q-Gaussian may not fit"),
        (0.051, "A q-Gaussian and a stable law ("),
    ],
)
def test_a_law_is_ruled_out_flatly_only_at_one_percent(laws, p_value, expected):
    assert with_p_values(laws, 0.01, qgaussian=p_value, stable=0.5).finding.startswith(expected)


def test_the_other_laws_are_ruled_out_only_if_each_is(laws):
    assert "are ruled out too" in with_p_values(laws, 0.01).finding
    assert "may not fit either" in with_p_values(laws, 0.01, stable=0.03).finding


@pytest.mark.parametrize(("p_value", "narrow"), [(0.01, False), (0.011, True), (0.05, True)])
def test_a_narrow_test_earns_may(p_value, narrow):
    skew = replace(ordlib.asymmetry_test(STEPS), p_value=p_value)
    tail = replace(ordlib.fit_tail(STEPS), p_value=p_value, heavier="gains")
    memory = replace(ordlib.memory_test(STEPS[1:] + STEPS[:-1]), p_value=p_value)
    for sentence in (law_words.describe_asymmetry(skew), tail_words.sides_differ(tail), order_words.habit(memory)):
        assert (" may " in sentence) == narrow


@pytest.mark.parametrize("eased", [{}, {"clustered": True}, {"spread": True}])
def test_steps_are_too_few_only_where_no_test_was_eased(laws, eased):
    assert ("too few" in replace(with_p_values(laws, 0.5), **eased).finding) == (not eased)


def test_p_stands_only_for_a_p_value(laws):
    assert not any(re.search(r"\bp =", str(fit)) for fit in laws.fits.values())


def test_words_of_finance_are_for_money_only(laws):
    tail, share = ordlib.fit_tail(STEPS), volatility_share(STEPS)
    results = [laws, tail, tail.gains, ordlib.fit_tail(STEPS[:300], side="losses"), share, ordlib.memory_test(STEPS)]
    printed = " ".join([*map(str, results), cross_checks(STEPS).explain(ordlib.fit_q(STEPS))])
    assert not re.search(r"\bgains|losses|volatil|tick|price", printed, re.IGNORECASE)
    assert "losses give" in tail_words.describe(tail, MONEY)
    assert "volatility" in order_words.describe_share(share, MONEY)


@pytest.mark.filterwarnings("ignore::ordlib.TiedStepsWarning")
@pytest.mark.parametrize(
    ("steps", "dim", "cause"),
    [
        (STEPS[:99], 4, "few"),
        (np.ones(100), 4, "equal"),
        (STEPS, 3, "dim"),
        (STEPS * (np.arange(2000) % 2), 4, "ties"),
        (np.sign(STEPS) + STEPS / 1000, 4, "hollow"),
        (np.linspace(0, 1, 2000), 4, "low_edge"),
        (np.sign(HEAVIEST) * np.abs(HEAVIEST) ** 1.5, 4, "high_edge"),
        (STEPS[:100], 4, "wide"),
    ],
)
def test_no_q_has_a_cause_and_one_sentence_without_advice(steps, dim, cause):
    fit = ordlib.fit_q(steps, dim)
    sentence = q_words.why_no_q(fit)
    assert (fit.q, fit.cause) == (None, cause)
    assert ". " not in sentence
    assert fit.reason.startswith(f"{sentence} ")
