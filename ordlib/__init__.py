"""Ordinal patterns of random walks.

Ranking a few neighboring points says nothing about the law of independent values. Ranking the points of their
running sum does. After Mateos Roig, Zunino and Olivares, "Unveiling Amplitude Distributions via the Ordinal
Language of Random Walks".
"""

from ordlib.analysis import Analysis, analyze
from ordlib.data.reading import read_series
from ordlib.data.series import Note, TimeSeries
from ordlib.data.yahoo import fetch_series
from ordlib.distance import pjsd
from ordlib.inference.asymmetry import asymmetry_test
from ordlib.inference.fit import QFit, TiedStepsWarning, fit_q
from ordlib.inference.shape import shape_test
from ordlib.laws import Laplace, QGaussian, SkewedQGaussian, Uniform
from ordlib.patterns import PatternDistribution, pattern_distribution
from ordlib.simulation import Simulation, simulate
from ordlib.theory import theoretical_distribution
from ordlib.version import __version__ as __version__
from ordlib.walks import walk_distribution

__all__ = [
    "Analysis",
    "Laplace",
    "Note",
    "PatternDistribution",
    "QFit",
    "QGaussian",
    "Simulation",
    "SkewedQGaussian",
    "TiedStepsWarning",
    "TimeSeries",
    "Uniform",
    "analyze",
    "asymmetry_test",
    "fetch_series",
    "fit_q",
    "pattern_distribution",
    "pjsd",
    "read_series",
    "shape_test",
    "simulate",
    "theoretical_distribution",
    "walk_distribution",
]
