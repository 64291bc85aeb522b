from typing import Any

from django_stubs_ext import StrOrPromise

from calculator.reports.exhibits import Figure
from calculator.reports.guide.drawing import views_of
from calculator.reports.guide.loads import charts_of, tables_of
from calculator.reports.guide.scene import scene_of
from calculator.reports.kinds import Presentation
from calculator.sizing.guide.result import GuideResult


def guide_presentation(product: StrOrPromise, family: str, *, shafts: bool) -> Presentation:
    def live_figures(data: dict[str, Any], result: GuideResult | None) -> list[Figure]:
        return views_of(scene_of(data, result.shown if result else None, shafts=shafts))

    return Presentation(
        live_figures=live_figures,
        product=product,
        family=family,
        drawings=lambda result: live_figures(result.sheet.data(), result),
        charts=lambda result: charts_of(result, str(product)),
        tables=lambda result: tables_of(result, str(product)),
    )
