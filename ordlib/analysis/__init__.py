"""TimeSeries -> Analysis: joins data/ and inference/."""

from ordlib.analysis.pipeline import analyze
from ordlib.analysis.result import Analysis

__all__ = ["Analysis", "analyze"]
