"""How results write their numbers."""


def p_text(p_value: float, least: float = 0) -> str:
    """`least` is the smallest p-value that a test by simulation can give."""
    if p_value <= least and least:
        return f"p ≤ {least:.2g}"
    return "p < 0.001" if p_value < 0.001 else f"p = {p_value:.2g}"
