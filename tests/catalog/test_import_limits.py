"""Only cells that hold something count towards an import's limits."""

import io

import openpyxl
import pytest
from openpyxl.styles import PatternFill

from catalog.exchange.problems import ImportRefusedError
from catalog.exchange.reading import read_grid

KEYS = ["designation"]
TABLE = [["designation", "mass_kg"], *([f"SNA {size}", size / 50] for size in (15, 20, 25, 30, 35))]
LAST_ROW, LAST_COLUMN = 1_048_576, 16_384


def workbook(cells, *, beside=None):
    """The table, and coloured cells by row and column. `beside`: the rows of another sheet."""
    book = openpyxl.Workbook()
    for row in TABLE:
        book.active.append(row)
    yellow = PatternFill("solid", fgColor="FFFF00")
    for place, value in cells.items():
        book.active.cell(*place, value).fill = yellow
    if beside:
        book.create_sheet().append(beside)
    book.save(out := io.BytesIO())
    return out.getvalue()


@pytest.mark.parametrize(
    "cells",
    [
        {(10_500, 1): None},
        {(10_500, 1): " "},
        {(LAST_ROW, LAST_COLUMN): None},
        {(row, LAST_COLUMN): None for row in range(1, 1001)},
    ],
    ids=["far below", "a space", "the last cell", "very wide rows"],
)
def test_empty_cells_of_a_workbook_are_passed_over(cells):
    grid = read_grid(workbook(cells), KEYS)
    assert [grid.header, *grid.lines] == list(enumerate(TABLE, 1))


def test_a_wide_sheet_beside_the_table_does_not_count():
    assert len(read_grid(workbook({}, beside=["price"] * 300), KEYS).lines) == 5


@pytest.mark.parametrize("place", [(10_001, 1), (LAST_ROW, 1), (3, 201), (3, LAST_COLUMN)])
def test_a_value_beyond_the_limits_is_refused_and_never_dropped(place):
    with pytest.raises(ImportRefusedError, match="too large"):
        read_grid(workbook({place: "SNA 45"}), KEYS)


def test_a_gap_keeps_line_numbers_and_columns():
    assert read_grid(workbook({(10_000, 2): 7}), KEYS).lines[-1] == (10_000, ["", 7])


def test_the_same_holds_for_the_csv_that_a_spreadsheet_makes_of_it():
    text = f"designation;mass_kg{';' * 300}\nSNA 25;0,5{';' * 300}\n" + ";\n" * 10_500
    ((number, cells),) = read_grid(text.encode(), KEYS).lines
    assert (number, cells[:2]) == (2, ["SNA 25", "0,5"])
    for beyond in (text + "SNA 30;1\n", text.replace(";\n", ";x\n", 1)):
        with pytest.raises(ImportRefusedError, match="too large"):
            read_grid(beyond.encode(), KEYS)
