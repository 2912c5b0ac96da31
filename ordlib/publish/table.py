"""All series as a LaTeX table that needs no package."""

from collections.abc import Sequence
from string import ascii_lowercase

from ordlib.analysis import Analysis
from ordlib.printing import describe
from ordlib.progress import tracked
from ordlib.publish.facts import labels_for, q_cells
from ordlib.publish.latex import escaped
from ordlib.report.captions import CENTERINGS
from ordlib.report.corrections import what_was_done
from ordlib.report.names import shortened
from ordlib.report.results.tail_words import exponent_text
from ordlib.report.vocabulary import words_of
from ordlib.version import __version__

# A float cannot break across pages. This many rows fit on one, even with a footnote to each.
_MOST_ROWS = 20
# Keeps the table within the width of a page.
_LONGEST_NAME = 40
_METHODS = {"pooled": "pooled shuffles", "paper": "one shuffle"}


def latex_table(*analyses: Analysis, names: Sequence[str] | None = None) -> str:
    """Write a LaTeX table of each series' q with its interval, the laws that fit and the tail exponent.

    Footnotes give the corrections, and say why a series has no q, or one that cannot be taken at face value.

    Parameters
    ----------
    *analyses : Analysis
        A row for each. Past 20, further tables follow.
    names : list of str, optional
        One for each analysis, in place of the series' own. Letters that are neither Latin nor Greek need XeLaTeX or
        LuaLaTeX with a suitable font, and print as "?" under pdfLaTeX.

    Returns
    -------
    str
        LaTeX that needs no package.

    Examples
    --------
    >>> import ordlib
    >>> analysis = ordlib.analyze(ordlib.QGaussian(1.5).sample(500, seed=1), kind="steps")
    >>> "Simulated & 500 &" in latex_table(analysis, names=["Simulated"])
    True
    """
    named = list(zip(labels_for(analyses, names), analyses, strict=True))
    starts = range(0, len(named), _MOST_ROWS)
    return "\n".join(_table(named[start : start + _MOST_ROWS], start // _MOST_ROWS + 1) for start in tracked(starts))


def _table(named: list[tuple[str, Analysis]], number: int) -> str:
    methods = {_method(analysis) for _, analysis in named}
    footnotes: list[str] = []

    def marked(*texts: str | None) -> str:
        wanted = [text for text in texts if text]
        footnotes.extend(text for text in wanted if text not in footnotes)
        marks = ",".join(_mark(footnotes.index(text)) for text in wanted)
        return rf"\textsuperscript{{{marks}}}" if marks else ""

    rows = []
    for label, analysis in tracked(named):
        q, interval = q_cells(analysis.shown_fit)
        doubt, tail = describe(analysis, "table_caveat"), analysis.claims.tail
        side = "" if tail is None or tail.side == "both" else f"{words_of(analysis).side(tail.side)}: "
        method = f"From {_method(analysis)}." if len(methods) > 1 else None
        cells = [
            escaped(shortened(label, _LONGEST_NAME)),
            f"{len(analysis.steps):,}",
            _cell(q) + _hanging(marked(escaped(what_was_done(analysis)), escaped(doubt), method)),
            _cell(interval),
            _cell(describe(analysis, "law") or None),
            _cell(side + exponent_text(tail, brief=True) if tail and tail.exponent else None),
        ]
        rows.append(rf"    {' & '.join(cells)} \\")

    source = f", from {min(methods)}" if len(methods) == 1 else ""
    caption = (
        f"The $q$ of the $q$-Gaussian law whose walk has the closest ordinal patterns{source}. "
        r"The tail exponent is the $\nu$ of $P(|x| > s) \sim s^{-\nu}$ over the largest tenth "
        r"of the steps, with its 95\% interval. Where the two sides differ, it is that of the heavier one."
    )
    notes = [rf"    \textsuperscript{{{_mark(place)}}}{text}\par" for place, text in enumerate(footnotes)]
    footer = [r"  \par\smallskip", r"  \begin{minipage}{\linewidth}\raggedright", *notes, r"  \end{minipage}"]
    lines = [
        f"% Made by ordlib {__version__}",
        r"\begin{table*}",
        rf"  \caption{{{caption if number == 1 else 'Continued from the previous table.'}}}",
        rf"  \label{{tab:ordlib{'' if number == 1 else f'-{number}'}}}",
        r"  \centering\footnotesize\smallskip",
        r"  \begin{tabular}{@{}lrrlll@{}}",
        r"    \hline",
        r"    Series & Steps & $q$ & 95\% interval & Laws that fit & Tail exponent \\",
        r"    \hline",
        *rows,
        r"    \hline",
        r"  \end{tabular}",
        *(footer if notes else []),
        r"\end{table*}",
    ]
    return "\n".join(lines) + "\n"


def _method(analysis: Analysis) -> str:
    fit = analysis.fit
    spans = f" of steps that span {analysis.horizon:,} rows" if analysis.horizon > 1 else ""
    centered = "" if fit.centering == "median" else f", {CENTERINGS[fit.centering]}"
    return f"{_METHODS[fit.method]}{spans} at $D = {fit.dim}${centered}"


def _cell(text: str | None) -> str:
    return "--" if text is None else escaped(text)


def _hanging(marks: str) -> str:
    """Set footnote marks with no width, so that the digits of a column stay aligned."""
    return marks and rf"\rlap{{{marks}}}"


def _mark(place: int) -> str:
    return ascii_lowercase[place % 26] * (place // 26 + 1)
