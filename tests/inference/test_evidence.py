"""A small seeded run of the evidence. The full one, and every time ratio, is `python -m benchmarks.evidence`."""

from pathlib import Path

import numpy as np
import pytest

from benchmarks.evidence import garch_steps, statistical_rows
from benchmarks.evidence_rows import Figure, Row
from ordlib.inference.shape import CLUSTERED_FALSE_ALARMS

TABLE = (Path(__file__).parents[2] / "docs" / "evidence.md").read_text(encoding="utf-8")


def test_every_figure_is_within_three_standard_errors_of_its_target():
    rows = list(statistical_rows(40, 8, seed=0))
    assert sum(np.isfinite([row.low, row.high]).any() for row in rows) == 29
    assert [str(row) for row in rows if not row.meets_target(errors=3)] == []


def test_a_miss_is_shown_as_one():
    assert str(Row("Coverage", Figure(0.92, 0.005, ".0%"), 0.93, 0.97)) == "| Coverage | 92% | 93% to 97% | **no** |"


def test_garch_steps_have_unit_variance_and_cluster():
    steps = garch_steps(400, np.random.default_rng(0))
    assert steps.var() == pytest.approx(1, rel=0.2)
    assert np.corrcoef(abs(steps[:, 1:]).ravel(), abs(steps[:, :-1]).ravel())[0, 1] > 0.2


def test_the_shape_test_quotes_the_measured_false_alarms():
    measured = TABLE.split("| Shape test, rejects GARCH steps | ")[1].split("%")[0]
    assert f"{CLUSTERED_FALSE_ALARMS:.1%}" == f"{measured}%"
