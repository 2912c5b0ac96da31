"""Patterns against the likelihood, at naming the family of simulated steps whose law is known."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ordlib.inference.families import FAMILIES
from ordlib.inference.law_comparison import compare_quietly
from ordlib.inference.preparation import root_seed
from ordlib.progress import tracked
from ordlib.teaching.likelihood import likeliest_family
from ordlib.teaching.outliers import SCATTER, outlier_count, with_outliers

METHODS = ("patterns", "likelihood")


@dataclass(frozen=True, eq=False)
class LawRace:
    """The result of `race_laws`.

    Attributes
    ----------
    answers : dict[str, dict[str, Counter[str]]]
        By method and then by true family, how often each family was named.
    samples : int
        How many samples each law has.
    outliers : int
        How many steps of each sample were replaced.
    """

    answers: dict[str, dict[str, Counter[str]]]
    samples: int
    outliers: int

    def share_right(self, method: str, family: str | None = None) -> float:
        """Give the share of one family's samples, or of all, whose family the method named."""
        families = [family] if family else list(self.answers[method])
        return sum(self.answers[method][true][true] for true in families) / (self.samples * len(families))

    @property
    def is_narrow(self) -> bool:
        """Whether one method leads by less than two standard errors."""
        shares = np.array([self.share_right(method) for method in METHODS])
        error = np.sqrt(shares @ (1 - shares) / (self.samples * len(FAMILIES)))
        return bool(0 < np.ptp(shares) < 2 * error)


def race_laws(length: int = 5000, outlier_share: float = 0.0, *, seed: int = 0) -> LawRace:
    """Give both methods the same samples: fewer when they are long, so that a race takes equally long."""
    samples = max(105_000 // (length + 2000), 6)
    answers = {method: {true: Counter[str]() for true in FAMILIES} for method in METHODS}
    for run, true in tracked(list(enumerate(list(FAMILIES) * samples))):
        # A stream for each sample, so that adding outliers leaves the other steps as they were.
        rng = np.random.default_rng([root_seed(seed), 5, run])
        clean = FAMILIES[true].law(FAMILIES[true].example).sample(length, seed=rng)
        steps = with_outliers(clean, outlier_share, rng, scatter=SCATTER)
        answers["patterns"][true][compare_quietly(steps, seed=rng).best] += 1
        answers["likelihood"][true][likeliest_family(steps)] += 1
    return LawRace(answers, samples, outlier_count(length, outlier_share))
