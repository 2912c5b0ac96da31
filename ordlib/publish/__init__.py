"""Analyses as the parts of a paper: a figure, a table, a methods paragraph and the references."""

from ordlib.publish.citation import bibtex
from ordlib.publish.figure import figure_caption, print_figure
from ordlib.publish.paragraph import methods_paragraph
from ordlib.publish.table import latex_table

__all__ = ["bibtex", "figure_caption", "latex_table", "methods_paragraph", "print_figure"]
