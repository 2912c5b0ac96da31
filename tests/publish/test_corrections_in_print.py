from ordlib import plot
from ordlib.charts.series_line import series_chart
from ordlib.publish import figure_caption, latex_table


def test_the_caption_and_the_table_say_what_was_corrected(corrected, clean):
    for text in (figure_caption(corrected), figure_caption(clean, corrected), latex_table(corrected)):
        assert "Left out 60 steps across gaps" in text
    assert "Left out" not in figure_caption(clean) + latex_table(clean)


def test_the_curve_as_recorded_is_drawn_only_where_it_differs(corrected, clean):
    (faint,) = plot(corrected).select_traces({"name": "As recorded"})
    assert list(faint.y) == corrected.recorded.fit.distances.tolist()
    assert not list(plot(clean).select_traces({"name": "As recorded"}))


def test_the_series_marks_the_ends_of_the_gaps(corrected):
    (marks,) = series_chart(corrected).figure.select_traces({"name": "Left out: across a gap"})
    assert list(marks.y) == corrected.series.values[49::50].tolist()
