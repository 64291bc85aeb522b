"""Turns rows pasted from a spreadsheet into the texts of a list's fields. Each is then read as if it had been typed.

`table` splits the text into cells. `headings` or, without headings, `layouts` decide what each column holds.
`options` puts the rows into the page's lists, and `posted` applies the result or has the customer asked.
"""
