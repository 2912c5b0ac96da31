"""Which laws fit, how the q-Gaussian misses, and whether the steps are skewed."""

from ordlib.inference.asymmetry import AsymmetryTest
from ordlib.inference.law_comparison import FamilyFit, LawComparison
from ordlib.inference.preparation import FIRM, is_firm
from ordlib.inference.shape import Miss, ShapeTest
from ordlib.report.vocabulary import NEUTRAL, Vocabulary
from ordlib.report.wording import listed, p_text, verb

_MISSES = {
    "skew_left": "the ordinary {moves} {are} skewed to the left",
    "skew_right": "the ordinary {moves} {are} skewed to the right",
    "flat_peak": "the peak {is} too flat",
    "sharp_peak": "the peak {is} too sharp",
    "many_large": "the peak {is} too broad for the rest of the {moves}",
    "few_large": "the peak {is} too narrow for the rest of the {moves}",
    "unclear": "no one feature of the {moves} {is} to blame",
}


def describe(laws: LawComparison, words: Vocabulary = NEUTRAL) -> str:
    rows = (
        f"  {fit.family.name:<19} {_parameter(fit):<14} PJSD {fit.distance:.4f}  {_p_value(fit)}, {standing(fit)}"
        for fit in laws.fits.values()
    )
    return "\n".join([finding(laws, words), *rows, caveat(laws, words)])


def finding(laws: LawComparison, words: Vocabulary = NEUTRAL) -> str:
    """The answer, in one to three sentences."""
    if laws.none_near:
        return f"No law comes near: {miss(laws, words)}."
    return f"{no_q_gaussian(laws, words)} {which_fit(laws, words)}" if laws.misfit else which_fit(laws, words)


def miss(laws: LawComparison, words: Vocabulary = NEUTRAL, *, firm: bool = True) -> str | None:
    """A clause on how the steps differ from the closest q-Gaussian, such as "the peak is too sharp"."""
    verbs = {"is": "is", "are": "are"} if firm else {"is": "seems", "are": "seem"}
    return None if laws.misfit is None else _MISSES[laws.misfit].format(moves=words.moves, **verbs)


def no_q_gaussian(laws: LawComparison, words: Vocabulary = NEUTRAL) -> str:
    """Say that no q-Gaussian fits, and how it misses. The comparison must have a `misfit`."""
    firm = is_firm(laws.q_gaussian.p_value)
    return f"{'No q-Gaussian fits' if firm else 'A q-Gaussian may not fit'}: {miss(laws, words, firm=firm)}."


def which_fit(laws: LawComparison, words: Vocabulary = NEUTRAL) -> str:
    """Name the laws that the tests did not rule out, or else the closest."""
    survivors = laws.survivors
    firm = all(is_firm(fit.p_value) for fit in laws.fits.values() if fit.ruled_out)
    if not survivors:
        others = "are ruled out too" if firm else "may not fit either"
        return f"The other laws {others}. The closest is {law_text(laws.fits[laws.best])}."
    if len(survivors) == len(laws.fits):
        if laws.q_gaussian.nearly:
            return f"Every law tried fits, as for {words.moves} that are nearly Gaussian."
        if allowed_for(laws, words):
            return "Every law tried fits."
        return f"Every law tried fits: {laws.count:,} such {words.moves} are too few to tell them apart."
    names = listed([law_text(fit) for fit in survivors])
    if laws.named and firm:
        return f"Of the laws tried, only {names} fits."
    return f"{names[0].upper()}{names[1:]} {'fits' if laws.named else 'fit'}."


def law_text(fit: FamilyFit) -> str:
    """Such as "an exponential power (shape = 0.94, nearly Laplace)"."""
    # This q is fitted at D = 6, and a second q beside that of `fit_q` would only confuse.
    details = [] if fit.family.symbol == "q" else [_parameter(fit)]
    if fit.nearly:
        details.append(f"nearly {fit.nearly}")
    return f"{fit.family.article} {fit.family.name}" + (f" ({', '.join(details)})" if details else "")


def standing(fit: FamilyFit) -> str:
    return "ruled out" if is_firm(fit.p_value) else "may not fit" if fit.ruled_out else "fits"


def caveat(laws: LawComparison, words: Vocabulary = NEUTRAL) -> str:
    """What the tests allowed for, and what they cannot show."""
    allowed = f"The tests allow for {causes}. " if (causes := allowed_for(laws, words)) else ""
    if not laws.survivors:
        return f"{allowed}All these laws are symmetric and have one peak, and no others were tried."
    return f"{allowed}A law that fits describes the bulk of the {words.moves}, and not their far tail."


def allowed_for(laws: LawComparison, words: Vocabulary) -> str:
    """Name what the tests' null distribution allows for, beyond independent and exact steps, or give ""."""
    causes = {f"{words.large} {words.moves} coming together in time": laws.clustered, "rounding": laws.spread}
    return " and for ".join(cause for cause, holds in causes.items() if holds)


def _parameter(fit: FamilyFit) -> str:
    return f"{fit.family.symbol} = {fit.parameter:z.2f}"


def _p_value(fit: FamilyFit) -> str:
    return p_text(fit.p_value, least=FIRM)


def describe_shape(test: ShapeTest, laws: LawComparison, words: Vocabulary = NEUTRAL) -> str:
    found = no_q_gaussian(laws, words) if test.rejected else "The patterns give no clear evidence against a q-Gaussian."
    return (
        f"{found.removesuffix('.')} ({_p_value(laws.q_gaussian)}). The Laplace law, which has no power tail, fits "
        f"{'better' if test.laplace_distance < test.distance else 'worse'} "
        f"(PJSD {test.laplace_distance:.4f} against {test.distance:.4f}). {caveat(laws, words)}"
    )


def describe_pattern(pattern: Miss) -> str:
    return f"{pattern.label} (too {'common' if pattern.observed > pattern.expected else 'rare'})"


def describe_asymmetry(test: AsymmetryTest, words: Vocabulary = NEUTRAL) -> str:
    p_value = p_text(test.p_value)
    skewed = f"{verb('are', test.p_value)} skewed to the {test.direction} ({p_value})"
    found = (
        f"{skewed}, and skew raises q even with no heavy tail" if test.rejected else f"show no clear skew ({p_value})"
    )
    return (
        f"The ordinary {words.moves} {found}. A step above the median lies farther from it than one below "
        f"{test.share:.1%} of the time, against 50% for a symmetric law. "
        f"That says nothing of the few {words.largest} {words.moves}."
    )
