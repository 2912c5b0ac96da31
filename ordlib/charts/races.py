"""The two races of the Method page: estimating q, and naming the law."""

import numpy as np

from ordlib.charts.chart import NEUTRAL, SIMULATION, Chart, axis, faded, figure, points, signed, theory_line
from ordlib.inference.families import FAMILIES
from ordlib.teaching.estimator_race import EstimatorRace
from ordlib.teaching.law_race import LawRace


def estimator_spread(race: EstimatorRace, labels: dict[str, str]) -> Chart:
    """Every sample's estimate, in a row for each estimator. `labels` gives the rows their names and order."""
    traces = []
    for row, estimator in enumerate(labels):
        found = race.estimates[estimator]
        # Spread across the row, since many estimates are equal.
        heights = (row + np.linspace(-0.3, 0.3, len(found))).tolist()
        dots = points(found.tolist(), heights, "One simulated sample", {"color": faded(SIMULATION, 0.7), "size": 7})
        traces.append(dots | {"showlegend": row == 0, "hovertemplate": "q = %{x:.2f}<extra></extra>"})
    span = [len(labels) - 0.5, -0.5]
    traces.append(theory_line([race.q] * 2, span, f"True q = {signed(race.q)}", hoverinfo="skip"))
    ticks = [f"<b>{label}</b><br>error {race.errors[estimator]:.3f}" for estimator, label in labels.items()]
    # At least this wide, so that the axis holds still while outliers are added.
    values = np.append(list(race.estimates.values()), [race.q - 0.55, race.q + 0.55])
    drawn = figure(
        traces,
        height=400,
        xaxis=axis("Estimate of q", range=[np.nanmin(values) - 0.05, np.nanmax(values) + 0.05], showgrid=True),
        yaxis=axis(range=span, tickvals=list(range(len(labels))), ticktext=ticks, showgrid=False),
    )
    table = {"true_q": race.q} | {estimator: race.estimates[estimator] for estimator in labels}
    return Chart("estimators", "Five estimators of q on the same simulated samples", drawn, table)


def laws_named(race: LawRace, *, name: str, title: str) -> Chart:
    """For each true law and for all together, how often each method named the right family."""
    ticks = [f"{family.name}<br>{family.symbol} = {family.example:g}" for family in FAMILIES.values()]
    traces = []
    for method, color in (("patterns", SIMULATION), ("likelihood", NEUTRAL)):
        shares = [race.share_right(method, true) for true in (None, *FAMILIES)]
        answers = [
            "<br>".join(f"{count} × {FAMILIES[token].name}" for token, count in named.most_common())
            for named in race.answers[method].values()
        ]
        traces.append(
            {"type": "bar", "orientation": "h", "name": method.capitalize(), "x": shares, "y": list(range(len(shares)))}
            | {"marker": {"color": color, "opacity": [1] + [0.6] * len(ticks)}}
            | {"texttemplate": "%{x:.0%}", "textposition": "outside", "textfont": {"size": 13}, "cliponaxis": False}
            | {"customdata": [f"{shares[0]:.0%} right", *answers], "hovertemplate": "%{customdata}"}
        )
    rows = ["<b>All laws</b>", *ticks]
    drawn = figure(
        traces,
        height=370,
        xaxis=axis("Right answers", range=[0, 1.14], tickformat=".0%", dtick=0.25),
        yaxis=axis(range=[len(rows) - 0.5, -0.5], tickvals=list(range(len(rows))), ticktext=rows),
    )
    counts = [
        (method, true, token, named[token])
        for method, by_truth in race.answers.items()
        for true, named in by_truth.items()
        for token in FAMILIES
    ]
    table = dict(zip(("method", "true_family", "named_family", "samples"), zip(*counts, strict=True), strict=True))
    return Chart(name, title, drawn, table)
