"""q, why there is none, and whether the other estimators agree with it."""

from ordlib.inference.crosschecks import CrossChecks, Disagreement
from ordlib.inference.fit import QFit
from ordlib.report.vocabulary import NEUTRAL, Vocabulary
from ordlib.report.wording import q_alone, q_text

_ADVICE = {
    "few": "Use a longer one.",
    "equal": "Use a series whose steps vary.",
    "dim": "Use D = 4, 5 or 6.",
    "ties": "Take steps over longer times.",
    "hollow": "If zero steps were removed, put them back. If the steps are coarsely rounded, take longer ones.",
    "wide": "Use a longer series, or one whose steps are less rounded or keep the same size throughout.",
}


def describe(fit: QFit) -> str:
    if fit.q is None:
        return f"No q. {reason(fit)}"
    if fit.interval is None:
        centered = {"median": "", "mean": ", with the steps centered on their mean", "none": ", with no centering"}
        method = f"the paper's method at D = {fit.dim}, which gives no interval{centered[fit.centering]}"
        return f"q = {q_text(fit.q, None)} by {method}."
    return f"q = {q_text(fit.q, fit.interval)} by the pooled method at D = {fit.dim}."


def why_no_q(fit: QFit) -> str:
    """One sentence, with no advice, for a fit that has a `cause`."""
    match fit.cause:
        case "few":
            return f"At least {fit.fewest} steps are needed, and the series has {fit.count}."
        case "equal":
            return "All the steps are equal, so their law has no shape."
        case "dim":
            return "At D = 3 every symmetric law has the same patterns, so they say nothing about q."
        case "ties":
            return f"{fit.tied:.0%} of the steps are equal, so ties decide the patterns."
        case "hollow":
            return (
                "The steps fall into separate groups with almost none near their median, and no q-Gaussian does that."
            )
        case "wide" if fit.interval:
            low, high = fit.interval
            return f"The 95% interval runs from {low:z.2f} to {high:z.2f}, too wide for any one value to mean much."
    side, edge = ("low", fit.grid[0]) if fit.cause == "low_edge" else ("high", fit.grid[-1])
    return f"The PJSD is least at q = {edge:g}, the {side} edge of the range, which is a bound and no estimate."


def reason(fit: QFit) -> str | None:
    """Why there is no q, and then the way out or the bound that the data do set."""
    if fit.cause is None:
        return None
    if fit.cause in _ADVICE:
        return f"{why_no_q(fit)} {_ADVICE[fit.cause]}"
    return f"{why_no_q(fit)} The data say only that q is {bound(fit)}." if fit.interval else why_no_q(fit)


def bound(fit: QFit) -> str:
    """Give the one-sided bound on q, for a fit whose minimum lies on an edge of the range."""
    assert fit.interval
    return f"at most {fit.interval[1]:z.2f}" if fit.cause == "low_edge" else f"at least {fit.interval[0]:z.2f}"


def describe_checks(checks: CrossChecks) -> str:
    likelihood, ratio, hill = (
        "unknown" if q is None else f"{q:z.2f}" for q in (checks.likelihood, checks.quantile_ratio, checks.hill)
    )
    return f"q is {likelihood} by the likelihood, {ratio} by the quantile ratio and {hill} by Hill's estimator."


def explain_checks(checks: CrossChecks, fit: QFit, words: Vocabulary = NEUTRAL) -> str:
    if fit.q is None:
        return "The patterns give no q to check, so read these estimates with the same doubt."
    if checks.likelihood is None and checks.quantile_ratio is None and checks.hill is None:
        return f"None of the other estimators gives a q for these {words.moves}, so the fit stands unchecked."
    q = q_alone(fit.q, fit.interval)
    if sentences := [_disagreement(found, words.moves) for found in checks.disagreements(fit)]:
        return " ".join([f"The patterns give q = {q}, which describes the bulk of the {words.moves}.", *sentences])
    return (
        f"The other estimates agree with q = {q}, allowing for chance, for a likelihood that cannot go "
        "below 1, and for Hill's estimator reading high unless the tail is heavy."
    )


def _disagreement(found: Disagreement, moves: str) -> str:
    lower = found.q < found.expected
    if found.estimator == "quantile_ratio":
        cause = (
            "more peaked than their larger sizes suggest, as ties, skew or a mix of calm and wild times make it"
            if lower
            else "flatter than their larger sizes suggest, as when a few percent of them come from a wider law"
        )
        return f"The quantile ratio gives {found.q:z.2f}: the middle of the {moves} is {cause}."
    if found.estimator == "likelihood":
        cause = (
            "they are rarer than the fitted law predicts"
            if lower
            else "look for outliers or errors in the data, which barely move the patterns"
        )
        return f"The likelihood, which weighs large {moves} more, gives {found.q:.2f}: {cause}."
    return (
        f"Hill's estimator gives {found.q:.2f}, where it would give {found.expected:.2f} for the fitted law: the far "
        f"tail is {'lighter' if lower else 'heavier'}, so do not read the odds of extreme {moves} from q."
    )
