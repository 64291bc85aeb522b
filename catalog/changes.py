"""Rules and records for every change, whether it comes from a file, the office's page, the admin or an upgrade."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from catalog.models import TABLES, CatalogueRow, Change, MakersProduct, NotedRow, Product, Version
from catalog.models.base import DOUBTS, tidy_doubts
from catalog.snapshot import Snapshot
from catalog.text import as_written

# A little under ten, so that a slipped digit is caught even when the figure was also revised.
TENFOLD = 8
_RATING_ENDINGS = ("_rating_n", "_load_n", "_moment_nm", "m0x_nm", "m0y_nm", "m0z_nm", "stiffness_n_per_um", "dn_limit")

Values = dict[str, object]


def tenfold(before: Values, after: Values) -> list[str]:
    """Return the ratings that change so much that a typing error is likely."""
    found = []
    for name, new in after.items():
        old = before.get(name)
        if not (name.endswith(_RATING_ENDINGS) and isinstance(old, int | float) and isinstance(new, int | float)):
            continue
        if old and new and max(old / new, new / old) >= TENFOLD:
            found.append(name)
    return found


def check_designation(row: CatalogueRow, designation: str, snapshot: Snapshot) -> None:
    """Raise ValidationError if another maker's product of the family has this designation.

    A sheet names a product without its maker, so a new name must not take over an older product's.
    Where the maker is a column, the new product is named with its maker instead.
    """
    if not isinstance(row, Product) or isinstance(row, MakersProduct) or snapshot.find(type(row), designation) == row:
        return
    for table in TABLES:
        if issubclass(table, Product) and table.family == row.family:
            holder = snapshot.find(table, designation)
            if holder and holder != row:
                names = {"maker": holder.maker, "designation": holder.designation}
                raise ValidationError({"designation": _("%(maker)s already has %(designation)s.") % names})


def drop_outdated_doubts(row: CatalogueRow, before: Values) -> list[str]:
    """Empty the doubtful columns if the note was edited and they were not. Return a notice of that, or none."""
    if not isinstance(row, NotedRow) or not before.get(DOUBTS):
        return []
    if row.note == before["note"] or tidy_doubts(row.doubtful_columns) != before[DOUBTS]:
        return []
    row.doubtful_columns = ""
    message = _(
        "The note of %(designation)s has changed, but doubtful_columns has not (%(columns)s). That field is emptied, "
        "and the note counts as a doubt about every figure until you fill it in again."
    )
    return [message % {"designation": row, "columns": before[DOUBTS]}] if row.note else []


def assign(row: CatalogueRow, values: Values) -> None:
    """Set all of these, or raise ValidationError and set none. A new note alone is not classed."""
    if "note" in values and isinstance(row, NotedRow):
        values = {DOUBTS: "", **values}
    old = {name: row.value(name) for name in values}
    try:
        for name, value in values.items():
            setattr(row, name, value)
        row.clean()
    except ValidationError:
        for name, value in old.items():
            setattr(row, name, value)
        raise


def entry(row: CatalogueRow, before: Values) -> Change | None:
    """Return the unsaved log entry for a row, or None if nothing differs. `before` is empty for a new row."""
    after = row.row(extra=True)
    written = ([name, as_written(before.get(name)), as_written(value)] for name, value in after.items())
    if not (cells := [cell for cell in written if cell[1] != cell[2]]):
        return None
    action = Change.Action.CHANGED if before else Change.Action.ADDED
    if before and before.get("retired") != after.get("retired"):
        action = Change.Action.RETIRED if after["retired"] else Change.Action.RESTORED
    maker = row.maker if isinstance(row, Product) else row.filed_under()
    return Change(family=row.filed_as(), maker=maker, designation=str(row), action=action, cells=cells)


def save(row: CatalogueRow, before: Values, *, who: str, source: str = "") -> None:
    """Store a valid row with its log entry. An unchanged row leaves no trace."""
    if change := entry(row, before):
        change.who, change.source = _printable(who), _printable(source)
        with transaction.atomic():
            row.save()
            change.save()


@transaction.atomic
def set_retired(table: type[Product], pk: int, *, retired: bool, who: str) -> None:
    """Retire a product or put it on sale again, and log that."""
    Version.renew()  # wait for other writers before reading
    product = table.objects.get(pk=pk)
    before = product.row(extra=True)
    product.retired = retired
    product.clean()
    save(product, before, who=who)


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))[:200]
