"""What is said of steps that span several rows."""


def too_long(horizon: int, count: int, fewest: int) -> str:
    """`count` single steps must hold the horizon `fewest` times."""
    start = f"A horizon of {horizon:,} is too long: it must fit into the record {fewest} times"
    if horizon <= count // fewest:
        return f"{start}, and the gaps in the times leave too few steps of that span. Choose a shorter one."
    return f"{start}, and there are {count:,} steps. Choose {max(count // fewest, 1):,} or less."


def method_sentence(horizon: int) -> str:
    return (
        f"Each step spans {horizon:,} rows, counting any that are missing. We fitted q to all such steps, which "
        f"overlap, and gave one in every {horizon:,} to the tests of law, tail, skew and memory."
    )
