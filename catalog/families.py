"""Each family of products, declared once. Lists, filters, pages, search and the API all work from this."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from catalog import codes, machining, makers, models, sketches, tolerances
from catalog.columns import SpecTable
from catalog.snapshot import Snapshot
from common.drawing.view import View


@dataclass(frozen=True)
class Family:
    """Column names are separated by spaces."""

    table: type[models.Product]
    section: StrOrPromise
    listed: str  # the list's columns
    pick: str  # filters that offer the column's values
    at_least: str = ""
    at_most: str = ""
    aliases: str = ""  # columns that the search reads besides the designation
    remark: StrOrPromise = ""  # under a product's figures
    sketch: Callable[[Any], list[View]] | None = None
    tolerances: Callable[[Any, Snapshot], list[SpecTable]] | None = None
    example_code: Callable[[Any], codes.Code | None] | None = None
    makers_title: StrOrPromise = ""  # of one maker's rows, where the maker is a column

    @property
    def title(self) -> str:
        return str(self.table._meta.verbose_name_plural)

    @property
    def own(self) -> bool:
        """Whether these are NBS's products."""
        return self.table.filed_under() == "NBS"

    @property
    def is_for_comparison(self) -> bool:
        """Whether the products are listed only so that NBS's can replace them."""
        return self.section is _OTHERS

    @property
    def url(self) -> str:
        return self.url_of(self.table.filed_under())

    def url_of(self, maker: str) -> str:
        """Return the address of the list of one maker's products."""
        query = "" if self.own else "?" + urlencode({"maker": maker})
        return reverse("catalog:family", args=[self.table.family]) + query


_RAILS, _SCREWS, _SHAFTS, _OTHERS = _("Linear rails"), _("Ball screws"), _("Shafts and bushings"), _("Other makers")
_NB = _("Guides by Nippon Bearing")
_RATINGS = "dynamic_rating_n static_rating_n"
_BLOCK = "height_mm width_mm length_mm hole_spacing_across_mm hole_spacing_along_mm"
_NUT = "nominal_diameter_mm lead_mm flanged double body_diameter_mm length_mm"

