"""One pattern drawn large as a walk, as in the paper's Figure 3."""

from itertools import pairwise

from ordlib.charts.chart import NEUTRAL, SIMULATION, Chart, axis, figure


def pattern_drawing(label: str, *, name: str, height: int = 230) -> Chart:
    ranks = [int(rank) for rank in label]
    times = list(range(len(ranks)))
    style = {"line": {"color": SIMULATION, "width": 3}, "marker": {"color": SIMULATION, "size": 13}}
    trace = {"type": "scatter", "mode": "lines+markers", "x": times, "y": ranks, "hoverinfo": "skip", **style}
    steps = [
        {
            "x": time + 0.5,
            "y": (before + after) / 2,
            "xshift": -16 if after > before else 16,
            "yshift": 10,
            "text": f"<i>x</i><sub>{time + 1}</sub>",
            "showarrow": False,
            "font": {"size": 18},
        }
        for time, (before, after) in enumerate(pairwise(ranks))
    ]
    span = [-0.3, len(ranks) - 0.7]
    drawn = figure(
        [trace],
        height,
        xaxis=axis(range=span, tickvals=times, ticktext=[f"<i>y</i><sub>{time}</sub>" for time in times]),
        yaxis=axis("Rank", range=span, dtick=1, tickcolor=NEUTRAL),
        annotations=steps,
        margin={"l": 8, "r": 8, "t": 8, "b": 8},
    )
    return Chart(name, f"The walk of pattern {label}", drawn, {"point": times, "rank": ranks})
