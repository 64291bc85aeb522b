"""A sheet without a load passes with any part. Programs get that answer with a warning; the pages give none."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from calculator.sheets.bindings import FieldBinding, RowsBinding, as_rows
from calculator.sheets.models import Draft
from calculator.sheets.steps import Data
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.paths import value_at


def missing_loads(bindings: Iterable[FieldBinding], data: Data) -> list[FieldError]:
    """Return an error for each guide or screw that nothing loads, at the list where a load belongs."""
    lists = {each: as_rows(value_at(data, each.path)) for each in bindings if isinstance(each, RowsBinding)}
    errors = []
    is_loaded = any(
        _acts(row) for each, rows in lists.items() if each.own_path in ("forces", "moments") for row in rows
    )
    for binding, rows in reversed(lists.items()):  # an axis of a machine also carries the masses of the later ones
        if binding.own_path == "masses":
            is_loaded = is_loaded or bool(rows)
            if not is_loaded:
                message = _("A load is still needed. Give the moving mass, or a force that acts on it.")
                errors.append(FieldError(binding.path, message))
        elif "load_n" in binding.columns and rows and not any(map(_loads_the_screw, rows)):
            message = _("A load is still needed. Give the axial load in a step in which the screw moves.")
            errors.append(FieldError(binding.path, message))
    return errors


def require_loads(data: Data) -> None:
    """Raise SheetError for a valid sheet in which a guide or screw has no load."""
    if errors := missing_loads(Draft(kind=data["kind"], data=data).form.bindings(), data):
        raise SheetError(*errors)


def _acts(row: Data) -> bool:
    return 0 not in (row.get("n"), row.get("nm"), row.get("q_percent"))


def _loads_the_screw(row: Data) -> bool:
    return 0 not in (row.get(key) for key in ("load_n", "speed_rpm", "speed_m_min", "q_percent", "time_s"))