_DECLARED = (
    Family(
        models.Block,
        _RAILS,
        listed=f"size flanged body {_BLOCK} {_RATINGS} m0x_nm mass_kg",
        pick="size series flanged body profile",
        at_least=_RATINGS,
        at_most="height_mm",
        sketch=sketches.block,
        tolerances=tolerances.of_guide,
        example_code=lambda block: codes.RailSystemCode(block.series, block.size, 2, "P0", "N", _length(block.rail)),
    ),
    Family(
        models.Rail,
        _RAILS,
        listed="size rail_width_mm rail_height_mm hole_pitch_mm end_distance_mm bolt max_length_mm mass_kg_per_m",
        pick="size",
        at_most="rail_height_mm",
        aliases="hole_cap oil_tank metal_scraper cover_strip",
        sketch=sketches.rail,
        tolerances=tolerances.of_guide,
        example_code=lambda rail: codes.RailCode(rail.size, _length(rail), "N"),
    ),
    Family(
        models.BallNut,
        _SCREWS,
        listed=f"{_NUT} {_RATINGS} stiffness_n_per_um left_hand",
        pick="nominal_diameter_mm lead_mm series flanged double left_hand",
        at_least=_RATINGS,
        aliases="screw",
        remark=_("That A is the flange's diameter and C its bolt circle is inferred from like nuts of another maker."),
        sketch=sketches.nut,
        tolerances=tolerances.of_screw,
        example_code=lambda nut: codes.ScrewSystemCode.of(
            nut, hand="right", precision="C7", length_mm=50 * nut.nominal_diameter_mm, preload="P0"
        ),
    ),
    Family(
        models.ScrewSupport,
        _SCREWS,
        listed="side bore_mm screw_diameters_mm bearing axial_dynamic_rating_n lock_nut_thread",
        pick="side bore_mm series",
        at_least="axial_dynamic_rating_n",
        aliases="bearing",
        tolerances=machining.ends_of,
    ),
    Family(
        models.ScrewBearing,
        _SCREWS,
        listed=f"kind bore_mm outer_diameter_mm width_mm {_RATINGS} grease_speed_rpm equivalent",
        pick="kind bore_mm series",
        at_least=_RATINGS,
        aliases="equivalent",
        tolerances=machining.ends_of,
    ),
    Family(
        models.LockNut,
        _SCREWS,
        listed="locking thread_diameter_mm thread_pitch_mm outer_diameter_mm width_mm max_static_axial_load_n mass_kg",
        pick="thread_diameter_mm thread_pitch_mm locking",
        at_least="max_static_axial_load_n",
    ),
    Family(
        models.Bushing,
        _SHAFTS,
        listed=f"kind open self_aligning shaft_diameter_mm outer_diameter_mm length_mm {_RATINGS} mass_kg",
        pick="shaft_diameter_mm kind series open self_aligning",
        at_least=_RATINGS,
        sketch=sketches.bushing,
        example_code=codes.BushingCode.of,
    ),
    Family(
        models.Shaft,
        _SHAFTS,
        listed="diameter_mm inner_diameter_mm steel stainless chromed tolerance_class hardness_min_hrc mass_kg_per_m",
        pick="diameter_mm series kind stainless chromed",
    ),
    Family(
        models.ShaftSupport,
        _SHAFTS,
        listed="kind shaft_diameter_mm centre_height_mm max_length_mm mass_kg mass_kg_per_m",
        pick="shaft_diameter_mm kind series",
        at_most="centre_height_mm",
        example_code=lambda support: None if support.kind == "end support" else codes.SupportRailCode.of(support, 1000),
    ),
    Family(
        models.Seal,
        _SHAFTS,
        listed="series shaft_diameter_mm outer_diameter_mm width_mm variant_code",
        pick="shaft_diameter_mm series",
        at_most="outer_diameter_mm width_mm",
    ),
    Family(
        models.Spline,
        _NB,
        listed=f"kind shape stainless shaft_diameter_mm outer_diameter_mm length_mm {_RATINGS} dynamic_torque_nm",
        pick="shaft_diameter_mm kind shape series stainless",
        at_least=f"{_RATINGS} dynamic_torque_nm",
        remark=_("The ratings are for a solid, ground shaft. SPR's diameters are inferred without the drawing."),
        sketch=sketches.on_one_shaft,
        example_code=lambda nut: codes.SplineCode(nut.designation, 1, "standard", nut.max_shaft_length_mm // 2, "high"),
    ),
    Family(
        models.RotaryBushing,
        _NB,
        listed=f"shape shaft_diameter_mm outer_diameter_mm length_mm {_RATINGS} max_stroke_mm max_speed_rpm mass_kg",
        pick="shaft_diameter_mm kind shape series",
        at_least=f"{_RATINGS} max_speed_rpm",
        sketch=sketches.on_one_shaft,
        example_code=lambda bushing: codes.RotaryBushingCode.of(bushing, 300),
    ),
    Family(
        models.Slide,
        _NB,
        listed=f"kind stainless height_mm width_mm length_mm stroke_mm radius_mm {_RATINGS} mass_kg",
        pick="kind series size stainless anti_creep",
        at_least=f"stroke_mm {_RATINGS}",
        at_most="height_mm length_mm",
        remark=_("Height and width are those of a table, of one pair of rails, or of all three rails of SVW."),
        sketch=sketches.envelope,
        example_code=lambda slide: codes.SlideCode(slide, "P" if slide.kind == "way" else "H"),
    ),
    Family(
        models.Actuator,
        _NB,
        listed=f"size lead_mm grade blocks block_length {_RATINGS} screw_dynamic_rating_n repeatability_um",
        pick="size lead_mm grade blocks block_length",
        at_least=f"{_RATINGS} screw_dynamic_rating_n",
        remark=_("C, C0 and the seal friction are those of one block; moments and their factors those of all."),
        tolerances=tolerances.of_actuator,
        example_code=codes.ActuatorCode.example,
    ),
    Family(
        models.SlideScrew,
        _NB,
        listed="shaft_diameter_mm lead_mm height_mm width_mm length_mm dynamic_rating_n max_thrust_n mass_kg",
        pick="shaft_diameter_mm lead_mm",
        at_least="max_thrust_n",
        remark=_("The dynamic rating is for a million turns. The shaft is ordered apart."),
        sketch=sketches.envelope,
    ),
    Family(
        models.OtherBlock,
        _OTHERS,
        listed=f"size rolling_element flanged {_BLOCK} rail_width_mm {_RATINGS}",
        pick="size series flanged rolling_element",
        at_least=_RATINGS,
        at_most="height_mm",
        sketch=sketches.other_block,
    ),
    Family(
        models.MakersBlock,
        _OTHERS,
        listed=f"size flanged {_BLOCK} rail_width_mm {_RATINGS}",
        pick="size series flanged",
        at_least=_RATINGS,
        at_most="height_mm",
        sketch=sketches.other_block,
        makers_title=_("%(maker)s blocks"),
    ),
    Family(
        models.OtherBushing,
        _OTHERS,
        listed=f"kind open build shaft_diameter_mm outer_diameter_mm length_mm {_RATINGS} static_moment_nm",
        pick="shaft_diameter_mm kind series build open self_aligning",
        at_least=_RATINGS,
        sketch=sketches.bushing,
        makers_title=_("%(maker)s bushings"),
    ),
    Family(
        models.OtherShaft,
        _OTHERS,
        listed="diameter_mm inner_diameter_mm steel stainless tolerance_class hardness_min_hrc max_length_mm thread",
        pick="diameter_mm series kind stainless",
        makers_title=_("%(maker)s shafts"),
    ),
    Family(
        models.OtherShaftSupport,
        _OTHERS,
        listed="kind shaft_diameter_mm centre_height_mm max_length_mm material mass_kg",
        pick="shaft_diameter_mm kind series",
        at_most="centre_height_mm",
        makers_title=_("%(maker)s shaft supports"),
    ),
    Family(
        models.OtherNut,
        _OTHERS,
        listed=f"{_NUT} bolt_circle_mm {_RATINGS}",
        pick="nominal_diameter_mm lead_mm series flanged double",
        at_least=_RATINGS,
        sketch=sketches.other_nut,
    ),
    Family(
        models.SnrScrewSupport,
        _OTHERS,
        listed="side bore_mm screws end_forms bearing axial_dynamic_rating_n lock_nut_thread",
        pick="side bore_mm series",
        at_least="axial_dynamic_rating_n",
        aliases="bearing",
        remark=_("SNR does not say which screw the torque MG is for."),
        tolerances=machining.ends_of,
    ),
)
FAMILIES = {family.table: family for family in _DECLARED}


def title_of(table: type[models.CatalogueRow], maker: str) -> str:
    """Return the title of one maker's rows of a table."""
    if issubclass(table, models.MakersProduct) and maker != models.EVERY_MAKER:
        return str(FAMILIES[table].makers_title) % {"maker": makers.full_name(maker)}
    return str(table._meta.verbose_name_plural)


def _length(rail: models.Rail) -> float:
    return 18 * rail.hole_pitch_mm + 2 * rail.end_distance_mm
