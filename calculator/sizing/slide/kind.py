"""The kind "slide": its candidates, its rules and what to order."""

from collections.abc import Iterator
from functools import cached_property

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.engine.guide import Loading
from calculator.sizing.guide import adjustments
from calculator.sizing.guide.advice import sized_by
from calculator.sizing.guide.base import Guide
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.conditions import Conditions, loading_of
from calculator.sizing.guide.loads import GuideCase, GuideRanking
from calculator.sizing.guide.selection import Order
from calculator.sizing.guide.unit import refuse_stroke
from calculator.sizing.kinds import Kind
from calculator.sizing.result import Notice
from calculator.sizing.slide import order, rules, slides
from calculator.sizing.slide.result import SlideResult, SlideSelected
from calculator.sizing.slide.sheet import SLIDE_TYPES, SlideSheet
from catalog.models import Slide
from common.formats import exact


class Slides(Guide[SlideSheet]):
    result, selected = SlideResult, SlideSelected
    block_life, rules = rules.LIFE_UNDER_LOAD, rules.RULES
    left_out = frozenset({"friction"})

    def named(self) -> Carriage | None:
        slide = slides.named(self.sheet, self.catalogue)
        return slides.carriage_of(slide, self.sheet.layout.l2_mm) if slide else None

    def candidates(self) -> Carriages:
        found, stroke_mm = slides.offers(self.sheet, self.catalogue), self.sheet.motion.stroke_mm
        if found and stroke_mm > found.column("product.usable_stroke_mm").max():
            reach = {each.designation: each.product.usable_stroke_mm for each in (*found, self.named()) if each}
            hint = gettext("Ways in two pairs go further: give L2.") if found[0].product.has_centre_rail else ""
            refuse_stroke(stroke_mm, reach, hint)
        return found

    def as_mounted(self, carriages: Carriages) -> tuple[Carriages, Conditions]:
        l2_mm = self.sheet.layout.l2_mm
        if slides.is_in_pairs(carriages[0].product) and carriages.column("cage_spacing_mm")[0] != l2_mm:
            carriages = Carriages(slides.carriage_of(each.product, l2_mm) for each in carriages)
        return carriages, self.conditions

    @cached_property
    def loading(self) -> Loading:
        # The cage travels half as far as the table.
        return loading_of(self.sheet, travel=0.5)

    def reason_for_best(self, ranking: GuideRanking) -> str:
        """Return what the candidates are sorted by."""
        best = ranking.products[ranking.best or 0].product
        if self.sheet.requirements.temperature_c > slides.ROOM_TEMPERATURE_C and best.max_temperature_c is not None:
            return gettext("Of all that pass and have a listed temperature limit, it is the lightest.")
        return gettext("Of all that pass, it is the lightest.") if best.mass_kg else ""

    def unmet_choices(self, carriage: Carriage) -> Iterator[StrOrPromise]:
        """Yield what the sheet asks for, and this product is not."""
        asked, slide, radius_mm = self.sheet.requirements, carriage.product, self.sheet.layout.radius_mm
        if "slide_type" in asked.model_fields_set and slide.kind != asked.slide_type:
            yield SLIDE_TYPES[asked.slide_type]
        if asked.stainless and not slide.stainless:
            yield gettext("Stainless").lower()
        if slide.kind == "gonio" and radius_mm and radius_mm != slide.radius_mm:
            yield f"R = {exact(radius_mm)} mm"

    def order(self, case: GuideCase) -> Order:
        return order.order_of(self.sheet, case)

    def own_assumptions(self, case: GuideCase | None) -> Iterator[Notice]:
        return order.assumptions(case.carriage.product if case else None)

    def adjustments(self) -> Iterator[adjustments.Adjustment]:
        yield from adjustments.spread(self.sheet)
        yield adjustments.gentler_ramps(self.sheet)
        yield adjustments.drive_to_centre(self.sheet)


KIND = Kind(
    label=_("Slide"),
    title=_("Calculation for Nippon Bearing slides"),
    product=_("Slide"),
    maker="NB",
    catalogue=(Slide,),
    sheet=SlideSheet,
    result=SlideResult,
    **sized_by(Slides),
)
