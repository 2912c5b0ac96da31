"""Make the families' tables that ship with the package: `python -m benchmarks.tables theory chance`."""

import argparse
import json
from pathlib import Path
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev
from scipy.special import expit, logit
from scipy.stats import qmc

from ordlib.checks import Floats
from ordlib.counting import walk_codes
from ordlib.inference import families
from ordlib.inference.families import FAMILIES
from ordlib.inference.families.chance import LENGTHS, TAIL_SHARES, on_edge
from ordlib.inference.families.family import DIM, Family, fold, shuffled_patterns
from ordlib.laws import Law
from ordlib.patterns import labels

_FOLDER = Path(families.__file__).parent / "tables"
_NODES = 14
# Sixteen times the points of `theoretical_distribution`, whose error a test of 50,000 steps would take for a misfit.
_POINTS = 2**24
_PIECE = 2**14
_QUANTILES = 2**18
SAMPLES = 1000


def _quantiles(law: Law) -> Floats:
    wanted = logit((np.arange(_QUANTILES) + 0.5) / _QUANTILES)
    knots = np.linspace(wanted[0], wanted[-1], 16_385)
    return np.sinh(np.interp(wanted, knots, np.arcsinh(law.ppf(expit(knots)))))


def theory(family: Family) -> list[list[float]]:
    """The folded distribution at each Chebyshev node, by quasi-Monte Carlo integration over the steps' quantiles."""
    tables = [_quantiles(family.law(float(value))) for value in family.parameter(chebyshev.chebpts2(_NODES))]
    counts = np.zeros((_NODES, len(labels(DIM))))
    sequence = qmc.Sobol(DIM - 1, seed=0)
    for _ in range(_POINTS // _PIECE):
        places = (sequence.random(_PIECE).T * _QUANTILES).astype(np.intp).ravel()
        for row, table in zip(counts, tables, strict=True):
            row += np.bincount(walk_codes(table.take(places), DIM, _PIECE), minlength=len(row))
    return [[float(f"{share:.6g}") for share in fold(row / _POINTS)] for row in counts]


def exceeded(family: Family, parameter: float, length: int, samples: int) -> Any:
    """For each tail share, the misfit that so large a share of the law's own samples exceeds.

    Only fits that end as the parameter does count: on an edge of the range, or inside it.
    """
    rng = np.random.default_rng([length, *f"{family.token} {parameter}".encode()])
    law = family.law(parameter)
    fits = [family.closest(shuffled_patterns(law.sample(length, seed=rng), rng)) for _ in range(samples)]
    alike = [distance for fitted, distance in fits if on_edge(family, fitted) == on_edge(family, parameter)]
    # This method gives quantiles that a further sample exceeds with the right probability.
    return np.quantile(length * np.square(alike), 1 - np.array(TAIL_SHARES), method="weibull").round(4).tolist()


def chance(family: Family, samples: int) -> dict[str, Any]:
    groups = {"inside": family.tabulated, "edges": (family.low, family.high)}
    return {
        group: [[exceeded(family, parameter, length, samples) for length in LENGTHS] for parameter in parameters]
        for group, parameters in groups.items()
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="+", choices=("theory", "chance"))
    parser.add_argument("--samples", type=int, default=SAMPLES, help="in a cell of chance (default: %(default)s)")
    parser.add_argument("--family", choices=FAMILIES, help="only this one (default: all)")
    options = parser.parse_args()
    # Chance is measured from theory, so that comes first.
    for name in sorted(set(options.tables), reverse=True):
        for token in [options.family] if options.family else FAMILIES:
            table = theory(FAMILIES[token]) if name == "theory" else chance(FAMILIES[token], options.samples)
            text = json.dumps(table, separators=(",", ":")).replace("],", "],\n")
            (_FOLDER / f"{token}-{name}.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
