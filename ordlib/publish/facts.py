"""What the figure, the table and the paragraph must say alike about a series."""

import re
from collections.abc import Sequence

from ordlib.analysis import Analysis
from ordlib.analysis.export import distinct_names
from ordlib.checks import InputError
from ordlib.inference.fit import QFit
from ordlib.report.names import one_line
from ordlib.report.note import Severity, strongest
from ordlib.report.wording import q_alone


def require_analyses(analyses: Sequence[object]) -> None:
    if not analyses:
        raise InputError("Give at least one result of analyze.")
    for given in analyses:
        if not isinstance(given, Analysis):
            unpack = " Pass the items of a list with a star: *analyses." * isinstance(given, list | tuple)
            raise InputError(f"This takes results of analyze, not a {type(given).__name__}.{unpack}")


def labels_for(analyses: Sequence[Analysis], names: Sequence[str] | None) -> list[str]:
    require_analyses(analyses)
    if names is None:
        return [one_line(name) for name in distinct_names(analyses)]
    if isinstance(names, str) or len(names) != len(analyses):
        raise InputError(f"names must be a list with one name for each analysis, {len(analyses):,} in all.")
    return [one_line(str(name)) for name in names]


def first_sentence(text: str) -> str:
    """A note begins with what was found, and goes on to advice, which has no place in a paper."""
    return re.split(r"(?<=\.) (?=[A-Z0-9])", text, maxsplit=1)[0]


def q_cells(fit: QFit) -> tuple[str | None, str | None]:
    """q and its interval, with the digits of the verdict and true minus signs."""
    if fit.q is None:
        return None, None
    q, *ends = (q_alone(value, fit.interval).replace("-", "−") for value in (fit.q, *(fit.interval or ())))
    return q, " to ".join(ends) or None


def fault_of(analysis: Analysis) -> str | None:
    """Why the verdict does not let q be taken at face value, if there is a q and it does not. Runs the tests."""
    if analysis.fit.q is None:
        return None
    note, laws = strongest(analysis.data_notes), analysis.laws
    if note and note.severity >= Severity.FAULT:
        return first_sentence(note.brief)
    if laws and laws.none_near:
        return f"No law comes near ({laws.miss}), so q does not describe this series."
    return None
