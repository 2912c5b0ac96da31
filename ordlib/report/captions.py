"""What is said of a series beside its charts."""

from collections.abc import Mapping, Sequence

import pandas as pd

from ordlib.analysis import Analysis
from ordlib.data.series import TimeSeries
from ordlib.inference.fit import QFit
from ordlib.report.corrections import corrected_line, what_was_done
from ordlib.report.results import tail_words
from ordlib.report.vocabulary import Vocabulary, words_of
from ordlib.report.wording import counted, first_few, listed, q_alone, q_text, span_text

_MARKS = ("†", "‡", "§", "¶")
_STEPS = {"prices": "log return", "levels": "difference", "angles": "turn", "steps": "value"}
CENTERINGS = {"median": "centered on the median", "mean": "centered on the mean", "none": "not centered"}
_METHODS = {"pooled": "many shuffles of the steps against theory", "paper": "one shuffle against simulated walks"}


def what_was_read(series: TimeSeries, *, money: bool) -> str:
    column = f" from “{series.column[:60]}”" if series.column else ""
    span = "" if series.times is None else f", {span_text(series.times)}"
    first = ", ".join(f"{value:.7g}".replace("-", "−") for value in series.values[:3])
    return f"{counted(len(series.values), 'price' if money else 'value')}{column}{span}, starting {first}."


def footnote(caveats: Mapping[str, str | None]) -> str:
    """For a chart of these series. It has room for one caveat in full, and otherwise only names the series."""
    doubted = {name: caveat for name, caveat in caveats.items() if caveat}
    if len(doubted) > 1:
        return f"There is a caveat to the q of {first_few(list(doubted))}: see the verdict on each."
    return "".join(caveat if len(caveats) == 1 else f"{name}: {caveat}" for name, caveat in doubted.items())


def of_the_tail(analysis: Analysis) -> str:
    assert analysis.tail
    found, prepared = tail_words.describe(analysis.tail, words_of(analysis)), analysis.prepared
    jumps = int(prepared.independent.suspect.sum()) if prepared.few_jumps else 0
    return (
        f"{found} The chart and the exponent leave out {counted(jumps, 'jump')} that may be faulty." if jumps else found
    )


def caveat_of(result: Analysis | QFit) -> str | None:
    return None if isinstance(result, QFit) else result.caveat


def shown_fit(result: Analysis | QFit) -> QFit:
    """The fit with the q and the interval that the answer gives."""
    return result if isinstance(result, QFit) else result.shown_fit


def q_label(fit: QFit) -> str:
    return "no q" if fit.q is None else f"q = {q_alone(fit.q, fit.interval)}".replace("-", "−")


def best_match(fits: Sequence[QFit]) -> str:
    """Over the minima of these fits, each of which has a q."""
    if not fits:
        return "No q can be given"
    ordered = sorted(fits, key=lambda fit: fit.q or 0)
    low, high = q_label(ordered[0]), q_label(ordered[-1])
    return f"Best match: {low}" + ("" if low == high else high.replace("q =", " to"))


