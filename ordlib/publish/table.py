"""All series as a LaTeX table that needs no package."""

from collections.abc import Sequence
from string import ascii_lowercase

from ordlib.analysis import Analysis
from ordlib.analysis.answers import tail_label
from ordlib.inference.law_comparison import LawComparison
from ordlib.progress import tracked
from ordlib.publish.facts import fault_of, first_sentence, labels_for, q_cells
from ordlib.publish.latex import escaped
from ordlib.report.names import shortened
from ordlib.report.step_notes import hide_the_law
from ordlib.report.wording import listed
from ordlib.version import __version__

# A float cannot break across pages. This many rows fit on one, even with a footnote to each.
_MOST_ROWS = 20
# Keeps the table within the width of a page.
_LONGEST_NAME = 32
_METHODS = {"pooled": "pooled shuffles", "paper": "one shuffle"}


def latex_table(*analyses: Analysis, names: Sequence[str] | None = None) -> str:
    """A row for each series: its q with the interval, its closest law and its tail exponent. Runs the tests.

    A footnote says why a series has no q, or one that cannot be taken at face value. Past 20 series, further tables
    follow. `names` has one name for each analysis, in place of the series' own.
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
        q, interval = q_cells(analysis.fit)
        law, standing = _closest(None if hide_the_law(analysis.data_notes) else analysis.laws)
        doubt = fault_of(analysis) if q else first_sentence(str(analysis.fit.reason))
        method = f"From {_method(analysis)}." if len(methods) > 1 else None
        cells = [
            escaped(shortened(label, _LONGEST_NAME)),
            f"{len(analysis.steps):,}",
            _cell(q) + _hanging(marked(doubt and escaped(doubt), method)),
            _cell(interval),
            _cell(law) + marked(standing),
            _cell(tail_label(analysis.tail) if analysis.tail else None) + marked(_tail_footnote(analysis)),
        ]
        rows.append(rf"    {' & '.join(cells)} \\")

    source = f", from {min(methods)}" if len(methods) == 1 else ""
    caption = (
        f"The $q$ of the $q$-Gaussian law whose walk has the closest ordinal patterns{source}. Four families of "
        r"laws were compared. The tail exponent is the $\nu$ of $P(|x| > s) \sim s^{-\nu}$ over the largest tenth "
        r"of the steps, with its 95\% interval. Where gains and losses differ, it is that of the heavier side."
    )
    notes = [rf"    \textsuperscript{{{_mark(place)}}}{text}\par" for place, text in enumerate(footnotes)]
    lines = [
        f"% Made by ordlib {__version__}",
        r"\begin{table*}",
        rf"  \caption{{{caption if number == 1 else 'Continued from the previous table.'}}}",
        rf"  \label{{tab:ordlib{'' if number == 1 else f'-{number}'}}}",
        r"  \centering\footnotesize\smallskip",
        r"  \begin{tabular}{@{}lrrlll@{}}",
        r"    \hline",
        r"    Series & Steps & $q$ & 95\% interval & Closest law & Tail exponent \\",
        r"    \hline",
        *rows,
        r"    \hline",
        r"  \end{tabular}",
        *(
            [r"  \par\smallskip", r"  \begin{minipage}{\linewidth}\raggedright", *notes, r"  \end{minipage}"]
            if notes
            else []
        ),
        r"\end{table*}",
    ]
    return "\n".join(lines) + "\n"


def _closest(laws: LawComparison | None) -> tuple[str | None, str | None]:
    """The closest family, and a footnote unless it alone fits."""
    if laws is None or laws.none_near:
        return "none comes near" if laws else None, None
    closest = laws.fits[laws.best]
    others = sorted(fit.family.name for fit in laws.survivors if fit is not closest)
    sentences = [r"Ruled out at the 5\% level."] * closest.ruled_out
    sentences += [f"Not ruled out{' either' * (not closest.ruled_out)}: {listed(others)}."] if others else []
    return closest.family.name, " ".join(sentences) or None


def _method(analysis: Analysis) -> str:
    return f"{_METHODS[analysis.fit.method]} at $D = {analysis.fit.dim}$"


def _cell(text: str | None) -> str:
    return "--" if text is None else escaped(text)


def _hanging(marks: str) -> str:
    """Keeps the digits of a column under each other."""
    return marks and rf"\rlap{{{marks}}}"


def _mark(place: int) -> str:
    return ascii_lowercase[place % 26] * (place // 26 + 1)


def _tail_footnote(analysis: Analysis) -> str | None:
    """Where the exponent owes so much to faults or gaps that it leaves its own interval without them."""
    tail, refit = analysis.tail, analysis.tail_without_suspects
    if tail is None or tail.interval is None or refit is None:
        return None
    if refit.tail.exponent is not None and refit.tail.exponent <= tail.interval[1]:
        return None
    found = "there is none" if refit.tail.exponent is None else f"it is {tail_label(refit.tail)}"
    return f"Without the {refit.jumps + refit.gaps:,} steps that look like faults or span a gap, {found}."
