"""The price of an order code. One that is not wholly in the price list has none."""

from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from calculator.quotations.models import Price, QuotationLine
from calculator.quotations.money import cents
from catalog import codes, snapshot
from catalog.models import BallNut, Block, Product
from catalog.text import fold
from common import firm


@dataclass(frozen=True)
class PricedItem:
    """What one row of the price list pays for."""

    codes: tuple[str, ...]  # its code without a length; then, for the standard version alone, its short name
    count: int = 1
    length_mm: float | None = None  # of what is sold by the metre


class NoPriceError(Exception):
    """The message says what the price list lacks."""


def items_of(order_code: str) -> list[PricedItem]:
    """Return what an order code is made of: blocks and their rail, a nut and its screw, or one thing."""
    parsed = codes.read(order_code, snapshot.current())
    return _items(parsed.code, parsed.products[0]) if parsed else [PricedItem((order_code,))]


def _items(code: codes.Code, product: Product) -> list[PricedItem]:
    if isinstance(code, codes.RailSystemCode) and isinstance(product, Block):
        (block,) = _items(codes.BlockCode(code.series, code.size, code.precision, code.preload), product)
        rail = _items(codes.RailCode(code.size, code.length_mm, code.precision), product)
        return [PricedItem(block.codes, code.blocks), *rail]
    if isinstance(code, codes.ScrewSystemCode) and isinstance(product, BallNut):
        nut = codes.NutCode.of(product, hand=code.hand, preload=code.preload, flange_cut=code.flange_cut)
        screw = codes.ScrewCode.of(product, hand=code.hand, precision=code.precision, length_mm=code.length_mm)
        return [*_items(nut, product), *_items(screw, product)]
    name, is_standard, length_mm = str(code), False, None
    short_name = str(product.designation)
    if isinstance(code, codes.BlockCode):
        is_standard = (code.precision, code.preload) == ("N", "P0")
    elif isinstance(code, codes.NutCode) and isinstance(product, BallNut):
        is_standard = code == codes.NutCode.of(product, hand="right", preload="P0")
    elif isinstance(code, codes.RailCode):
        name, short_name, length_mm = f"R{code.size} {code.precision}", f"R{code.size}", code.length_mm
        is_standard = code.precision == "N"
    elif isinstance(code, codes.ScrewCode):
        name, short_name, length_mm = " ".join(code.words()[:-1]), f"SR {code.size}", code.length_mm
        is_standard = (code.hand, code.process, code.precision) == ("right", "F", "C7")
    elif isinstance(code, codes.ShaftCode | codes.SupportRailCode):
        name, length_mm = code.designation, code.length_mm
    return [PricedItem((name, short_name) if is_standard else (name,), length_mm=length_mm)]


def _charge(amount: Decimal, name: str) -> tuple[str, Decimal]:
    return f"{amount.normalize():f} ({name})", amount


class PriceLookup:
    """The price list, read once."""

    def __init__(self) -> None:
        self.rows = {price.key: price for price in Price.objects.filter(currency=firm.currency())}

    def fill(self, line: QuotationLine) -> None:
        """Give a line its price and delivery time, and say in its remark how they came about or what is missing."""
        line.unit_price = line.delivery_days = None
        if not line.order_code:
            return
        try:
            amounts, rows = self._amounts(line.order_code, line.has_machined_ends)
        except NoPriceError as error:
            working = str(error)
        else:
            line.unit_price = cents(sum((amount for _words, amount in amounts), Decimal(0)))
            days = [row.delivery_days for row in rows if row.delivery_days is not None]
            line.delivery_days = max(days) if len(days) == len(rows) else None
            working = _("Price list") + ": " + " + ".join(words for words, _amount in amounts)
        line.remark = f"{line.remark} {working}".strip()

    def _amounts(self, order_code: str, machined: bool) -> tuple[list[tuple[str, Decimal]], list[Price]]:
        whole = self.rows.get(fold(order_code))
        items = [PricedItem((order_code,))] if whole and whole.unit == Price.Unit.PIECE else items_of(order_code)
        rows = [self._row(item) for item in items]
        amounts = []
        for item, row in zip(items, rows, strict=True):
            price = f"{row.price.normalize():f}"
            if item.length_mm is None:
                amounts.append((f"{item.count} × {price} ({row.code})", item.count * row.price))
                continue
            metres = Decimal(str(item.length_mm)) / 1000
            amounts.append((f"{metres.normalize():f} m × {price} ({row.code})", metres * row.price))
            if row.cutting:
                amounts.append(_charge(row.cutting, _("cutting")))
        if machined:
            screw = rows[-1]
            if screw.machining is None:
                raise NoPriceError(_("The price list has no charge for machining %(code)s.") % {"code": screw.code})
            amounts.append(_charge(screw.machining, _("machined ends")))
        return amounts, rows

    def _row(self, item: PricedItem) -> Price:
        unit = Price.Unit.PIECE if item.length_mm is None else Price.Unit.METRE
        for code in item.codes:
            if (row := self.rows.get(fold(code))) and row.unit == unit:
                return row
        message = _("The price list has no price per %(unit)s for %(code)s.")
        raise NoPriceError(message % {"unit": unit.label, "code": item.codes[0]})
