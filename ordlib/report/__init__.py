"""Facts -> words, for the page, the terminal, the JSON, the methods paragraph and LaTeX."""

from ordlib.report import kind_notes as kind_notes
from ordlib.report import reading_notes as reading_notes
from ordlib.report import results as results
from ordlib.report import row_notes as row_notes
from ordlib.report import yahoo_notes as yahoo_notes
