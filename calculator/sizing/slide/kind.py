from collections.abc import Iterator
from math import nan

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.engine.guide import Loading
from calculator.kinds import Kind
from calculator.sizing.core.formula import Figures
from calculator.sizing.guide import adjustments
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.conditions import loading_of
from calculator.sizing.guide.judging import Guide, GuideCase, Judgement, Order
from calculator.sizing.guide.kind import sized_by
from calculator.sizing.guide.labels import CODE_LABELS
from calculator.sizing.guide.unit import refuse_stroke
from calculator.sizing.result import Notice
from calculator.sizing.slide import order, rules, slides
from calculator.sizing.slide.result import SlideResult, SlideSelected
from calculator.sizing.slide.sheet import SlideSheet
from catalog.models import Slide

_HIGHEST_LIMIT_C = 140


class Slides(Guide[SlideSheet]):
    result, selected = SlideResult, SlideSelected
    block_life, rules = rules.LIFE_UNDER_LOAD, rules.RULES
    unsaid = frozenset({"friction"})

    def candidates(self, sheet: SlideSheet) -> Carriages:
        found, named = slides.offers(sheet, self.catalogue), self.named(sheet)
        if found and sheet.motion.stroke_mm > found.figures["S max"].max():
            reach = {each.designation: each.product.usable_stroke_mm for each in (*found, named) if each}
            hint = gettext("Ways in two pairs go further: give L2.") if found[0].product.has_centre_rail else ""
            refuse_stroke(sheet.motion.stroke_mm, reach, hint)
        return found

    def named(self, sheet: SlideSheet) -> Carriage | None:
        slide = slides.named(sheet, self.catalogue)
        return slides.carriage_of(slide, sheet.layout.l2_mm) if slide else None

    def as_mounted(self, sheet: SlideSheet, carriages: Carriages) -> Carriages:
        l2_mm = sheet.layout.l2_mm
        if slides.is_in_pairs(carriages[0].product) and carriages[0].figures["L2"] != l2_mm:
            return Carriages(slides.carriage_of(each.product, l2_mm) for each in carriages)
        return carriages

    def loading(self, sheet: SlideSheet) -> Loading:
        # The cage travels half as far as the table.
        return loading_of(sheet, travel=0.5)

    def figures(self, sheet: SlideSheet, judgement: Judgement) -> Figures:
        limit_c, asked = judgement.carriages.column("max_temperature_c"), sheet.requirements
        # Without this, the tables that have no listed limit would be the only ones to pass.
        unlisted_c = _HIGHEST_LIMIT_C if asked.temperature_c > _HIGHEST_LIMIT_C else nan
        return {
            "UP": judgement.carriages.figures["no UP"] if asked.precision == "UP" else nan,
            "T max": np.where(np.isnan(limit_c), unlisted_c, limit_c),
            "listed": np.nan_to_num(limit_c),
        }

    def order(self, sheet: SlideSheet, case: GuideCase) -> Order:
        return order.order_of(sheet, case)

    def assumptions(self, sheet: SlideSheet, case: GuideCase | None) -> Iterator[Notice]:
        return order.assumptions(case.carriage.product if case else None)

    def adjustments(self, sheet: SlideSheet) -> Iterator[adjustments.Adjustment]:
        yield from adjustments.spread(sheet)
        yield adjustments.gentler_ramps(sheet)
        yield adjustments.drive_to_centre(sheet)


KIND = Kind(
    label=_("Slide"),
    title=_("Calculation for Nippon Bearing slides"),
    product=_("Slide"),
    maker="NB",
    catalogue=(Slide,),
    sheet=SlideSheet,
    result=SlideResult,
    **sized_by(Slides),
    code_labels=CODE_LABELS
    | {
        "stroke": _("Stroke"),
        "precision": _("Precision class"),
        "stroke_margin": _("Little stroke to spare"),
        "permitted_load": _("Above the permitted load"),
        "cage_creep": _("Cage creep"),
        "above_centre": _("Load above the centre"),
        "tilt_moment": _("Drive force without the tilt"),
        "not_stainless": _("Not stainless"),
        "not_used": _("Input not used"),
    },
)
