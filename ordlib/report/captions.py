"""What is said of a series beside its charts."""

from collections.abc import Mapping, Sequence

import pandas as pd

from ordlib.analysis import Analysis
from ordlib.data.series import TimeSeries
from ordlib.inference.fit import QFit
from ordlib.inference.tail import TailFit
from ordlib.report.corrections import CAUSES, corrected_line, what_was_done
from ordlib.report.results import tail_words
from ordlib.report.vocabulary import Vocabulary, words_of
from ordlib.report.wording import counted, first_few, listed, moment_text, q_alone, q_text, span_text
from ordlib.steps.leaving_out import is_money

_MOST_CAVEATS, _MOST_LISTED = 3, 3
_BOTH_LINES = "Vertical lines mark the Gaussian, q = 1, and q = 5/3, which has been reported for stock returns."
_MARKS = ("†", "‡", "§", "¶")
_STEPS = {"prices": "log return", "levels": "difference", "angles": "turn", "steps": "value"}
CENTERINGS = {"median": "centered on the median", "mean": "centered on the mean", "none": "not centered"}
_METHODS = {"pooled": "many shuffles of the steps against theory", "paper": "one shuffle against simulated walks"}


def what_was_read(series: TimeSeries) -> str:
    amount = counted(len(series.values), "price" if is_money(series) else "value")
    column = f" from “{series.column[:60]}”" if series.column else ""
    tracks = "" if series.tracks is None else f" in {counted(int(series.tracks[-1]) + 1, 'track')}"
    span = "" if series.times is None else f", {span_text(series.times)}"
    first = ", ".join(f"{value:.7g}".replace("-", "−") for value in series.values[:3])
    return f"{amount}{column}{tracks}{span}, starting {first}."


def largest_steps(analysis: Analysis) -> pd.DataFrame:
    """Put `Analysis.largest` into words. The column of causes is left off if all these steps were kept."""
    largest, words = analysis.largest, words_of(analysis)
    when = [moment_text(moment, analysis.series.elapsed_unit) for moment in largest.iloc[:, 0].tolist()]
    # Among times of day, a bare date would read as the whole day.
    midnight = " 00:00" if any(":" in text for text in when) else ""
    columns = {
        "When": [text if ":" in text else text + midnight for text in when],
        "Step": [words.move(step, among=largest["step"].abs().min(), signed=True) for step in largest["step"]],
        "Left out": [CAUSES.get(cause, "") for cause in largest["left_out"]],
    }
    return pd.DataFrame({title: cells for title, cells in columns.items() if any(cells)})


def footnote(caveats: Mapping[str, str | None]) -> str:
    """Write a line for each of the first few caveats under a chart. `caveats` maps each series' name to its own."""
    groups = list(_names_by_caveat(caveats).items())
    lines = [f"{first_few(names)}: {text}" if len(caveats) > 1 else text for text, names in groups[:_MOST_CAVEATS]]
    if others := [name for _, names in groups[_MOST_CAVEATS:] for name in names]:
        lines.append(f"Other caveats apply to {first_few(others)}.")
    return "\n".join(lines)


def shown_tail(analysis: Analysis) -> TailFit:
    """Return the fit of both sides, or of the only side that values such as rainfall have."""
    tail, side = analysis.tail, analysis.prepared.side
    assert tail
    return getattr(tail, side) if side else tail


def of_the_tail(analysis: Analysis) -> str:
    found, prepared = tail_words.describe(shown_tail(analysis), words_of(analysis)), analysis.prepared
    if prepared.few_jumps and (jumps := int(prepared.independent.suspect.sum())):
        found += f" The chart and the exponent leave out {counted(jumps, 'jump')} that may be faulty."
    if analysis.claims.event:
        found += " But nearly all of the largest are one event, so this is no law of the tail."
    return found


def caveat_of(result: Analysis | QFit) -> str | None:
    return None if isinstance(result, QFit) else result.caveat


def shown_fit(result: Analysis | QFit) -> QFit:
    """The fit with the q and the interval that the answer gives."""
    return result if isinstance(result, QFit) else result.shown_fit


def q_label(fit: QFit) -> str:
    return "no q" if fit.q is None else f"q = {q_alone(fit.q, fit.interval)}".replace("-", "−")


def best_match(fits: Sequence[QFit]) -> str:
    """Label the minima of these fits from left to right. Several must not read as the interval of one."""
    values = [q_label(fit).removeprefix("q = ") for fit in sorted(fits, key=lambda fit: fit.q or 0)]
    if len(set(values)) > _MOST_LISTED:
        return f"{len(values)} best matches, q from {values[0]} to {values[-1]}"
    title = "Best matches" if values[1:] else "Best match"
    return f"{title}: q = {', '.join(dict.fromkeys(values))}" if values else "No q can be given"


def _names_by_caveat(caveats: Mapping[str, str | None]) -> dict[str, list[str]]:
    return {caveat: [name for name in caveats if caveats[name] == caveat] for caveat in caveats.values() if caveat}


def marks_for(caveats: Mapping[str, str | None]) -> dict[str, str]:
    """Map each series' name to the mark of its caveat, or to "". Equal caveats share a mark."""
    distinct = enumerate(_names_by_caveat(caveats))
    marks = {caveat: _MARKS[place % len(_MARKS)] * (place // len(_MARKS) + 1) for place, caveat in distinct}
    return {name: marks[caveat] if caveat else "" for name, caveat in caveats.items()}


def marks_text(caveats: Mapping[str, str | None]) -> str:
    """Write a line for each mark, which names its series where there are several."""
    marks, lines = marks_for(caveats), []
    for caveat, names in _names_by_caveat(caveats).items():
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
        + (_BOTH_LINES if five_thirds else "A vertical line marks the Gaussian, q = 1.")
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
    """Give the first and the last date, with the time of day only for a record of up to a week."""
    first, last = times.min(), times.max()
    return f"{first.date()} to {last.date()}" if (last - first).days > 7 else span_text(times)


def _method(result: Analysis | QFit) -> str:
    fit = shown_fit(result)
    return f"D = {fit.dim}, {CENTERINGS[fit.centering]}, {_METHODS[fit.method]}"


def step_title(words: Vocabulary) -> str:
    """Title an axis of steps."""
    title = with_unit(words.moves.removesuffix("s").capitalize(), words.unit)
    return "Percent change (log return)" if words.percent else title


def clock_title(series: TimeSeries) -> str:
    """Title the axis along which a series runs. Dates need no title."""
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
