"""The old name of paper_method."""

from ordlib.inference.paper_method import match as match
