"""What a comparison says. Names are quoted, since that of a period, such as "from 2009", is no noun."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
import pandas as pd

from ordlib.analysis.difference import Difference, Differences
from ordlib.inference.preparation import is_firm
from ordlib.printing import describe
from ordlib.report.vocabulary import words_of
from ordlib.report.wording import first_few, p_text

NO_INTERVAL = "The paper's method gives no interval. Use the pooled method to test a difference of q."
_UNLIKE = "were not compared: that needs enough steps of the same kind, unit and span."
_LONGER_SPAN = "A longer span of time mixes more calm and wild times, and that alone raises its q."


def too_few(reference: str) -> str:
    return f'There is no test, since that needs a q for "{reference}" and for one other.'


@describe.register
def _describe_difference(found: Difference, part: str = "text") -> str:
    if part == "reason":
        return _reason(found)
    return of_pair(found) if part == "finding" else _with_caveats(of_pair(found), found.caveats)


@describe.register
def _describe_differences(found: Differences, part: str = "text") -> str:
    return of_several(found) if part == "finding" else _with_caveats(of_several(found), found.caveats)


def _with_caveats(text: str, caveats: Mapping[str, str | None]) -> str:
    """For a comparison that is printed alone, with no table that has them."""
    doubted = [f"{name}: {caveat}" for name, caveat in caveats.items() if caveat]
    if len(doubted) > 2:
        doubted = [f"There is a caveat to the q of {_named(name for name in caveats if caveats[name])}."]
    return " ".join([text, *doubted])


def _reason(found: Difference) -> str:
    if found.cause == "dims":
        first, second = (analysis.fit.dim for analysis in found.analyses)
        return (
            f"One q is from D = {first} and the other from D = {second}, and those differ for any steps that are not "
            "q-Gaussian. Analyze both at one D."
        )
    for name, analysis in zip(found.names, found.analyses, strict=True):
        if analysis.q is None:
            return f'"{name}" has no q. {analysis.caveat if analysis.claims.void else analysis.fit.reason}'
    return NO_INTERVAL if found.cause else ""


def of_pair(found: Difference) -> str:
    """Lead with whichever changed: the rare size, or q."""
    first, second = (f'"{name}"' for name in found.names)
    if found.interval == (0, 0):
        return f"{first} and {second} hold identical steps, so there is nothing to compare."
    sentences = [_of_q(found, first, second), _of_sizes(found, first, second)]
    if found.sizes_differ or found.cause:
        sentences.reverse()
    return " ".join(filter(None, [*sentences, _LONGER_SPAN if found.differ and found.unequal_spans else ""]))


def _of_q(found: Difference, first: str, second: str) -> str:
    if found.difference is None or found.interval is None or found.p_value is None:
        return f"No test of q for {first} against {second}. {found.reason}"
    low, high = found.interval
    digits = 2 if high - low > 0.02 else 3
    middle, start, end = (format(value, f"+z.{digits}f") for value in (found.difference, low, high))
    paired = ", paired by time" if found.paired else ""
    size = f"the difference is {middle} (95% interval {start} to {end}, {p_text(found.p_value)}{paired})"
    if found.differ:
        standing = _standing(found.difference, found.p_value, "is", ("higher", "lower"))
        return f"q {standing} for {first} than for {second}: {size}."
    return f"These steps do not show that q differs between {first} and {second}: {size}."


def _of_sizes(found: Difference, first: str, second: str) -> str:
    if (sizes := found.sizes) is None:
        return ""
    one, other = (words_of(analysis) for analysis in found.analyses)
    figures = f"one {one.step} in {sizes.one_in:,} reached {one.size(sizes.first)} against {other.size(sizes.second)}"
    rare = f"{figures} ({p_text(sizes.p_value)})"
    if not found.sizes_differ:
        return f"The rare size shows no clear difference: {rare}."
    standing = _standing(sizes.first - sizes.second, sizes.p_value, "are", ("larger", "smaller"))
    return f"Rare {one.moves} {standing} for {first} than for {second}: {rare}."


def of_several(found: Differences) -> str:
    if len(found.differences) == 1:
        return of_pair(found.differences[0])
    table, reference = found.table, f'"{found.reference}"'
    tested, sized = table.dropna(subset="p_value"), table.dropna(subset="adjusted_size_p_value")
    untested = [each for each in found.differences if each.cause]
    if tested.empty and sized.empty:
        return f"No test against {reference}. {untested[0].reason}"
    sizes = _standings(sized[sized["size_differs"]], "size_ratio", "adjusted_size_p_value")
    qs = _standings(tested[tested["differs"]], "difference", "adjusted_p_value")
    claims = [f"rare steps {sizes}"] if sizes else []
    claims += [f"q {qs}"] if qs else []
    count = max(len(tested), len(sized))
    allowing = f", allowing for {count} comparisons" if count > 1 else ""
    sentences = [f"Against {reference}{allowing}, {'; and '.join(claims)}."] if claims else []
    unchanged = ["q"] if len(tested) and not qs else []
    unchanged += ["rare size"] if len(sized) and not sizes else []
    if unchanged:
        scope = "" if claims else f" from that of {reference}{allowing}"
        sentences.append(f"These steps do not show that any {' or '.join(unchanged)} differs{scope}.")
    if len(rest := tested[~tested["differs"]]):
        reach = np.maximum(-rest["low"], rest["high"]).max()
        start = "For the rest, differences" if qs else "Differences"
        sentences.append(f"{start} in q of up to {reach:.2f} are not ruled out.")
    if untested:
        sentences.append(f"No test of q was possible for {_named(each.names[0] for each in untested)}.")
    if 0 < len(sized) < len(table):
        sentences.append(f"The sizes of {_named(table['series'].drop(sized.index))} {_UNLIKE}")
    if any(each.unequal_spans for each, differs in zip(found.differences, table["differs"], strict=True) if differs):
        sentences.append(_LONGER_SPAN)
    return " ".join(sentences)


def _standings(rows: pd.DataFrame, effect: str, p_value: str) -> str:
    """Give a clause such as 'is higher for "a" and "b", and may be lower for "c"'."""
    verb, sides, even = ("is", ("higher", "lower"), 0) if effect == "difference" else ("are", ("larger", "smaller"), 1)
    names: dict[str, list[str]] = {}
    for name, size, p in rows[["series", effect, p_value]].dropna().itertuples(index=False):
        names.setdefault(_standing(size - even, p, verb, sides), []).append(name)
    return ", and ".join(f"{standing} for {_named(each)}" for standing, each in names.items())


def _standing(difference: float, p_value: float, verb: str, sides: Sequence[str]) -> str:
    return f"{verb if is_firm(p_value) else 'may be'} {sides[0] if difference > 0 else sides[1]}"


def _named(names: Iterable[str]) -> str:
    return first_few([f'"{name}"' for name in names])
