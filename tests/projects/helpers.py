import csv
import io

from calculator.projects import changes
from calculator.projects.models import CustomerProject
from calculator.sheets import drafts
from calculator.sheets.kinds import form_of
from calculator.sizing.paths import with_changes
from tests.helpers import rail_sheet

HEADER = {"name": "Line", "machines": 3, "company": "Sample Machines", "contact": "Designer", "email": "d@example.com"}
UNFINISHED = {"format": 1, "kind": "rail"}


def rail(block="SNA 35", **sections):
    """Two rails, with a block that is named so that no test depends on the recommendation."""
    return rail_sheet(block=block, **sections)


def example(kind):
    return form_of(kind).sheet(form_of(kind).example)


def project_of(*sheets, **fields):
    """A project whose sheets are called A, B, C and so on."""
    with changes.changing(CustomerProject.objects.create(**fields)) as project:
        for number, data in enumerate(sheets):
            changes.add(project, data, chr(ord("A") + number))
    return project


def named(project, name):
    return project.sheets.get(name=name)


def press(client, project, action, sheet_name=None, **fields):
    if sheet_name:
        fields["sheet"] = named(project, sheet_name).pk
    return client.post(project.get_absolute_url(), {"action": action, **fields}, follow=True)


def change(project, name, changed):
    with drafts.changing(named(project, name).draft) as draft:
        draft.data = with_changes(draft.data, changed)


def listed(project):
    return list(project.kept_sheets().values_list("name", "quantity", "is_built"))


def csv_rows(response):
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"))))[1:]
