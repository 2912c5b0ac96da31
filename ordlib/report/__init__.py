"""Facts -> words, for the page, the terminal, the JSON, the methods paragraph and LaTeX."""

from ordlib.report import kind_notes as kind_notes
from ordlib.report import results as results
