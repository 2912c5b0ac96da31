"""Notes on what the tests found."""

from ordlib.report.note import Note, with_facts
from ordlib.report.wording import counted, p_text


@with_facts
def skew(direction: str, p_value: float) -> Note:
    text = f"The steps are skewed to the {direction} ({p_text(p_value)}), and skew raises q even with no heavy tail."
    return Note("skew", text)


@with_facts
def shape(miss: str) -> Note:
    return Note("shape", f"No q-Gaussian fits these steps: {miss}. So q only names the closest one.")


@with_facts
def correlated(correlation: float) -> Note:
    found = f"Each step is closely tied to the one before (rank correlation {correlation:.2f})."
    cause = (
        "So the steps say less than as many independent ones, and intervals and tests may be too sure. "
        "If the values are levels and not steps, or were smoothed, set the kind or use the raw values."
        if correlation > 0
        else "Differences of values that do not wander, or of noisy readings, are like that, and q then describes the "
        "noise. If the values are steps already, set the kind."
    )
    return Note("correlated", f"{found} {cause}")


@with_facts
def short_and_clustered(count: int) -> Note:
    text = (
        f"The series has only {counted(count, 'step')}, and their sizes cluster. For such series the interval holds "
        "the long-run q well under 95% of the time. Use a longer series."
    )
    return Note("short", text)
