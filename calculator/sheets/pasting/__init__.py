"""Rows pasted from a spreadsheet → the texts of a list's fields. Each cell is then read as if it had been typed."""
