"""The price list as a file: reading it, storing it and writing it."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from calculator.quotations import money
from calculator.quotations.models import Price
from catalog.exchange.cells import decimal_mark, text_of
from catalog.exchange.grid import Grid, NoHeaderError, heading_key, is_blank, no_header
from catalog.exchange.other_rows import why_no_data
from catalog.exchange.problems import ImportProblem, ImportRefusedError, refusal
from catalog.exchange.reading import read_grid
from catalog.text import fold
from common import firm
from common.spreadsheet import csv_line

# The headings of each column, as `heading_key` gives them.
HEADINGS = {
    "code": "code|ordercode|designation|partnumber|article|codice|codicearticolo|articolo|código|codigo|referencia",
    "price": "price|unitprice|listprice|prezzo|prezzounitario|listino|precio|preciounitario",
    "unit": "unit|per|uom|um|unità|unita|unitàdimisura|unidad",
    "cutting": "cutting|cuttingcharge|taglio|corte",
    "machining": "machining|machiningcharge|machinedends|lavorazione|mecanizado",
    "delivery_days": (
        "deliverydays|delivery|deliverytime|leadtime|days|consegna|consegnagiorni|giorni|"
        "entrega|entregadías|plazo|días|dias"
    ),
    "currency": "currency|valuta|moneda|divisa",
}
_AMOUNTS = ("price", "cutting", "machining")
_UNITS = {
    Price.Unit.PIECE: "|piece|pieces|pc|pcs|each|ea|pezzo|pezzi|pz|nr|cad|pieza|unidad|ud|uds",
    Price.Unit.METRE: "metre|meter|metres|meters|m|mt|metro|metri|metros",
}
_NOT_GIVEN = {"", "-", "–", "—", "n/a", "na", "null", "n.d.", "n/d", "on request", "su richiesta", "a consultar"}
_DELIVERY = re.compile(
    r"([0-9]{1,3})(?:[.,]0{1,2})? ?(?:(weeks?|settiman[ae]|semanas?)|d|days?|gg|giorn[oi]|d[ií]as?)?"
)


def read(content: bytes) -> tuple[list[Price], list[str]]:
    """Return a file's prices, unsaved, and notices on how it was read. Raises ImportRefusedError."""
    try:
        grid = read_grid(content, [HEADINGS["code"]])
    except NoHeaderError:
        raise no_header(["code", "price"]) from None
    places, notices = _columns(grid)
    amount_places = [places[name] for name in _AMOUNTS if name in places]
    texts = (cells[place] for _line, cells in grid.lines for place in amount_places if place < len(cells))
    mark = decimal_mark((money.without_currency(text) for text in texts if isinstance(text, str)), grid.delimiter)
    prices: list[Price] = []
    problems: list[ImportProblem] = []
    first_lines: dict[str, int] = {}
    for line, cells in grid.lines:
        try:
            if price := _row(line, cells, places, mark, width=len(grid.header[1])):
                prices.append(price)
                if (first := first_lines.setdefault(price.key, line)) != line:
                    raise refusal(_("Line %(line)d already has this row.") % {"line": first}, line)
        except ImportRefusedError as error:
            problems += error.problems
    if problems:
        raise ImportRefusedError(*problems)
    if not prices:
        raise refusal(_("No row has a price."))
    if left_out := len(grid.lines) - len(prices):
        notices.append(_("Rows left out, as their price is empty or 0: %(count)d.") % {"count": left_out})
    return prices, notices


@transaction.atomic
def replace(prices: Sequence[Price]) -> None:
    """Store these prices in place of the whole list. Quotations keep the prices that they have."""
    Price.objects.all().delete()
    Price.objects.bulk_create(prices)


def cells_of(price: Price) -> list[str | int | None]:
    """Return a price's cells. An amount never has three decimals, which could be read as thousands."""
    amount, cutting, machining = map(_written, (price.price, price.cutting, price.machining))
    return [price.code, amount, price.unit, cutting, machining, price.delivery_days, price.currency]


def as_csv(prices: Iterable[Price]) -> str:
    """Return the list as a file that `read` takes."""
    return "".join(map(csv_line, [HEADINGS, *map(cells_of, prices)]))


def _written(amount: Decimal | None) -> str:
    if amount is None:
        return ""
    return f"{amount:.2f}" if amount == money.cents(amount) else f"{amount:.4f}"


def _columns(grid: Grid) -> tuple[dict[str, int], list[str]]:
    """The place of each known column, and the notices."""
    line, headings = grid.header
    names = {heading: name for name, spellings in HEADINGS.items() for heading in spellings.split("|")}
    places: dict[str, int] = {}
    unread = []
    for place, heading in enumerate(headings):
        bare = money.without_currency(str(heading))
        name = None if re.search("[$€£¥₹]", bare) else names.get(heading_key(bare))
        if name and places.setdefault(name, place) != place:
            raise ImportRefusedError(ImportProblem(_("This column is there twice."), line, str(heading)))
        if not name and not is_blank(heading):
            unread.append(str(heading)[:60])
    if "price" not in places:
        message = _("No column has the prices in %(currency)s. Name it “price”.")
        raise refusal(message % {"currency": firm.currency()}, line)
    notices = [_("These columns were not read: %(names)s.") % {"names": ", ".join(unread)}] if unread else []
    return places, [*grid.notices, *notices]


def _row(line: int, cells: Sequence[object], places: dict[str, int], mark: str, *, width: int) -> Price | None:
    """The price in one row, or None if it has none."""
    if not all(map(is_blank, cells[width:])):
        raise refusal(_("This row has more cells than the header. Put quotes round cells with commas."), line)
    price, problems = Price(currency=firm.currency()), []
    for name, place in places.items():
        try:
            setattr(price, name, _value(name, cells[place] if place < len(cells) else "", mark))
        except ValidationError as error:
            problems.append(ImportProblem(" ".join(error.messages), line, name))
    if not problems and not price.price:  # an ERP writes 0 where it has no price
        return None
    if cause := why_no_data(cells, places, "code"):
        raise refusal(cause, line)
    if problems:
        raise ImportRefusedError(*problems)
    price.key = fold(price.code)
    return price


def _value(name: str, cell: object, mark: str) -> str | int | Decimal | None:
    text = " ".join(text_of(cell).split())
    if name == "code":
        if max(len(text), len(fold(text))) > 100 or (text and not fold(text)):
            raise ValidationError(_("This is no order code."))
        return text
    if name == "unit":
        for unit, words in _UNITS.items():
            if heading_key(money.without_currency(text)) in words.split("|"):
                return unit.value
        raise ValidationError(
            _("“%(text)s” is none of these: %(names)s.") % {"text": text[:40], "names": "piece, metre"}
        )
    if name == "currency":
        if money.without_currency(text):
            raise ValidationError(_("The prices must be in %(currency)s.") % {"currency": firm.currency()})
        return firm.currency()
    if text.casefold() in _NOT_GIVEN:
        return None
    if name in _AMOUNTS:
        amount = money.read_amount(text.removeprefix("'"), mark if isinstance(cell, str) else ".")
        return amount.quantize(Decimal("0.0001"))
    if not (found := _DELIVERY.fullmatch(text.removeprefix("'").casefold())):
        raise ValidationError(_("Give a whole number of days, or of weeks, such as “2 weeks”."))
    return int(found[1]) * (7 if found[2] else 1)
