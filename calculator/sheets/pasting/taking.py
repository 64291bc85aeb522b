"""Taking the pasted rows of a posted step into its texts, or leaving them on the page."""

from dataclasses import dataclass, field

from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _

from calculator.sheets.pasting.readings import Reading, readings
from calculator.sheets.pasting.table import PasteError
from calculator.sheets.slots import RowsSlot, Texts


@dataclass(frozen=True)
class Waiting:
    """Rows that were refused, or that have several readings."""

    text: str
    at: str  # the field that they were pasted into, as row and column: "2.x_mm"
    at_title: str
    readings: list[Reading] = field(default_factory=list)


def is_pasted(slot: RowsSlot, texts: Texts) -> bool:
    text = texts.get(f"paste:{slot.path}", "")
    return bool(text if _aim(slot, texts) else text.strip("\t\r\n ;\ufeff"))


def take(request: HttpRequest, slot: RowsSlot, texts: dict[str, str]) -> Waiting | None:
    text, at, answer = texts[f"paste:{slot.path}"], _aim(slot, texts), texts.get(f"read:{slot.path}")
    if answer == "nothing":
        return None
    try:
        found = readings(slot, texts, text, at)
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
    return Waiting(text, at.removeprefix(f"{slot.path}."), slot.title_at(at) if at else "", found)


def _aim(slot: RowsSlot, texts: Texts) -> str:
    """The field that the rows were pasted into, now or before they had to wait."""
    names = (texts.get("paste_at", ""), f"{slot.path}.{texts.get(f'aim:{slot.path}')}")
    return next((name for name in names if slot.cell_at(name)), "")
