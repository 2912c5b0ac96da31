"""How firmly a test may be reported."""

# One clean series in twenty fails a test at the 5% level, so that earns only "may". A flat statement needs 1%.
FIRM = 0.01


def is_firm(p_value: float | None) -> bool:
    """1% itself counts, since the tests of the laws give no smaller p-value."""
    return p_value is not None and p_value <= FIRM


def verb(plain: str, p_value: float | None) -> str:
    """A plural verb as firm as its test: "tend" or "may tend", "are" or "may be"."""
    return plain if is_firm(p_value) else f"may {'be' if plain == 'are' else plain}"
