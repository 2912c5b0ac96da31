import numpy as np

from ordlib.analysis import analyze
from ordlib.notes import Note, Severity, strongest


def test_the_strongest_note_is_the_first_of_the_most_severe():
    notes = [Note(str(place), "", severity=Severity(level)) for place, level in enumerate([0, 1, 2, 2, 1])]
    assert strongest(notes).code == "2"
    assert strongest(notes[:1]) is None


def test_an_edge_is_a_bound():
    text = analyze(np.random.default_rng(0).beta(0.7, 0.7, 2000), kind="steps").verdict
    assert text.startswith("No q: ")
    assert "bound" in text
