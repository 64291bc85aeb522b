"""A project as a JSON file, and back. Its sheets may be unfinished."""

import json
from collections import Counter
from typing import Annotated, Literal

from django.db import transaction
from django.utils.translation import gettext as _
from pydantic import Field, JsonValue

from calculator.projects import changes
from calculator.projects.models import MOST_QUANTITY, MOST_SHEETS, MOST_VARIANTS, NAME_LENGTH, CustomerProject
from calculator.sheets import drafts, files
from calculator.sizing import json_file
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.schema import Line, Section
from calculator.sizing.sheet import Company
from calculator.sizing.validation import refuse_unoffered, validate_section

KIND = "project"
MAX_BYTES = MOST_SHEETS * json_file.MAX_BYTES
Name = Annotated[Line, Field(max_length=NAME_LENGTH)]
Quantity = Annotated[int, Field(ge=1, le=MOST_QUANTITY)]


class SavedSheet(Section):
    name: Name
    quantity: Quantity = 1
    group: Annotated[int, Field(ge=1, le=1_000_000)]  # variants of one another have the same number
    build: bool = True
    sheet: dict[str, JsonValue]


class SavedProject(Section):
    format: Literal[1] = 1
    kind: Literal["project"]
    name: Name = ""
    machines: Quantity = 1
    company: Company = Company()
    sheets: list[SavedSheet]


def written(project: CustomerProject) -> str:
    """Return the project as the text of a JSON file. Removed sheets are left out."""
    sheets = []
    for sheet in project.kept_sheets():
        data = json.loads(files.written(sheet.draft.data))
        data.pop("company", None)
        place = {"name": sheet.name, "quantity": sheet.quantity, "group": sheet.group, "build": sheet.is_built}
        sheets.append(place | {"sheet": data})
    saved = {"format": 1, "kind": KIND, "name": project.name, "machines": project.machines, **project.data}
    return json.dumps(saved | {"sheets": sheets}, indent=2, ensure_ascii=False) + "\n"


def read(content: bytes) -> SavedProject | None:
    """Return the saved project, or None for a file that is none. Raises SheetError."""
    if len(content) > MAX_BYTES:
        return None
    data = json_file.read_json(content, max_bytes=MAX_BYTES, outer_levels=3)
    if not isinstance(data, dict) or data.get("kind") != KIND:
        return None
    saved = validate_section(SavedProject, data)
    if len(saved.sheets) > MOST_SHEETS:
        raise SheetError(FieldError("sheets", changes.too_many_sheets()))
    sizes = Counter(each.group for each in saved.sheets)
    built = Counter(each.group for each in saved.sheets if each.build)
    for index, each in enumerate(saved.sheets):
        if "company" in each.sheet:
            raise SheetError(FieldError(f"sheets.{index}.sheet.company", _("Give the company once, for the project.")))
        if sizes[each.group] > MOST_VARIANTS:
            raise SheetError(FieldError(f"sheets.{index}.group", changes.too_many_variants()))
        if built[each.group] != 1:
            raise SheetError(
                FieldError(f"sheets.{index}.build", _("Mark one sheet of each group as the one to build."))
            )
    return saved


def opened(saved: SavedProject) -> CustomerProject:
    """Return a new project with the saved sheets. Raises SheetError if one of them would not open alone."""
    for index, each in enumerate(saved.sheets):
        try:
            refuse_unoffered(files.opened(json.dumps(each.sheet).encode())["kind"])
        except SheetError as error:
            raise error.under(f"sheets.{index}.sheet.") from None
    header = saved.model_dump(include={"company"}, exclude_unset=True)
    quantities = {each.group: each.quantity for each in saved.sheets if each.build}
    with transaction.atomic():
        project = CustomerProject.objects.create(name=saved.name, machines=saved.machines, data=header)
        for each in saved.sheets:
            name = each.name or _("Sheet")
            draft = drafts.create(project.with_header(each.sheet, name))
            quantity = quantities[each.group]
            project.sheets.create(draft=draft, name=name, quantity=quantity, group=each.group, is_built=each.build)
    return project
