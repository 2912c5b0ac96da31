"""A paragraph for a paper's methods."""

from ordlib.analysis import Analysis
from ordlib.publish.facts import labels_for
from ordlib.report.methods import paragraph


def methods_paragraph(analysis: Analysis, name: str | None = None) -> str:
    """Write a paragraph for a paper's methods: what was done to the data, with which settings and version.

    Parameters
    ----------
    analysis : Analysis
        Its tests are run, if they have not been.
    name : str, optional
        What to call the series, in place of its own name.

    Returns
    -------
    str
        Plain text.

    Examples
    --------
    >>> import ordlib
    >>> analysis = ordlib.analyze(ordlib.QGaussian(1.5).sample(500, seed=1), kind="steps")
    >>> methods_paragraph(analysis, "Simulated").startswith("We analyzed 500 values")
    True
    """
    (label,) = labels_for([analysis], None if name is None else [name])
    return paragraph(analysis, label)
