"""An analysis -> its verdict, which the page, the command and a notebook each lay out."""

from typing import TYPE_CHECKING

from ordlib.analysis.claims import claims_of
from ordlib.report.answer import Line as Line
from ordlib.report.answer import Verdict as Verdict
from ordlib.report.answer import answer

if TYPE_CHECKING:
    from ordlib.analysis.result import Analysis


def verdict_of(analysis: "Analysis") -> Verdict:
    """Runs the tests, unless the analysis already has."""
    return answer(analysis, claims_of(analysis))
