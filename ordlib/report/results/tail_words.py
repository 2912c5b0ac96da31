"""How fast the largest steps thin out, why that is unknown, and whether the two sides differ."""

from math import inf

from ordlib.inference.tail import TailFit
from ordlib.report.vocabulary import NEUTRAL, Vocabulary
from ordlib.report.wording import p_text, verb

_AFTERWORDS = {
    "few": " Use a longer series.",
    "exponential": " That does not show that the tail is light: a heavy one can take thousands of steps to detect.",
}


def describe(fit: TailFit, words: Vocabulary = NEUTRAL) -> str:
    if heavier := fit.heavier and getattr(fit, fit.heavier):
        # One exponent for two unlike tails describes neither.
        sentences = [_comparison(fit, words), _meaning(heavier)]
    elif fit.exponent is None:
        side = "" if fit.side == "both" else f" for the {words.side(fit.side)}"
        sentences = [f"No tail exponent{side}. {reason(fit, words)}", _comparison(fit, words)]
    else:
        largest = f"The {fit.count:,} {words.largest} {words.side(fit.side)}"
        sentences = [f"{largest} thin out with exponent {exponent_text(fit)}.", _meaning(fit), _comparison(fit, words)]
    return " ".join(filter(None, sentences))


def times_as_rare(exponent: float) -> str:
    """Say how many times as rare a step of twice the size is."""
    return f"{2**exponent:,.{int(exponent < 1.5)}f}"


def exponent_text(fit: TailFit, *, brief: bool = False) -> str:
    """Such as "3.9 (95% interval 2.3 to 11)", or "3.9 (2.3 to 11)" if `brief`."""
    if fit.exponent is None or fit.interval is None:
        return "no exponent"
    exponent, low, high = (
        f"{value:.{_digits(fit) if value < 9.95 else 0}f}" for value in (fit.exponent, *fit.interval)
    )
    interval = f"{low} or more" if fit.interval[1] == inf else f"{low} to {high}"
    return f"{exponent} ({interval if brief else f'95% interval {interval}'})"


def why_no_exponent(fit: TailFit, words: Vocabulary = NEUTRAL) -> str:
    """One sentence, with no advice, for a fit that has a `cause`."""
    name = words.side(fit.side)
    match fit.cause:
        case "few":
            return f"The {words.largest} tenth of the {name} is only {fit.count}, and at least {fit.fewest} are needed."
        case "coarse":
            return f"Too many of the {name} are equal, as with coarse rounding or a limit that clips them."
        case "ceiling":
            return f"The {words.largest} {name} stop at a ceiling, as refills or timeouts do, and follow no power law."
        case "exponential":
            largest = f"{fit.count:,} {words.largest} {name}"
            return f"The {largest} do not clearly thin out more slowly than an exponential tail."
    few = f"the one {words.largest} of the {name}" if fit.strays == 1 else f"the {fit.strays} {words.largest} {name}"
    return f"The tail looks heavier than exponential only because of {few}, too few to measure it by."


def reason(fit: TailFit, words: Vocabulary = NEUTRAL) -> str | None:
    return None if fit.cause is None else why_no_exponent(fit, words) + _AFTERWORDS.get(fit.cause, "")


def sides_differ(fit: TailFit, words: Vocabulary = NEUTRAL) -> str:
    """Say which side is heavier, with no final period. The fit must have a `heavier` side."""
    slow, fast = (words.gains, words.losses) if fit.heavier == "gains" else (words.losses, words.gains)
    return f"The {slow} {verb('thin', fit.p_value)} out more slowly than the {fast}"


def _comparison(fit: TailFit, words: Vocabulary) -> str:
    if fit.gains is None or fit.losses is None:
        return ""
    gains, losses = words.gains.capitalize(), words.losses
    if fit.gains.exponent is None and fit.losses.exponent is None:
        unknown = f"{gains} and {losses} give no exponent on their own, so they cannot be compared."
        return unknown if fit.exponent else ""
    found = f"{gains} give {exponent_text(fit.gains)}, and {losses} give {exponent_text(fit.losses)}."
    if fit.p_value is None:
        return found
    finding = sides_differ(fit, words) if fit.differ else "The difference could be chance"
    return f"{found} {finding} ({p_text(fit.p_value)})."


def _meaning(fit: TailFit) -> str:
    if fit.exponent is None:
        return ""
    rarer, density = times_as_rare(fit.exponent), f"{fit.exponent + 1:.{_digits(fit)}f}"
    return (
        f"At that rate, twice the size is about {rarer} times as rare. The density's exponent is one more, {density}."
    )


def _digits(fit: TailFit) -> int:
    return 2 if fit.interval and fit.interval[1] - fit.interval[0] < 0.3 else 1