def marks_for(caveats: Mapping[str, str | None]) -> dict[str, str]:
    """Map each series' name to the mark of its caveat, or to "". Equal caveats share a mark."""
    distinct = dict.fromkeys(filter(None, caveats.values()))
    marks = {caveat: _MARKS[place % len(_MARKS)] * (place // len(_MARKS) + 1) for place, caveat in enumerate(distinct)}
    return {name: marks[caveat] if caveat else "" for name, caveat in caveats.items()}


def marks_text(caveats: Mapping[str, str | None]) -> str:
    """A line for each mark, which names its series where there are several."""
    marks, lines = marks_for(caveats), []
    for caveat in dict.fromkeys(filter(None, caveats.values())):
        names = [name for name in caveats if caveats[name] == caveat]
        lines.append(f"{marks[names[0]]} {f'{listed(names)}: ' if len(caveats) > 1 else ''}{caveat}")
    return "\n".join(lines)


def of_the_curves(drawn: Mapping[str, Analysis | QFit], undrawn: Sequence[str], *, five_thirds: bool) -> str:
    """The caption of the PJSD figure: what it shows, then a line for each series and for each caveat."""
    caveats = {name: caveat_of(result) for name, result in drawn.items()}
    marks, methods = marks_for(caveats), {name: _method(result) for name, result in drawn.items()}
    shared = len(set(methods.values())) == 1
    lines = [
        "Permutation Jensen–Shannon distance (PJSD) between the ordinal patterns of the walk of the shuffled steps and "
        f"those of a q-Gaussian walk{f' ({min(methods.values())})' if shared else ''}. A ring marks each minimum. "
        "The baseline is the minimum that a true q-Gaussian sample of the same length scores on average. "
        + (
            "Vertical lines mark the Gaussian, q = 1, and q = 5/3, which has been reported for stock returns."
            if five_thirds
            else "A vertical line marks the Gaussian, q = 1."
        )
    ]
    for name, result in drawn.items():
        fit = shown_fit(result)
        found = "no q" if fit.q is None else f"q = {q_text(fit.q, fit.interval)}".replace("-", "−")
        steps = counted(fit.count, "step") if isinstance(result, QFit) else steps_of(result)
        method = "" if shared else f" ({methods[name]})"
        # The figures as recorded take a second fit, and for several series too much room.
        done = "" if isinstance(result, QFit) else (what_was_done if len(drawn) > 1 else corrected_line)(result)
        lines.append(f"{name}: {steps}{method}; {found}{marks[name]}. {done}".strip())
    lines += [marks_text(caveats), f"Not drawn: {first_few(undrawn)}." if undrawn else ""]
    return "\n".join(filter(None, lines))


def steps_of(analysis: Analysis) -> str:
    """Such as "5,030 log returns, 1999-01-04 to 2018-12-31"."""
    series, horizon = analysis.series, analysis.horizon
    spans = f" over {horizon:,} rows" if horizon > 1 else ""
    times = series.times
    dates = "" if times is None else f", {_dates(times)}"
    return f"{counted(len(analysis.steps), _STEPS[series.kind])}{spans}{dates}"


def _dates(times: pd.DatetimeIndex) -> str:
    """The time of day matters only in a short record."""
    first, last = times.min(), times.max()
    return f"{first.date()} to {last.date()}" if (last - first).days > 7 else span_text(times)


def _method(result: Analysis | QFit) -> str:
    fit = shown_fit(result)
    return f"D = {fit.dim}, {CENTERINGS[fit.centering]}, {_METHODS[fit.method]}"


def step_title(words: Vocabulary) -> str:
    """For an axis of steps."""
    return (
        "Percent change (log return)"
        if words.percent
        else with_unit(words.moves.removesuffix("s").capitalize(), words.unit)
    )


def clock_title(series: TimeSeries) -> str:
    """For the axis along which a series runs. Dates need no title."""
    unit = series.elapsed_unit if series.times is None else "s"
    if series.tracks is not None:
        return "Rows since the track's start" if unit is None else with_unit("Time since the track's start", unit)
    return "" if series.times is not None else "Row" if unit is None else with_unit("Time", unit)


def with_unit(title: str, unit: str | None) -> str:
    return f"{title} ({unit})" if unit else title


def not_drawn(beyond: int, farthest: str, *, left_out: int = 0) -> list[str]:
    """Lines for under a density: the steps `beyond` its axis, and those that a correction `left_out`."""
    lines = [f"Beyond the axis: {counted(beyond, 'step')}, out to {farthest}.".replace("-", "−")] if beyond else []
    return lines + ([f"Left out by corrections: {counted(left_out, 'step')}."] if left_out else [])


def of_the_density(analysis: Analysis, name: str, *, bell: bool) -> str:
    curve = " The bell curve is the Gaussian with the same median, and the same median distance from it."
    return (
        f"Density of the steps on a log scale, in bins that widen toward the tails.{curve if bell else ''}\n"
        f"{name}: {steps_of(analysis)}. {what_was_done(analysis)}".strip()
    )
