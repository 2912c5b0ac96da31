"""A series -> its steps, with what was found on the way: made-up rows, jumps, gaps and ticks."""

from ordlib.data.steps.making import Steps, make_steps

__all__ = ["Steps", "make_steps"]
