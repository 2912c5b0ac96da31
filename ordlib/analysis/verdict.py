"""The verdict in two or three sentences: q, what it means, and the strongest reason for doubt."""

from collections.abc import Sequence

from ordlib.data.prepared import Finding
from ordlib.data.series import Note
from ordlib.inference.fit import QFit

# Strongest first. A fault in the data also fails the tests, and is the more useful one to name.
_SPOILERS = ("kind", "no_zeros", "stale", "ticks", "ties", "uneven_times", "jumps", "skew", "shape", "spread")
_ORDER = (*_SPOILERS, "number_style", "date_order", "gaps", "short", "narrow_failure", "clustering")
_READING_DOUBTS = {
    "kind": "The values may be of another kind than they were taken for, which would change q.",
    "uneven_times": "The times are uneven, which can give a high q with no heavy tail.",
    "number_style": "The file's numbers can be read in another way, which would change q.",
    "date_order": "The file's dates can be read in another way, which may change q.",
}


def verdict(fit: QFit, reading: Sequence[Note], findings: Sequence[Finding]) -> str:
    code, doubt = strongest_doubt(fit, reading, findings)
    spoiled = code in _SPOILERS
    if fit.q is None:
        reason = str(fit.reason)
        return f"No q: {reason[0].lower()}{reason[1:]}" + (f" {doubt}" if spoiled else "")
    meaning = _meaning(fit.q, fit.interval)
    if spoiled:
        return f"{_estimate(fit)} That would mean {meaning}, but do not take it at face value. {doubt}"
    return f"{_estimate(fit)} That suggests {meaning}. {doubt}"


def strongest_doubt(fit: QFit, reading: Sequence[Note], findings: Sequence[Finding]) -> tuple[str, str]:
    """Its code and its sentence. The code is empty where only the method's own limits remain."""
    doubts = {note.code: _READING_DOUBTS[note.code] for note in reading if note.code in _READING_DOUBTS}
    doubts |= {finding.code: finding.doubt for finding in findings if finding.doubt}
    if doubts:
        code = min(doubts, key=_ORDER.index)
        return code, doubts[code]
    if fit.interval is None:
        return "", "The paper's method rests on one shuffle, so use the pooled method to see how sure q is."
    return "", "The tests find no fault, but q describes the bulk of the steps and not their far tail."


def _estimate(fit: QFit) -> str:
    if fit.interval is None:
        return f"q = {fit.q:z.1f} by the paper's method, which gives no interval."
    low, high = fit.interval
    digits = 2 if high - low > 0.02 else 3
    return f"q = {fit.q:z.{digits}f} (95% interval {low:z.{digits}f} to {high:z.{digits}f})."


def _meaning(q: float, interval: tuple[float, float] | None) -> str:
    # One shuffle cannot tell a q this close from 1.
    low, high = interval or (q - 0.25, q + 0.25)
    if high < 1:
        return "bounded steps, with lighter tails than a Gaussian (q = 1)"
    if low <= 1:
        return "steps that cannot be told from Gaussian ones (q = 1)"
    exponent = (3 - q) / (q - 1)
    return f"heavy-tailed steps, whose tail P(|step| > x) falls with exponent {exponent:.{1 if exponent > 1 else 2}f}"
