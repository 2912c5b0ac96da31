from ordlib.charts.estimates import reach_chart

__all__ = ["reach_chart"]
