"""The PJSD figure on a screen."""

from ordlib.charts.chart import Chart
from ordlib.charts.diagram import Diagram, diagram_chart


def curves_chart(curves: Diagram, *, height: int = 330, name: str = "curve") -> Chart:
    """For a `pjsd_figure`. It is taller than `height` where its panels need more room."""
    return diagram_chart(curves, name, max(height, 100 + 140 * len(curves.panels)))
