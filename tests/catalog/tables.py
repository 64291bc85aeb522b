"""Files for the import, made from the shipped tables."""

import csv
import io
import os

import openpyxl
from django.conf import settings as django_settings
from hypothesis import HealthCheck, settings

fuzz = settings(
    max_examples=int(os.environ.get("NBS_FUZZ_EXAMPLES", "20")),
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)


def shipped(table):
    with (django_settings.ASSETS_DIR / "fixtures/catalogue" / f"{table.fixture}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def line_of(table, name, /, **changes):
    return next(line for line in shipped(table) if line["designation"] == name) | changes


def as_csv(lines, delimiter=","):
    out = io.StringIO()
    writer = csv.DictWriter(out, lines[0], delimiter=delimiter)
    writer.writeheader()
    writer.writerows(lines)
    return out.getvalue()


def as_xlsx(*sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
