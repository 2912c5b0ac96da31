"""Mandelbrot's model of prices."""

from ordlib.inference.families.family import Family, Landmark
from ordlib.integrated_laws import MIN_ALPHA, Stable

FAMILY = Family(
    token="stable",
    name="stable law",
    symbol="alpha",
    law=Stable,
    low=MIN_ALPHA,
    high=2,
    landmarks=(Landmark("Cauchy", 1, 0.05), Landmark("Gaussian", 2, 0.02)),
    tabulated=(0.5, 1, 1.5, 1.85),
    example=1.6,
    likelihood_range=(0.5, 2),
    color="#CC79A7",
    dash="dot",
)
