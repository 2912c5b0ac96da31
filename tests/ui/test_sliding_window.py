import pytest

from ordlib.ui.typed_numbers import readings, written
from ordlib.ui.views.sliding_window import pattern_counts
from tests.ui.pages import open_link


def test_windows_of_the_papers_example():
    found = pattern_counts([2, 6, 9, 13, 8, 15, 1, 18, 3, 21], 3, 1)
    assert found["pattern"] == ("012", "021", "102", "120", "201", "210")
    assert found["count"].tolist() == [2, 1, 3, 2, 0, 0]
    assert pattern_counts([2, 6, 9, 13, 8, 15], 3, 2)["count"].tolist() == [1, 1, 0, 0, 0, 0]


@pytest.mark.parametrize(
    ("text", "likeliest", "meanings"),
    [
        ("1 2.5  −3e2", [1, 2.5, -300], "between"),
        ("1,2,3", [1, 2, 3], "between"),
        ("100,200,300", [100, 200, 300], "between"),
        ("[1.5, 2, 3]", [1.5, 2, 3], "between"),
        ("1,2,3, 4,5", [1, 2, 3, 4, 5], "between"),
        ("1,5, 2,5, 0,5, 3,5", [1.5, 2.5, 0.5, 3.5], "decimal between"),
        ("1,200, 1,350, 980", [1200, 1350, 980], "thousands decimal between"),
        ("1,5; 2,25; 1.234,5", [1.5, 2.25, 1234.5], "decimal between"),
        ("0,125 1,500", [0.125, 1.5], "decimal between"),
        ("1,234.5\t987 2,000", [1234.5, 987, 2000], "thousands between"),
    ],
)
def test_numbers_as_people_type_them(text, likeliest, meanings):
    found = readings(text)
    assert list(found) == meanings.split()
    assert next(iter(found.values())) == likeliest


def test_written_numbers_read_back_the_same():
    numbers = [0.1 + 0.2, -0.0, 1e308, 5e-324, 1200.0, -3.0]
    assert readings(" ".join(written(numbers))) == {"between": numbers}


def test_a_guess_about_commas_is_shown_and_can_be_overruled():
    app = open_link("?numbers=1,200,+1,350,+980")
    assert app.text[0].value == "Read as 3 numbers:  1200  1350  980"
    app.button_group(key="setting-commas").set_value("between").run()
    assert app.text[0].value == "Read as 5 numbers:  1  200  1  350  980"
    assert app.query_params["commas"] == "between"
    app.text_input[0].set_value("1,5 2,5 0,5").run()
    assert app.text[0].value == "Read as 3 numbers:  1.5  2.5  0.5"
    assert not open_link("?numbers=1,+2,+3&commas=decimal").text


@pytest.mark.parametrize(
    ("numbers", "cause"),
    [
        ("1+2+**x**", "“**x**” is not a number"),
        ("1,5+2,5+x", "“x” is not a number"),
        ("1+2+1e999", "not a number"),
        ("1+2", "at least 3, not 2"),
        ("1+" * 41, "room for 40"),
    ],
)
def test_bad_numbers_are_kept_and_named_in_plain_text(numbers, cause):
    app = open_link(f"?numbers={numbers}")
    assert cause in app.text[0].value
    assert app.text_input[0].value == numbers.replace("+", " ")
