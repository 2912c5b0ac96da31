import re

import numpy as np
import pytest

from ordlib.ui.sentences import dependence_on_law, inequalities
from ordlib.ui.views.sliding_window import parse_numbers, window_patterns
from tests import naive
from tests.ui.pages import open_link


def test_windows_of_the_papers_example():
    found = window_patterns([2, 6, 9, 13, 8, 15, 1, 18, 3, 21], 3, 1)
    assert found == ["012", "012", "120", "102", "120", "102", "021", "102"]
    assert window_patterns([2, 6, 9, 13, 8, 15], 3, 2) == ["021", "012"]


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("1 2.5  −3e2", [1, 2.5, -300]),
        ("1,2,3", [1, 2, 3]),
        ("[1.5, 2, 3]", [1.5, 2, 3]),
        ("1,5; 2,25; 1.234,5", [1.5, 2.25, 1234.5]),
        ("0,125 1,500", [0.125, 1.5]),
        ("1,234.5\t987 2,000", [1234.5, 987, 2000]),
    ],
)
def test_numbers_as_people_type_them(text, numbers):
    assert parse_numbers(text) == numbers


@pytest.mark.parametrize(
    ("numbers", "cause"),
    [
        ("1+2+**x**", "“**x**” is not a number"),
        ("1+2+1e999", "not a number"),
        ("1+2", "at least 3, not 2"),
        ("1+" * 41, "room for 40"),
    ],
)
def test_bad_numbers_are_kept_and_named_in_plain_text(numbers, cause):
    app = open_link(f"?numbers={numbers}")
    assert cause in app.text[0].value
    assert app.text_input[0].value == numbers.replace("+", " ")


def test_the_inequalities_hold_for_a_walk_exactly_when_it_has_the_pattern():
    for steps in np.random.default_rng(0).normal(size=(300, 3)):
        holding = []
        for label in naive.all_labels(4):
            conditions = inequalities(label).split(r"\\")
            sums = [sum(steps[int(index) - 1] for index in re.findall(r"x_(\d)", text)) for text in conditions]
            holding.append(all((total > 0) == (">" in text) for total, text in zip(sums, conditions, strict=True)))
        assert holding == naive.ranked(naive.exact_walk(steps), 4).astype(bool).tolist()


def test_the_reason_follows_the_paper():
    assert "One step outweighs two" in dependence_on_law("0321")
    assert "in balance" in dependence_on_law("0231")
    assert "1/48" in dependence_on_law("0312")
