"""Whether the order of the steps is random, and how much of a heavy tail comes from calm and wild spells."""

from dataclasses import replace

from ordlib.inference.memory import MemoryTest
from ordlib.inference.preparation import is_firm
from ordlib.inference.reach import VolatilityShare
from ordlib.report.vocabulary import NEUTRAL, Vocabulary
from ordlib.report.wording import p_text, q_text, verb

_WITHHELD = {
    "correlated": "The {moves} are correlated with their neighbors, which makes neighbors alike in any case.",
    "drifting": "The {moves} of a track tend to keep to one direction, which makes them alike in any case.",
    "short_runs": "Too few of the {moves} lie in unbroken runs of three or more.",
}

TOO_BROKEN = "The unbroken runs of steps are too short to test their order."


def describe(test: MemoryTest, words: Vocabulary = NEUTRAL) -> str:
    clusters = f"{words.large.capitalize()} {words.moves} come in runs." if test.clusters else None
    if test.p_value is None:
        return " ".join(filter(None, ["The order cannot be tested.", reason(test), clusters]))
    p_value = p_text(test.p_value, least=test.least_p_value)
    order = f"The order of the {words.moves} {'is not' if is_firm(test.p_value) else 'may not be'} random"
    turning = habit(test, words) or "The direction shows no clear habit"
    sentences = [
        f"{order if test.rejected else no_memory(test, words)} ({p_value}).",
        (found := echo(test, words)) and f"{found}.",
        f"From one {words.step} to the next, {turning[0].lower()}{turning[1:]}.",
        f"The walk turns at {test.turning_rate:.1%} of its points, against 50% for a random walk.",
        clusters,
    ]
    if not (test.rejected or test.clusters):
        sentences.append("The sizes do not clearly cluster. All that fits a random walk, but does not prove one.")
    if test.rounded:
        sentences.append("Rounding looks like reversal, so as much as it could explain was taken out.")
    return " ".join(filter(None, sentences))


def habit(test: MemoryTest, words: Vocabulary = NEUTRAL) -> str | None:
    """Say whether successive steps persist or reverse, with no final period. None if they do neither."""
    if not (test.persists or test.reverses):
        return None
    return _followed(test.persists, max(test.p_value or 1, test.turning_p_value), words)


def echo(test: MemoryTest, words: Vocabulary = NEUTRAL) -> str | None:
    """Describe the strongest autocorrelation, with no final period. None unless its lag is above 1."""
    if test.lag is None or test.lag == 1 or test.lag_correlation is None:
        return None
    followed = _followed(test.lag_correlation > 0, test.lag_p_value, words)
    return f"{followed} {words.spans(test.lag)} later (correlation {test.lag_correlation:.2f})"


def _followed(alike: bool, p_value: float | None, words: Vocabulary) -> str:
    following = f"more {words.gains}" if alike else words.losses
    return f"{words.gains.capitalize()} {verb('tend', p_value)} to be followed by {following}"


def no_memory(test: MemoryTest, words: Vocabulary = NEUTRAL) -> str:
    """Say up to which lag no memory was found, with no final period. The sizes may still cluster."""
    return f"No memory{' of direction' if test.clusters else ''} shows up to {words.spans(test.farthest)} back"


def reason(test: MemoryTest) -> str | None:
    if test.p_value is not None:
        return None
    return (
        f"{test.tied:.0%} of the steps are equal, and such coarse rounding leaves patterns that cannot be told from "
        "memory. Take steps over longer times."
    )


def describe_share(found: VolatilityShare, words: Vocabulary = NEUTRAL) -> str:
    if found.among_tracks:
        words = replace(words, volatility="differences in size among tracks, or within one over time")
    if cause := _WITHHELD.get(found.share):
        return (
            f"{cause.format(moves=words.moves)} "
            f"So shuffling among neighbors cannot tell how much of the tail comes from {words.volatility}."
        )
    differ = [f"The size of the {words.moves} differs from track to track."] if found.tracks_differ else []
    if found.whole_q is None:
        return " ".join([*differ, "There is no q for the whole series, so none to compare with that among neighbors."])
    near = "there is no q" if found.near_q is None else f"{found.near_q:z.2f}"
    both = f"Over the whole series q is {found.whole_q:z.2f}, and among {found.reach} neighboring steps {near}."
    if found.among_tracks:
        near = near if found.near_q is None else q_text(found.near_q, found.near_interval)
        both = f"Over all tracks q is {found.whole_q:z.2f}, and within a track {near}."
    sentences = [*differ, both, _meaning(found, words)]
    if found.share == "most" and found.near_q is not None and found.near_q < 0.95:
        sentences.append("A q under 1 there need not mean bounded steps: a large step can raise its neighbors.")
    return " ".join(sentences)


def _meaning(found: VolatilityShare, words: Vocabulary) -> str:
    if found.share == "no_tail":
        return f"The whole series shows no clear heavy tail for {words.volatility} to explain."
    if found.share == "unknown":
        return f"That is too uncertain to tell how much of the heavy tail comes from {words.volatility}."
    unless = ", unless sizes change within a few steps" if found.share == "little" else ""
    return f"So {found.share} of the heavy tail comes from {words.volatility}{unless}."
