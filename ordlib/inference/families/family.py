"""A family of laws with one parameter, and the member whose patterns are closest to those of some steps."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ordlib.checks import Floats
from ordlib.distance import distances
from ordlib.inference.curves import least, probabilities_at, series_through
from ordlib.inference.pooling import pooled_probabilities
from ordlib.laws import Law
from ordlib.patterns import labels
from ordlib.walks import sample_center

# At D = 4 every symmetric family has a perfect match.
DIM = 6
# The same at every length, so that N × PJSD² has one limit. The table of chance holds for this number only.
SHUFFLES = 400


class Landmark(NamedTuple):
    """A better-known law, which a member nearly is if its parameter lies within `reach` of this one."""

    name: str
    parameter: float
    reach: float


@dataclass(frozen=True, kw_only=True)
class Family:
    """All that is known of a family. Its tables are in `tables/`, under its token.

    Attributes
    ----------
    symbol : str
        What the parameter is called. Not "p", which would read as a p-value.
    low : float
        With `high`, the parameter's range: wide, so that no family is ruled out only by where its range ends.
    tabulated : tuple[float, ...]
        The parameters inside that range at which the table of chance is simulated.
    example : float
        That of the member which demonstrations draw from, about as heavy as daily returns.
    likelihood_range : tuple of float
        Where the likelihood is sought: from the Gaussian to tails far heavier than any example's.
    color : str
        From Okabe and Ito's palette, as the charts' other colors are. `dash` tells laws apart without it.
    """

    token: str
    name: str
    article: str = "a"
    symbol: str
    law: Callable[[float], Law]
    low: float
    high: float
    log_scale: bool = False
    landmarks: tuple[Landmark, ...]
    tabulated: tuple[float, ...]
    example: float
    likelihood_range: tuple[float, float]
    color: str
    dash: str

    @property
    def likelihood_grid(self) -> Floats:
        low, high = self.position(self.likelihood_range)
        return self.parameter(np.linspace(low, high, 41))

    def position(self, parameter: ArrayLike) -> Floats:
        """Where the parameter lies in its range, from −1 to 1."""
        scale: Callable[[Any], Any] = np.log if self.log_scale else np.asarray
        return 2 * (scale(parameter) - scale(self.low)) / (scale(self.high) - scale(self.low)) - 1

    def parameter(self, position: ArrayLike) -> Floats:
        share = (np.asarray(position, dtype=np.float64) + 1) / 2
        if self.log_scale:
            return self.low * (self.high / self.low) ** share
        return self.low * (1 - share) + self.high * share

    def expected(self, parameter: ArrayLike) -> Floats:
        """For each parameter, a row with the probability of each set of mirror images."""
        return probabilities_at(self.position(parameter), _series(self.token))

    def closest(self, observed: Floats) -> tuple[float, float]:
        """The parameter of least PJSD, and that PJSD. A minimum on an edge is exactly that edge."""
        position, distance = least(lambda grid: distances(observed, self.expected(self.parameter(grid))), -1, 1, 21)
        return float(self.parameter(position)), distance


@cache
def shipped(token: str, name: str) -> Any:
    """A table that `python -m benchmarks.tables` made."""
    return json.loads((files(__package__) / "tables" / f"{token}-{name}.json").read_text(encoding="utf-8"))


@cache
def _series(token: str) -> Floats:
    return series_through(shipped(token, "theory"))


def first_image(label: str) -> str:
    """The first of a pattern's mirror images. A symmetric law makes them all equally likely."""
    upside_down = "".join(str(DIM - 1 - int(rank)) for rank in label)
    return min(label, label[::-1], upside_down, upside_down[::-1])


@cache
def _mirror_sets() -> NDArray[np.intp]:
    """For each pattern, the number of its set of mirror images."""
    return np.unique([first_image(label) for label in labels(DIM)], return_inverse=True)[1]


def fold(probabilities: Floats) -> Floats:
    """The sum over each set of mirror images. Folding changes no PJSD between mirror-averaged distributions."""
    return np.asarray(np.bincount(_mirror_sets(), probabilities), dtype=np.float64)


def unfold(folded: Floats) -> Floats:
    """The probability of each pattern, averaged over its mirror images."""
    return (folded / np.bincount(_mirror_sets()))[_mirror_sets()]


def shuffled_patterns(steps: Floats, rng: np.random.Generator) -> Floats:
    """The folded distribution of the walks of the shuffled, median-centered steps, which must have no ties."""
    return fold(pooled_probabilities(steps - sample_center(steps, "median"), DIM, SHUFFLES, rng))
