"""What a pattern histogram keeps still, whatever draws it: the order of its bars, its axis, and its table's columns."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ordlib.charts.chart import Spec
from ordlib.checks import Floats
from ordlib.counting import Flags
from ordlib.laws import QGaussian
from ordlib.patterns import labels
from ordlib.theory import theoretical_distribution

GHOST = "Gaussian walk"
FIXED = "Fixed by symmetry"
# Wide enough for the largest difference from the Gaussian walk that any q gives a symmetric law.
_MAGNIFIED_REACH = {3: 0.018, 4: 0.018, 5: 0.013, 6: 0.007}
_LOG_FLOOR = 1e-5


@dataclass(frozen=True)
class HistogramLayout:
    """`magnified` subtracts the Gaussian walk. Nothing here depends on q, so the axes hold still while it moves."""

    dim: int
    magnified: bool = False
    zoom_out: float = 1

    @property
    def gaussian(self) -> Floats:
        return theoretical_distribution(QGaussian(1), self.dim).probabilities

    @property
    def order(self) -> NDArray[np.intp]:
        """Hundreds of bars in lexicographic order look like noise. In the Gaussian walk's order they form a curve."""
        return np.argsort(-self.gaussian, kind="stable") if self.dim > 4 else np.arange(self.gaussian.size)

    @property
    def log(self) -> bool:
        return self.dim >= 6 and not self.magnified

    @property
    def span(self) -> tuple[float, float]:
        if self.magnified:
            reach = self.zoom_out * _MAGNIFIED_REACH[self.dim]
            return -reach, reach
        reach = self.zoom_out * 1.12 / 2 ** (self.dim - 1)
        return (_LOG_FLOOR, 2 * reach) if self.log else (0, min(reach, 1.04))

    @property
    def y_title(self) -> str:
        if self.magnified:
            return "Difference from the Gaussian walk"
        return "Probability (log scale)" if self.log else "Probability"

    @property
    def x_title(self) -> str:
        return f"{self.gaussian.size} patterns, in the Gaussian walk's order"

    def table(self, role: str, found: Floats, theory: Floats, std: Floats | None, fixed: Flags) -> Spec:
        """The numbers behind the picture, in lexicographic order."""
        table: Spec = {"pattern": labels(self.dim), role.lower(): found}
        table |= {} if std is None else {"standard_deviation": std}
        table |= {"theory": theory, "fixed_by_symmetry": fixed, "gaussian_walk": self.gaussian}
        if self.magnified:
            table |= {f"{role.lower()}_difference": found - self.gaussian, "theory_difference": theory - self.gaussian}
        return table
