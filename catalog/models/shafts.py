"""Round shafts and what runs on them."""

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.fields import Count, Lettered, Measure, ShortText
from catalog.models.base import Product, below

BUSHING_KINDS = [
    ("bushing", _("bushing")),
    ("flanged bushing", _("flanged bushing")),
    ("housed unit", _("housed unit")),
    ("supported-rail unit", _("supported-rail unit")),
]
WIDTH_LETTERS = ("W", "W2", "D1", "Df")  # of a bushing's housing or flange
SHAFT_KINDS = [("solid", _("solid")), ("tube", _("tube"))]
SUPPORT_KINDS = [
    ("end support", _("end support")),
    ("support rail", _("support rail")),
    ("shaft on support rail", _("shaft on support rail")),
]


def check_bore(kind: str, inner_diameter_mm: float | None) -> None:
    """Raise ValidationError unless just the tubes have a bore. Without it a tube would be sized as a solid shaft."""
    if (kind == "tube") != (inner_diameter_mm is not None):
        raise ValidationError({"inner_diameter_mm": _("A tube has an inner diameter, and a solid shaft has none.")})


class Bushing(Product):
    family, fixture = "bushings", "nbs_bushings"
    unused_columns = ("mass_kg", "ball_rows", "tolerances_um", "dimensions_mm")
    used_letters = WIDTH_LETTERS
    ordered = {"shaft_diameter_mm": "outer_diameter_mm"}

    series = ShortText(_("Series"))
    kind = ShortText(_("Kind"), choices=BUSHING_KINDS)
    open = models.BooleanField(_("Open type"))
    self_aligning = models.BooleanField(_("Self-aligning"))
    order_code = ShortText(_("Order code"))
    seal_suffix = ShortText(_("Suffix for seals"), blank=True)
    shaft_diameter_mm = Measure(_("Shaft diameter"), least=1)
    outer_diameter_mm = Measure(_("Outer diameter"), null=True)
    length_mm = Measure(_("Length"))
    ball_rows = Count(_("Ball rows"), null=True)
    opening_angle_deg = Measure(_("Opening angle"), null=True, most=180)
    dynamic_rating_n = Measure(_("Dynamic rating C"), least=1)
    static_rating_n = Measure(_("Static rating C0"), least=1)
    mass_kg = Measure(_("Mass"))
    dimensions_mm = Lettered(_("Dimensions"))
    tolerances_um = Lettered(_("Tolerances"))

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Ball bushing"), _("Ball bushings and housed units")
        constraints = [*Product.Meta.constraints, below("bushing", "shaft_diameter_mm", "outer_diameter_mm")]

    def names(self) -> list[str]:
        return [self.designation, self.order_code, f"{self.order_code} {self.seal_suffix}"]


class Shaft(Product):
    family, fixture = "shafts", "nbs_shafts"
    unused_columns = ("mass_kg_per_m",)
    ordered = {"inner_diameter_mm": "diameter_mm"}

    series = ShortText(_("Series"))
    kind = ShortText(_("Kind"), choices=SHAFT_KINDS)
    steel = ShortText(_("Steel"))
    stainless = models.BooleanField(_("Stainless"))
    chromed = models.BooleanField(_("Chromed"))
    diameter_mm = Measure(_("Diameter"), least=1)
    inch_size = ShortText(_("Size in inches"), blank=True)
    inner_diameter_mm = Measure(_("Inner diameter"), null=True)
    tolerance_class = ShortText(_("Tolerance class"))
    hardness_min_hrc = Measure(_("Least hardness"), least=40, most=75)
    hardness_max_hrc = Measure(_("Greatest hardness"), least=40, most=75)
    straightness_mm_per_m = Measure(_("Straightness"))
    max_roughness_ra_um = Measure(_("Roughness Ra"))
    mass_kg_per_m = Measure(_("Mass per metre"), null=True)
    max_length_mm = Measure(_("Longest piece"), null=True, least=1)
    max_length_alt_mm = Measure(_("Longest piece, second figure"), null=True, least=1)
    dimensions_mm = Lettered(_("Dimensions"))

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Shaft"), _("Shafts")
        constraints = [*Product.Meta.constraints, below("shaft", "inner_diameter_mm", "diameter_mm")]

    def clean(self) -> None:
        super().clean()
        check_bore(self.kind, self.inner_diameter_mm)


class ShaftSupport(Product):
    family, fixture = "shaft_supports", "nbs_shaft_supports"

    series = ShortText(_("Series"))
    kind = ShortText(_("Kind"), choices=SUPPORT_KINDS)
    shaft_diameter_mm = Measure(_("Shaft diameter"), least=1)
    centre_height_mm = Measure(_("Centre height"))
    max_length_mm = Measure(_("Longest piece"), null=True, least=1)
    mass_kg = Measure(_("Mass"), null=True)
    mass_kg_per_m = Measure(_("Mass per metre"), null=True)
    mounting_bolt = ShortText(_("Bolt"), blank=True)
    matching_unit = ShortText(_("Matching unit"), blank=True)
    dimensions_mm = Lettered(_("Dimensions"))

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Shaft support"), _("Shaft supports")


class Seal(Product):
    family, fixture = "seals", "nbs_seals"
    ordered = {"shaft_diameter_mm": "outer_diameter_mm"}

    series = ShortText(_("Series"))
    shaft_diameter_mm = Measure(_("Shaft diameter"))
    outer_diameter_mm = Measure(_("Outer diameter"))
    width_mm = Measure(_("Width"))
    variant_code = ShortText(_("Variant"), blank=True)
    max_speed_m_per_s = Measure(_("Top speed"))
    nbr_min_deg_c = Measure(_("Lowest temperature, NBR"), least=-273, most=1000)
    nbr_max_deg_c = Measure(_("Highest temperature, NBR"), least=-273, most=1000)
    fkm_min_deg_c = Measure(_("Lowest temperature, FKM"), least=-273, most=1000)
    fkm_max_deg_c = Measure(_("Highest temperature, FKM"), least=-273, most=1000)
    dimensions_mm = Lettered(_("Dimensions"))

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Seal"), _("Seals")
        constraints = [*Product.Meta.constraints, below("seal", "shaft_diameter_mm", "outer_diameter_mm")]
