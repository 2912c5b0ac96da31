"""The density of the steps, in bins that widen toward the tails so that a log scale shows them well."""

from dataclasses import dataclass

import numpy as np

from ordlib.checks import Floats
from ordlib.laws import Law
from ordlib.walks import sample_center

# In median distances from the median. A few wild steps must not squeeze the peak into a line.
_FARTHEST = 30


@dataclass(frozen=True, eq=False)
class Density:
    """In the steps' own units: `center` is their median, and `scale` their median distance from it.

    The bins reach the step that lies `farthest` from the center, unless that is over 30 times the `scale` away.
    """

    center: float
    scale: float
    edges: Floats
    counts: Floats
    count: int
    farthest: float

    @property
    def heights(self) -> Floats:
        return self.counts / self.count / np.diff(self.edges)

    def of_law(self, law: Law, steps: Floats) -> Floats:
        """The density at these steps of the law with the same center and scale."""
        stretch = law.ppf(0.75) / self.scale
        return law.pdf((steps - self.center) * stretch) * stretch


def density_of(steps: Floats) -> Density:
    # Halves, whose sums and differences cannot overflow.
    halves = steps / 2
    center = sample_center(halves, "median")
    sizes = np.abs(halves - center)
    farthest = float(steps[sizes.argmax()])
    sizes = sizes[sizes > 0]
    scale = sample_center(sizes, "median")
    # The margin keeps rounding from putting the farthest step outside the last bin.
    reach = min(float(sizes.max()) / scale * (1 + 1e-6), _FARTHEST)
    # An odd number, so that one bin holds the peak.
    bins = 2 * min(round(1.2 * len(steps) ** (1 / 3)), 30) + 1
    edges = center + scale * 2 * np.sinh(np.linspace(-1, 1, bins + 1) * np.arcsinh(reach / 2))
    counts = np.histogram(halves, edges)[0].astype(np.float64)
    with np.errstate(over="ignore"):
        return Density(2 * center, 2 * scale, 2 * edges, counts, len(steps), farthest)
