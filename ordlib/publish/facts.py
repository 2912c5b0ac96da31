"""What the figure, the table and the paragraph must say alike about a series."""

from collections.abc import Sequence, Sized

from ordlib.analysis import Analysis
from ordlib.analysis.export import distinct_names, require_analyses
from ordlib.checks import InputError
from ordlib.inference.fit import QFit
from ordlib.report.names import one_line
from ordlib.report.wording import q_alone


def labels_for(analyses: Sequence[Analysis], names: Sequence[str] | None, argument: str = "names") -> list[str]:
    require_analyses(analyses)
    if not analyses:
        raise InputError("Give at least one result of analyze.")
    if names is None:
        return [one_line(name) for name in distinct_names(analyses)]
    if isinstance(names, str) or not isinstance(names, Sized) or len(names) != len(analyses):
        raise InputError(f"{argument} must be a list with one name for each analysis, {len(analyses):,} in all.")
    return [one_line(str(name)) for name in names]


def q_cells(fit: QFit) -> tuple[str | None, str | None]:
    """q and its interval, with the digits of the verdict and true minus signs."""
    if fit.q is None:
        return None, None
    q, *ends = (q_alone(value, fit.interval).replace("-", "−") for value in (fit.q, *(fit.interval or ())))
    return q, " to ".join(ends) or None
