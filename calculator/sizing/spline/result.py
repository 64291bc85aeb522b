from collections.abc import Sequence
from typing import Literal

from calculator.sizing.guide.result import GuideResult
from calculator.sizing.one_shaft.result import OneShaftSelected
from calculator.sizing.paths import Changes
from calculator.sizing.result import Candidate
from calculator.sizing.spline.sheet import SplineSheet


class SplineCandidate(Candidate):
    bearing_life_h: float | None
    bearing_static_safety: float | None


class SplineResult(GuideResult):
    kind: Literal["spline"] = "spline"
    selected: OneShaftSelected | None
    nearest: OneShaftSelected | None
    candidates: Sequence[SplineCandidate]
    sheet: SplineSheet

    def kept_for_another_product(self) -> Changes:
        product = self.selected and self.selected.product
        return {"requirements.block_kind": "rotary"} if product and product.row["kind"] == "rotary" else {}
