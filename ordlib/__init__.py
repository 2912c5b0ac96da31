"""Ordinal patterns of random walks."""

from ordlib.distance import pjsd
from ordlib.laws import Laplace, QGaussian, SkewedQGaussian, Uniform
from ordlib.patterns import PatternDistribution, pattern_distribution
from ordlib.simulation import Simulation, simulate
from ordlib.theory import theoretical_distribution
from ordlib.version import __version__ as __version__
from ordlib.walks import walk_distribution

__all__ = [
    "Laplace",
    "PatternDistribution",
    "QGaussian",
    "Simulation",
    "SkewedQGaussian",
    "Uniform",
    "pattern_distribution",
    "pjsd",
    "simulate",
    "theoretical_distribution",
    "walk_distribution",
]
