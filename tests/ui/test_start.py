import re

import numpy as np

from ordlib.report.simulation_words import dependence_on_law, inequalities
from tests import naive


def test_the_inequalities_hold_for_a_walk_exactly_when_it_has_the_pattern():
    for steps in np.random.default_rng(0).normal(size=(300, 3)):
        holding = []
        for label in naive.all_labels(4):
            conditions = inequalities(label).split(r"\\")
            sums = [sum(steps[int(index) - 1] for index in re.findall(r"x_(\d)", text)) for text in conditions]
            holding.append(all((total > 0) == (">" in text) for total, text in zip(sums, conditions, strict=True)))
        assert holding == naive.ranked(naive.exact_walk(steps), 4).astype(bool).tolist()


def test_the_reason_names_the_step_that_is_weighed():
    assert "The step up outweighs the other two" in dependence_on_law("0321")
    assert "The step down must not outweigh the other two" in dependence_on_law("0231")
    assert "1/48" in dependence_on_law("0312")
