"""Bytes become a Table of text. `sheets` unpacks any format to text, and `text` finds the table in it."""
