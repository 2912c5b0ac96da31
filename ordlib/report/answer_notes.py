"""Notes on what the tests found."""

from typing import TYPE_CHECKING, Any

from ordlib.report import cycle as cycle_words
from ordlib.report.note import Note, Severity, with_facts
from ordlib.report.results import law_words
from ordlib.report.vocabulary import Vocabulary
from ordlib.report.wording import counted

if TYPE_CHECKING:
    from ordlib.analysis.cycles import Cycle
    from ordlib.inference.asymmetry import AsymmetryTest
    from ordlib.inference.law_comparison import LawComparison

# From this rank correlation on, the steps hold about half the information of independent ones.
CORRELATED = 0.3
# A smaller change in q is told, but is no caveat.
_NEW_ANSWER = 0.1


@with_facts
def skew(test: "AsymmetryTest", words: Vocabulary) -> Any:
    return Note("skew", law_words.skew(test, words))


@with_facts
def shape(laws: "LawComparison", words: Vocabulary, *, explained: bool) -> Any:
    """The misfit is `explained` if the data have a fault, which is then the more useful thing to say."""
    if explained or not laws.none_near:
        return Note("shape", f"{law_words.no_q_gaussian(laws, words)} So q only names the closest one.")
    text = f"{law_words.finding(laws, words)} So q does not describe them."
    rider = "and they are lopsided" if laws.misfit in ("skew_left", "skew_right") else "but their shape is unusual"
    return Note("shape", text, severity=Severity.VOID, brief=text, rider=rider)


@with_facts
def cycle(found: "Cycle") -> Any:
    """A cycle that was left in."""
    text = str(cycle_words.verdict_line(found))
    rider = f"but a {cycle_words.name_of(found.period)} is mixed in"
    decisive = found.moves_q and (found.q is None or found.q_with is None or abs(found.q - found.q_with) >= _NEW_ANSWER)
    return Note("cycle", text, severity=Severity.DOUBT if decisive else Severity.REMARK, brief=text, rider=rider)


@with_facts
def correlated(correlation: float) -> Any:
    effect = "intervals and tests may be too sure" if correlation > 0 else "q may describe the noise in each reading"
    return Note("correlated", f"Each step is closely tied to the one before, so {effect}. Try a longer horizon.")


@with_facts
def short_and_clustered(count: int) -> Any:
    text = (
        f"The series has only {counted(count, 'step')}, and large ones come in runs. For such series the interval "
        "holds the long-run q well under 95% of the time. Use a longer series."
    )
    return Note("short", text)
