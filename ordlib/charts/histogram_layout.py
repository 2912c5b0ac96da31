"""What the live and the Plotly pattern histograms share: their bars, their axis and their table."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ordlib.charts.chart import Spec
from ordlib.checks import Flags, Floats
from ordlib.laws import QGaussian
from ordlib.patterns import labels
from ordlib.theory import theoretical_distribution

GHOST = "Gaussian walk"
FIXED = "Fixed by symmetry"
# Wide enough for the largest difference from the Gaussian walk that any q gives a symmetric law.
_MAGNIFIED_REACH = {3: 0.018, 4: 0.018, 5: 0.013, 6: 0.007}
# At D = 5 and 6, this many of the patterns that rise with q are drawn, and as many of those that fall.
_MOVERS = 7


@cache
def _shown_patterns(dim: int) -> NDArray[np.intp]:
    names = labels(dim)
    if dim <= 4:
        return np.arange(len(names))
    light, heavy = (theoretical_distribution(QGaussian(q), dim).probabilities for q in (1, 2))
    # Under a symmetric law a pattern is as likely backward or upside down, so the first of each such class is enough.
    upside_down = dict(zip(names, reversed(names), strict=True))
    classes = {min(name, name[::-1], upside_down[name], upside_down[name][::-1]) for name in names}
    ranked = [index for index in np.argsort(light - heavy, kind="stable") if names[index] in classes]
    # The two straight patterns show a drift.
    return np.array([0, *ranked[:_MOVERS], *ranked[-_MOVERS:], len(names) - 1])


@dataclass(frozen=True)
class HistogramLayout:
    """The bars and the axis of a histogram. `magnified` subtracts the Gaussian walk, and `zoom_out` widens the axis."""

    dim: int
    magnified: bool = False
    zoom_out: float = 1

    @property
    def gaussian(self) -> Floats:
        return theoretical_distribution(QGaussian(1), self.dim).probabilities

    @property
    def order(self) -> NDArray[np.intp]:
        """The indices of the patterns that are drawn: all up to D = 4, and above that those that q moves most."""
        return _shown_patterns(self.dim)

    @property
    def span(self) -> tuple[float, float]:
        if self.magnified:
            reach = self.zoom_out * _MAGNIFIED_REACH[self.dim]
            return -reach, reach
        return 0, min(self.zoom_out * 1.12 / 2 ** (self.dim - 1), 1.04)

    @property
    def y_title(self) -> str:
        return "Difference from the Gaussian walk" if self.magnified else "Probability"

    @property
    def x_title(self) -> str:
        """The caption of the bars at D = 5 and 6."""
        return f"{self.order.size} of {self.gaussian.size} patterns: the straight ones, and those that q moves most"

    def with_room_for(self, *rows: Floats) -> Self:
        """Double the axis until it holds these rows of probabilities, so that it changes seldom."""
        heights = np.array(rows) - (self.gaussian if self.magnified else 0)
        if abs(heights[:, self.order]).max() <= self.span[1]:
            return self
        return replace(self, zoom_out=2 * self.zoom_out).with_room_for(*rows)

    def table(self, role: str, found: Floats, theory: Floats, std: Floats | None, fixed: Flags) -> Spec:
        """Return the numbers of all patterns, drawn or not, in lexicographic order."""
        table: Spec = {"pattern": labels(self.dim), role.lower(): found}
        table |= {} if std is None else {"standard_deviation": std}
        table |= {"theory": theory, "fixed_by_symmetry": fixed, "gaussian_walk": self.gaussian}
        if self.magnified:
            table |= {f"{role.lower()}_difference": found - self.gaussian, "theory_difference": theory - self.gaussian}
        return table
