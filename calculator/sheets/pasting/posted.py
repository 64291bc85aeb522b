"""Taking the pasted rows of a posted step into its texts, or leaving them on the page."""

from dataclasses import dataclass, field

from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _

from calculator.sheets.bindings import RowsBinding, Texts
from calculator.sheets.pasting.readings import Reading, readings
from calculator.sheets.pasting.table import PasteError


@dataclass(frozen=True)
class PendingPaste:
    """Rows that were refused, or that have several readings."""

    text: str
    at: str  # the field that they were pasted into, as row and column: "2.x_mm"
    at_title: str
    readings: list[Reading] = field(default_factory=list)


def is_pasted(binding: RowsBinding, texts: Texts) -> bool:
    text = texts.get(f"paste:{binding.path}", "")
    return bool(text if _aim(binding, texts) else text.strip("\t\r\n ;\ufeff"))


def take(request: HttpRequest, binding: RowsBinding, texts: dict[str, str]) -> PendingPaste | None:
    text, at, answer = texts[f"paste:{binding.path}"], _aim(binding, texts), texts.get(f"read:{binding.path}")
    if answer == "nothing":
        return None
    try:
        found = readings(binding, texts, text, at)
    except PasteError as error:
        messages.error(request, str(error))
        found = []
    found = [reading for reading in found if reading.id == answer] or found
    # Rows are left out only when the customer says so.
    if len(found) == 1 and (found[0].id == answer or not found[0].left_out):
        texts |= found[0].texts
        messages.info(request, found[0].message)
        return None
    if found:
        messages.warning(request, _("Nothing is pasted yet. Say below how the rows are meant."))
    return PendingPaste(text, at.removeprefix(f"{binding.path}."), binding.title_at(at) if at else "", found)


def _aim(binding: RowsBinding, texts: Texts) -> str:
    """The field that the rows were pasted into, now or before they had to wait."""
    names = (texts.get("paste_at", ""), f"{binding.path}.{texts.get(f'aim:{binding.path}')}")
    return next((name for name in names if binding.cell_at(name)), "")
