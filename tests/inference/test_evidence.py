"""A small seeded run of the evidence. The full one, and every time ratio, is `python -m benchmarks.evidence`."""

from dataclasses import replace
from importlib import import_module

import numpy as np
import pytest

from benchmarks.evidence import GROUPS, order, samples, tail
from benchmarks.evidence.rows import Figure, Row, rate, rmse
from benchmarks.evidence.samples import Run

QUICK = Run(quick=True)


def misses(rows):
    return [str(row) for row in rows if not row.meets_target(errors=3)]


@pytest.mark.parametrize("group", [group for group in GROUPS if group != "timing"])
def test_every_figure_is_within_three_standard_errors_of_its_target(group):
    rows = [row for cell in import_module(f"benchmarks.evidence.{group}").CELLS for row in cell(QUICK)]
    assert any(row.has_target for row in rows)
    assert misses(rows) == []


def test_an_interval_that_is_a_third_too_narrow_fails(monkeypatch):
    def narrowed(steps, fit_side=tail.fit_side):
        fit = fit_side(steps)
        return replace(fit, interval=tuple((2 * end + fit.exponent) / 3 for end in fit.interval))

    monkeypatch.setattr(tail, "fit_side", narrowed)
    assert "Coverage" in "".join(misses(tail.student(QUICK, 1.5, shrunk=True)))


def test_a_test_that_rejects_three_times_too_often_fails(monkeypatch):
    def eager(steps, seed, memory_test=order.memory_test):
        found = memory_test(steps, seed=seed)
        return replace(found, p_value=found.p_value / 3)

    monkeypatch.setattr(order, "memory_test", eager)
    assert "false alarms" in "".join(misses(order.no_memory(QUICK)))


def test_the_slack_of_a_rate_is_the_binomial_error_at_its_target():
    # Three standard errors of 93% in 800 samples are 2.7 points.
    assert Row("Coverage", rate(np.arange(800) < 724), low=0.93).meets_target(errors=3)
    assert not Row("Coverage", rate(np.arange(800) < 720), low=0.93).meets_target(errors=3)


def test_the_slack_of_an_rmse_is_its_error_at_the_target():
    # Three standard errors of 0.13 in 100 samples are 0.028.
    assert Row("RMSE", rmse(np.full(100, 0.157), 0), high=0.13).meets_target(errors=3)
    assert not Row("RMSE", rmse(np.full(100, 0.159), 0), high=0.13).meets_target(errors=3)


def test_a_miss_is_shown_as_one():
    row = Row("Coverage", Figure(0.92, 0.005, ".0%", 2000), 0.93, 0.97)
    assert str(row) == "| Coverage | 2,000 | 92% | 93% to 97% | **no** |"


def test_garch_steps_have_unit_variance_and_cluster():
    steps = samples.garch_steps(400, np.random.default_rng(0))
    assert steps.var() == pytest.approx(1, rel=0.2)
    assert np.corrcoef(abs(steps[:, 1:]).ravel(), abs(steps[:, :-1]).ravel())[0, 1] > 0.2


def test_rounded_walks_have_the_share_of_zeros_that_was_asked_for():
    walks = samples.rounded_walks(np.random.default_rng(0).standard_t(3, (40, 5000)), 1 / 3)
    assert np.mean(np.diff(walks) == 0) == pytest.approx(1 / 3, abs=0.005)
