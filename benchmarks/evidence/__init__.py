"""How well the answers do where the truth is known: `python -m benchmarks.evidence`.

Each group is a module whose `CELLS` are functions from a `Run` to rows. Cells share nothing, so they run side by side.
"""

from collections.abc import Callable, Iterable
from pkgutil import iter_modules
from time import process_time

from benchmarks.evidence.rows import Row
from benchmarks.evidence.samples import Run

_HELPERS = ("__main__", "records", "rows", "samples")
# Times are taken last, with the machine to themselves.
GROUPS = (*(module.name for module in iter_modules(__path__) if module.name not in (*_HELPERS, "timing")), "timing")


def measure(cell: Callable[[Run], Iterable[Row]], run: Run) -> tuple[list[Row], float]:
    """The rows of a cell, and the processor time that they took."""
    start = process_time()
    return list(cell(run)), process_time() - start
