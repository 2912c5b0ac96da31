"""Print the caveats of q under a chart, and add them to its CSV."""

import textwrap
from collections.abc import Mapping
from dataclasses import replace

from ordlib.charts.chart import Chart, as_text
from ordlib.report import captions

# In letters and in pixels. A line fits a phone.
_LINE_LENGTH, _LINE_HEIGHT = 56, 18


def footnoted(chart: Chart, caveats: Mapping[str, str | None]) -> Chart:
    """`caveats` maps the name of each series in the chart to its caveat, or to None."""
    footnote = captions.footnote(caveats)
    if not footnote:
        return chart
    column = [caveats.get(name) for name in chart.table["series"]] if "series" in chart.table else footnote
    return replace(with_small_print(chart, footnote), table={**chart.table, "caveat": column})


def with_small_print(chart: Chart, text: str) -> Chart:
    """Add text under the x axis. The figure is changed in place."""
    wrapped = (textwrap.wrap(paragraph, _LINE_LENGTH, break_on_hyphens=False) for paragraph in text.splitlines())
    if lines := [as_text(line) for paragraph in wrapped for line in paragraph]:
        layout = chart.figure.layout
        # As part of the axis' title, for which Plotly makes room at any width.
        layout.xaxis.title.text += f'<br><span style="font-size:12px">{"<br>".join(lines)}</span>'
        layout.height += _LINE_HEIGHT * len(lines)
    return chart
