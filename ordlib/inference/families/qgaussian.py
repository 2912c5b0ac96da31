"""The paper's family."""

from ordlib.inference.families.family import Family, Landmark
from ordlib.laws import MAX_Q, MIN_Q, QGaussian

FAMILY = Family(
    token="qgaussian",
    name="q-Gaussian",
    symbol="q",
    law=QGaussian,
    low=MIN_Q,
    high=MAX_Q,
    landmarks=(Landmark("Gaussian", 1, 0.15),),
    tabulated=(-0.3, 0.5, 1, 1.5, 2, 2.7),
    example=1.5,
    likelihood_range=(1, 2.6),
    color="#E0690B",
    dash="solid",
)
