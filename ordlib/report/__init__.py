"""Facts -> words, for the page, the terminal, the JSON, the methods paragraph and LaTeX.

Importing the package registers the words through which results and notes print themselves.
"""

from ordlib.report import answer as answer
from ordlib.report import comparison as comparison
from ordlib.report import kind_notes as kind_notes
from ordlib.report import origin_words as origin_words
from ordlib.report import reading_notes as reading_notes
from ordlib.report import results as results
from ordlib.report import row_notes as row_notes
from ordlib.report import step_notes as step_notes
from ordlib.report import yahoo_notes as yahoo_notes
