"""The old name of pooled_method."""

from ordlib.inference.pooled_method import match as match
