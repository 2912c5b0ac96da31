"""Bytes become a Table of text. `sheets` unpacks any format to text, and `delimited` finds the table in it."""
