"""Words for the Method page: who won the two races, as Markdown."""

from ordlib.report.wording import listed
from ordlib.teaching.estimator_race import EstimatorRace
from ordlib.teaching.law_race import LawRace

_NAMES = {
    "paper": "the paper's method",
    "pooled": "the pooled patterns",
    "likelihood": "the likelihood",
    "quantile ratio": "the quantile ratio",
    "Hill": "Hill's estimator",
}
_VERBS = {"loses": "lose to", "ties": "are level with", "wins": "beat"}


def standing(race: EstimatorRace) -> str:
    """Say which estimators the pooled patterns lose to, tie with and beat."""
    clauses = []
    for result, verb in _VERBS.items():
        if rivals := [_NAMES[rival] for rival, found in race.results.items() if found == result]:
            clauses.append(f"**{verb}** {listed(rivals)}")
    if len(clauses) > 1:
        clauses[-1] = f"and {clauses[-1]}"
    text = f"Here the pooled patterns {', '.join(clauses)}."
    if race.pooled_is_useless:
        text += f" Their own error of {race.errors['pooled']:.1f} leaves q all but unknown."
    if race.hill_is_blind:
        text += " Over 90% of the steps that Hill's estimator reads are outliers, so its error is luck."
    if stuck := [f"{_NAMES[name]} at {edge:g}".replace("-", "−") for name, edge in race.stuck.items()]:
        text += f" Many estimates stop where their range ends, which distorts the error: {listed(stuck)}."
    return text


def outcome(race: LawRace) -> str:
    """Say which method named more laws correctly."""
    patterns, likelihood = race.share_right("patterns"), race.share_right("likelihood")
    winner = "A tie" if patterns == likelihood else "Patterns win" if patterns > likelihood else "The likelihood wins"
    margin = " narrowly" if race.is_narrow else ""
    return f"**{winner}{margin},** {max(patterns, likelihood):.0%} to {min(patterns, likelihood):.0%}."
