"""POST /parts: the NBS parts for the lines of a bill of materials."""

from django.http import HttpRequest, HttpResponse
from ninja import Router
from pydantic import BaseModel, ConfigDict, Field

from catalog import snapshot
from catalog.parts import MOST_LINES, Fit, ListedPart, PartKind, offers_for

router = Router(tags=["Catalogue"])


class PartsRequest(BaseModel):
    model_config = ConfigDict(extra="forbid")

    lines: list[str] = Field(max_length=MOST_LINES, examples=[["2x HGR20 1000 mm + 4x HGH20CA", "SFU1605-800"]])


class PartOffer(BaseModel):
    designation: str = Field(description="For a rail with blocks the block, and for a ball screw the nut")
    family: str
    url: str
    order_code: str | None = Field(description="Null while the length is missing")
    blocks_per_rail: int | None


class PartItem(BaseModel):
    line: str
    kind: PartKind | None
    size: int | float | None = Field(description="A rail's nominal size, a diameter, a bore or a belt's width, in mm")
    lead_mm: int | float | None
    length_mm: int | float | None
    quantity: int | None = Field(description="Of rails, where they come with blocks")
    fit: Fit
    offer: PartOffer | None
    notes: list[str] = Field(description="What differs, or why nothing is offered; the gravest first")


class PartsAnswer(BaseModel):
    items: list[PartItem]


@router.post("/parts", response=PartsAnswer, summary="Find the NBS parts for a list", url_name="parts")
def parts(request: HttpRequest, body: PartsRequest) -> HttpResponse:
    """Returns an item for each line, in their order. What a line does not state, or is not understood, is null."""
    answer = PartsAnswer(items=[_item(part) for part in offers_for(body.lines, snapshot.current())])
    return HttpResponse(answer.model_dump_json(), content_type="application/json")


def _item(part: ListedPart) -> PartItem:
    line, offer = part.read, None
    if part.offer:
        product = part.offer.product
        offer = PartOffer(
            designation=product.designation,
            family=product.family,
            url=product.get_absolute_url(),
            order_code=part.offer.order_code,
            blocks_per_rail=part.offer.blocks_per_rail,
        )
    return PartItem(
        line=part.text.encode(errors="replace").decode(),  # JSON may carry half of a surrogate pair
        kind=line.kind,
        size=_whole(line.size),
        lead_mm=_whole(line.lead_mm),
        length_mm=_whole(line.length_mm),
        quantity=line.quantity,
        fit=part.fit,
        offer=offer,
        notes=list(part.notes),
    )


def _whole(number: float | None) -> float | None:
    return int(number) if number and number % 1 == 0 else number
