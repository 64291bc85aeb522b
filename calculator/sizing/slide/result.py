from typing import Literal

from calculator.sizing.guide.result import GuideSelected
from calculator.sizing.guide.unit import UnitResult
from calculator.sizing.paths import Changes
from calculator.sizing.slide.sheet import SlideSheet


class SlideSelected(GuideSelected):
    life_cycles: float | None
    max_stroke_mm: float  # the limit applied
    rating_distance_km: float  # that the dynamic rating is for: 50, but for a gonio way
    m0x_nm: float
    m0y_nm: float
    m0z_nm: float
    swing_deg: float | None  # of a gonio way: the sheet's stroke as an angle


class SlideResult(UnitResult):
    kind: Literal["slide"] = "slide"
    selected: SlideSelected | None
    nearest: SlideSelected | None
    sheet: SlideSheet

    def kept_for_another_product(self) -> Changes:
        if self.sheet.slide is None or not (self.selected and self.selected.product):
            return {}
        row = self.selected.product.row
        radius = {"layout.radius_mm": row["radius_mm"]} if row["kind"] == "gonio" else {}
        return {"requirements.slide_type": row["kind"]} | radius
