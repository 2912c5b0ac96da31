"""A paragraph for a paper's methods."""

from ordlib.analysis import Analysis
from ordlib.analysis.settings import OPTIONS
from ordlib.inference.interval import BLOCKS
from ordlib.inference.match import BASELINE_RUNS
from ordlib.inference.pooled_method import shuffles_for
from ordlib.publish.facts import labels_for
from ordlib.report.methods import Recipe, paragraph


def methods_paragraph(analysis: Analysis, name: str | None = None) -> str:
    """Plain text, with the data's treatment, the settings and the version. Runs the tests.

    `name` stands in place of the series' own.
    """
    (label,) = labels_for([analysis], None if name is None else [name])
    values = analysis.settings
    told = [each.told(values[key]) for key, each in OPTIONS.items() if each.told and values[key] != each.default]
    return paragraph(analysis, label, Recipe(shuffles_for(max(len(analysis.steps), 1)), BLOCKS, BASELINE_RUNS, told))
