"""Notes on what the tests found."""

from ordlib.notes import Note


def skew(direction: str, p_value: float) -> Note:
    text = f"The steps are skewed to the {direction} (p = {p_value:.2g}), and skew raises q even with no heavy tail."
    return Note("skew", text)


def shape() -> Note:
    return Note("shape", "No q-Gaussian fits these steps, so q only names the closest one.")
