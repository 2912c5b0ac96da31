"""What a comparison of q says. Names are quoted, since that of a period, such as "from 2009", is no noun."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ordlib.report.captions import footnote
from ordlib.report.wording import first_few, is_firm, p_text

if TYPE_CHECKING:
    from ordlib.analysis.difference import Difference, Differences

NO_INTERVAL = "The paper's method gives no interval. Use the pooled method to test a difference."
_LONGER_SPAN = "A longer span of time mixes more calm and wild times, and that alone raises its q."
# Measured by benchmarks/evidence/differences.py.
_FALSE_ALARMS = "false alarms: in simulations from 5% to about 7% at 5,000 steps, and 12% at 250."


def too_few(judged: str) -> str:
    return f'There is no test, since that needs a q for "{judged}" and for one other.'


def no_q(name: str, reason: str | None) -> str:
    return f'"{name}" has no q. {reason}'


def unequal_dims(first: int, second: int) -> str:
    return (
        f"One q is from D = {first} and the other from D = {second}, and those differ for any steps that are not "
        "q-Gaussian. Analyze both at one D."
    )


def with_caveats(text: str, caveats: Mapping[str, str | None]) -> str:
    """For a comparison that is printed alone, with no table that has them."""
    return f"{text} {footnote(caveats)}".rstrip()


def of_pair(found: "Difference") -> str:
    first, second = (f'"{name}"' for name in found.names)
    if found.difference is None or found.interval is None or found.p_value is None:
        return f"No test of {first} against {second}. {found.reason}"
    low, high = found.interval
    if low == high:
        return f"{first} and {second} hold identical steps, so there is nothing to compare."
    digits = 2 if high - low > 0.02 else 3
    middle, start, end = (format(value, f"+z.{digits}f") for value in (found.difference, low, high))
    size = f"the difference is {middle} (95% interval {start} to {end}, {p_text(found.p_value)})"
    if found.differ:
        sentences = [f"q {_standing(found.difference, found.p_value)} for {first} than for {second}: {size}."]
    else:
        sentences = [
            f"These steps do not show that q differs between {first} and {second}: {size}.",
            f"A true difference of up to {max(-low, high):.{digits}f} is not ruled out.",
        ]
    if found.paired:
        sentences.append("The test is paired by time.")
    if found.widened:
        sentences.append("The interval allows for rounded values.")
    return " ".join(sentences + _cautions([found] if found.differ else []))


def of_several(found: "Differences") -> str:
    if len(found.differences) == 1:
        return of_pair(found.differences[0])
    table, judged = found.table, f'"{found.judged}"'
    tested = table.dropna(subset="p_value")
    untested = [each for each in found.differences if each.reason]
    if tested.empty:
        return f"No test against {judged}. {untested[0].reason}"
    standings: dict[str, list[str]] = {}
    for row in tested[tested["differs"]].itertuples():
        standings.setdefault(_standing(row.difference, row.adjusted_p_value), []).append(row.series)
    allowing = f", allowing for {len(tested)} comparisons" if len(tested) > 1 else ""
    if standings:
        claims = ", and ".join(f"{standing} for {_named(names)}" for standing, names in standings.items())
        sentences = [f"Against {judged}{allowing}, q {claims}."]
    else:
        sentences = [f"These steps do not show that any q differs from that of {judged}{allowing}."]
    if len(rest := tested[~tested["differs"]]):
        reach = np.maximum(-rest["low"], rest["high"]).max()
        start = "For the rest, differences" if standings else "Differences"
        sentences.append(f"{start} of up to {reach:.2f} are not ruled out.")
    if untested:
        sentences.append(f"No test was possible for {_named(each.names[0] for each in untested)}.")
    differing = [each for each, differs in zip(found.differences, table["differs"], strict=True) if differs]
    return " ".join(sentences + _cautions(differing))


def _standing(difference: float, p_value: float) -> str:
    return f"{'is' if is_firm(p_value) else 'may be'} {'higher' if difference > 0 else 'lower'}"


def _named(names: Iterable[str]) -> str:
    return first_few([f'"{name}"' for name in names])


def _cautions(differing: Sequence["Difference"]) -> list[str]:
    """What else can make the differences that were found."""
    cautions = []
    if differing and all(analysis.words.money for each in differing for analysis in each.analyses):
        cautions.append(f"Clustered volatility, which most returns have, raises {_FALSE_ALARMS}")
    elif differing:
        cautions.append(f"Calm and wild spells, where a series has them, raise {_FALSE_ALARMS}")
    if any(each.unequal_spans for each in differing):
        cautions.append(_LONGER_SPAN)
    return cautions
