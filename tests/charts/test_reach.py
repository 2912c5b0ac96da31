import pandas as pd

from ordlib.charts.reach import reach_chart


def test_reaches_lie_on_a_log_axis_that_ends_on_all_steps():
    table = pd.DataFrame({"reach": [10, 1000, 5030], "steps": 5030, "q": [1, 1.25, 1.5], "low": 0.5, "high": 2})
    figure = reach_chart(table).figure
    assert (figure.layout.xaxis.type, figure.layout.xaxis.ticktext) == ("log", ("10", "1,000", "All"))
    assert (figure.data[0].y, figure.data[0].error_y.arrayminus) == ((1, 1.25, 1.5), (0.5, 0.75, 1))
