"""Steps that are ready to fit, with what was found while making them."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats


@dataclass(frozen=True)
class Finding:
    """`text` is for a note, if it earns one. `doubt` is one sentence for the verdict, if it is a reason to doubt q."""

    code: str
    text: str | None
    doubt: str | None = None


@dataclass(eq=False)
class Steps:
    """`times` has the time at which each step ends. `spread` is `values` with each step spread over its tick.

    `stale` marks the ties that no tick explains, if they are enough to matter. `coarseness` is that of the grid, if the
    steps were spread.
    """

    values: Floats
    spread: Floats
    times: pd.DatetimeIndex | None
    stale: NDArray[np.bool_] | None = None
    coarseness: float = 0.0
    findings: list[Finding] = field(default_factory=list)

    def tell(self, code: str, text: str | None, doubt: str | None = None) -> None:
        self.findings.append(Finding(code, text, doubt))


def percent(share: float) -> str:
    return f"{share:.0%}" if share >= 0.095 else f"{share:.1%}" if share >= 0.001 else "under 0.1%"
