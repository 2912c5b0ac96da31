"""Ordinal patterns of random walks.

Ranking a few neighboring points says nothing about the law of independent values. Ranking the points of their
running sum does. After Mateos Roig, Zunino and Olivares, "Unveiling Amplitude Distributions via the Ordinal
Language of Random Walks".
"""

from ordlib import report as report
from ordlib.analysis import Analysis, analyze
from ordlib.analysis.cycles import Cycle
from ordlib.analysis.difference import Difference, compare
from ordlib.analysis.summary import summarize
from ordlib.checks import InputError
from ordlib.data.reading import read_series
from ordlib.data.series import TimeSeries
from ordlib.data.tracks import join_tracks
from ordlib.data.yahoo import fetch_series
from ordlib.distance import pjsd
from ordlib.inference.asymmetry import AsymmetryTest, asymmetry_test
from ordlib.inference.crosschecks import CrossChecks
from ordlib.inference.fit import QFit, TiedStepsWarning, fit_q
from ordlib.inference.law_comparison import LawComparison, compare_laws
from ordlib.inference.memory import MemoryTest, memory_test
from ordlib.inference.shape import ShapeTest, shape_test
from ordlib.inference.tail import TailFit, fit_tail
from ordlib.integrated_laws import Stable
from ordlib.laws import Laplace, QGaussian, SkewedQGaussian, Uniform
from ordlib.notes import Note
from ordlib.patterns import PatternDistribution, UnknownPattern, pattern_distribution
from ordlib.plotting import plot
from ordlib.simulation import Simulation, simulate
from ordlib.theory import theoretical_distribution
from ordlib.version import __version__ as __version__
from ordlib.walks import walk_distribution

__all__ = [
    "Analysis",
    "AsymmetryTest",
    "CrossChecks",
    "Cycle",
    "Difference",
    "InputError",
    "Laplace",
    "LawComparison",
    "MemoryTest",
    "Note",
    "PatternDistribution",
    "QFit",
    "QGaussian",
    "ShapeTest",
    "Simulation",
    "SkewedQGaussian",
    "Stable",
    "TailFit",
    "TiedStepsWarning",
    "TimeSeries",
    "Uniform",
    "UnknownPattern",
    "analyze",
    "asymmetry_test",
    "compare",
    "compare_laws",
    "fetch_series",
    "fit_q",
    "fit_tail",
    "join_tracks",
    "memory_test",
    "pattern_distribution",
    "pjsd",
    "plot",
    "read_series",
    "shape_test",
    "simulate",
    "summarize",
    "theoretical_distribution",
    "walk_distribution",
]
