"""The settings of the sliding window, each declared once.

Keys, tokens and defaults are a promise: a saved link must keep opening on the same numbers.
"""

from ordlib.ui.setting_types import Choice

COMMAS = Choice(
    "commas",
    "A comma inside a number",
    "auto",
    {"auto": "As detected", "decimal": "1,5 is 1.5", "thousands": "1,200 is 1200", "between": "1,5 is two numbers"},
)
