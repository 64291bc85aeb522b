"""Profile rails and their blocks."""

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog.fields import Count, Measure, ShortText, list_of
from catalog.models.base import DOUBTS, CatalogueRow, Product, below
from catalog.text import fold

PRELOAD_CLASSES = ("PN", "P0", "P1", "P2", "P3")
_BOLTS = list_of(r"M[0-9]+(\.[0-9]+)?", _("Write the bolts with semicolons between them, like M3;M4."))


class RailPreload(CatalogueRow):
    family, fixture = "rail_preloads", "nbs_rail_preloads"
    key_columns = ("size", "preload_class")
    ordered = {"clearance_min_um": "clearance_max_um"}

    size = Count(_("Size"))
    preload_class = ShortText(_("Preload class"), choices=[(name, name) for name in PRELOAD_CLASSES])
    preload_fraction_of_c = Measure(_("Preload as a share of C"), least=0, most=0.2)
    clearance_min_um = Measure(_("Radial clearance from"), least=-1000, most=1000)
    clearance_max_um = Measure(_("Radial clearance to"), least=-1000, most=1000)
    parallelism_tolerance_um = Measure(_("Parallelism tolerance"), null=True)
    height_tolerance_um_per_500_mm = Measure(_("Height tolerance"), null=True)

    class Meta:
        verbose_name, verbose_name_plural = _("Rail preload"), _("Rail preloads")
        constraints = [
            models.UniqueConstraint(fields=["size", "preload_class"], name="railpreload_key"),
            below("railpreload", "clearance_min_um", "clearance_max_um"),
        ]


class Rail(Product):
    family, fixture = "rails", "nbs_rails"
    extra_columns = ("note", DOUBTS, "edition", "retired")
    ordered = {"hole_pitch_mm": "max_length_mm", "hole_diameter_mm": "counterbore_diameter_mm"}

    size = Count(_("Size"))
    rail_width_mm = Measure(_("Rail width"))
    rail_height_mm = Measure(_("Rail height"))
    hole_pitch_mm = Measure(_("Rail hole pitch"), least=1)
    end_distance_mm = Measure(_("End distance"))
    counterbore_diameter_mm = Measure(_("Counterbore diameter"))
    hole_diameter_mm = Measure(_("Hole diameter"))
    dimension_g_mm = Measure(_("Dimension g"))
    max_length_mm = Measure(_("Longest piece"), least=1)
    mass_kg_per_m = Measure(_("Mass per metre"))
    hole_cap = ShortText(_("Hole cap"), blank=True)
    seal_friction_n = Measure(_("Seal friction"), least=0)
    max_fillet_mm = Measure(_("Largest fillet"))
    rail_shoulder_mm = Measure(_("Shoulder height at the rail"))
    block_shoulder_mm = Measure(_("Shoulder height at the block"))
    bolt = ShortText(_("Bolt"))
    bolt_torque_8_8_nm = Measure(_("Bolt torque, class 8.8"))
    bolt_torque_12_9_nm = Measure(_("Bolt torque, class 12.9"))
    oil_tank = ShortText(_("Oil tank"), blank=True)
    oil_tank_length_mm = Measure(_("Oil tank length"), null=True)
    oil_tank_capacity_cc = Measure(_("Oil tank capacity"), null=True)
    metal_scraper = ShortText(_("Metal scraper"), blank=True)
    cover_strip = ShortText(_("Cover strip"), blank=True)

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Rail"), _("Rails")
        constraints = [
            *Product.Meta.constraints,
            below("rail", "hole_pitch_mm", "max_length_mm"),
            below("rail", "hole_diameter_mm", "counterbore_diameter_mm"),
        ]

    def clean(self) -> None:
        super().clean()
        if self.size and RailPreload.objects.filter(size=self.size).count() < len(PRELOAD_CLASSES):
            raise ValidationError({"size": _("Add the five rail preloads of this size first.")})
        blocks = Block.objects.filter(rail_id=self.pk or 0)
        if self.size and blocks.exclude(size=self.size).exists():
            raise ValidationError({"size": _("Blocks of another size run on this rail.")})
        if self.retired and blocks.filter(retired=False).exists():
            raise ValidationError({"retired": _("Retire the blocks that run on this rail first.")})


class Block(Product):
    family, fixture = "blocks", "nbs_blocks"
    unused_columns = ("oil_hole",)  # its mass counts in a machine
    ordered = {"body_length_mm": "length_mm"}

    series = ShortText(_("Series"))
    size = Count(_("Size"))
    rail = models.ForeignKey(Rail, models.PROTECT, verbose_name=_("Rail"), related_name="+")
    profile = ShortText(
        _("Profile"),
        choices=[
            ("standard", pgettext_lazy("block profile", "standard")),
            ("reduced", pgettext_lazy("block profile", "reduced")),
        ],
    )
    body = ShortText(
        _("Body"),
        choices=[
            ("short", pgettext_lazy("block body", "short")),
            ("normal", pgettext_lazy("block body", "normal")),
            ("long", pgettext_lazy("block body", "long")),
        ],
    )
    flanged = models.BooleanField(_("Flanged"))
    special = models.BooleanField(_("Special version"))
    height_mm = Measure(_("Height"))
    width_mm = Measure(_("Width"))
    length_mm = Measure(_("Length"))
    body_length_mm = Measure(_("Body length"))
    hole_spacing_across_mm = Measure(_("Hole spacing across"))
    hole_spacing_along_mm = Measure(_("Hole spacing along"), null=True)
    thread = ShortText(_("Thread"), blank=True)
    side_offset_mm = Measure(_("Side offset"))
    block_height_mm = Measure(_("Height of the block alone"))
    dimension_f_mm = Measure(_("Dimension F"))
    oil_hole = ShortText(_("Oil hole"), blank=True)
    dimension_t1_mm = Measure(_("Dimension T1"))
    dimension_n_mm = Measure(_("Dimension N"))
    dynamic_rating_n = Measure(_("Dynamic rating C"), least=1)
    static_rating_n = Measure(_("Static rating C0"), least=1)
    m0x_nm = Measure(_("Roll moment M0x"))
    m0y_nm = Measure(_("Yaw moment M0y"))
    m0z_nm = Measure(_("Pitch moment M0z"))
    mass_kg = Measure(_("Mass"))

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Block"), _("Blocks")
        constraints = [*Product.Meta.constraints, below("block", "body_length_mm", "length_mm")]

    def clean(self) -> None:
        super().clean()
        if self.rail_id and self.size and self.rail.size != self.size:
            raise ValidationError({"rail": _("The rail must have the block's size.")})
        if self.rail_id and self.rail.retired and not self.retired:
            raise ValidationError({"rail": _("This rail is retired.")})

    def cautions(self) -> list[str]:
        names = {"designation": self.designation, "code": f"{self.series} {self.size}"}
        if fold(names["code"]) == fold(self.designation):
            return []
        return [_("%(designation)s will be ordered as %(code)s: order codes are made of series and size.") % names]


class BlockFigures(Product):
    """What every other maker's table of blocks has."""

    series = ShortText(_("Series"))
    size = Count(_("Size"))
    rolling_element = ShortText(_("Rolling element"), choices=[("ball", _("ball")), ("roller", _("roller"))])
    flanged = models.BooleanField(_("Flanged"))
    height_mm = Measure(_("Height"))
    width_mm = Measure(_("Width"))
    length_mm = Measure(_("Length"), null=True)
    body_length_mm = Measure(_("Body length"), null=True)
    hole_spacing_across_mm = Measure(_("Hole spacing across"), null=True)
    hole_spacing_along_mm = Measure(_("Hole spacing along"), null=True)
    thread = ShortText(_("Thread"), blank=True)
    rail_width_mm = Measure(_("Rail width"))
    rail_height_mm = Measure(_("Rail height"))
    rail_hole_pitch_mm = Measure(_("Rail hole pitch"), least=1)
    rail_end_distance_mm = Measure(_("End distance"))
    rail_max_length_mm = Measure(_("Longest piece"), least=1)
    dynamic_rating_n = Measure(_("Dynamic rating C"), least=1)
    static_rating_n = Measure(_("Static rating C0"), least=1)
    roll_moment_nm = Measure(_("Roll moment M0x"))
    pitch_moment_nm = Measure(_("Pitch moment M0z"), null=True)
    yaw_moment_nm = Measure(_("Yaw moment M0y"), null=True)
    block_mass_kg = Measure(_("Mass"), null=True)
    rail_mass_kg_per_m = Measure(_("Rail mass per metre"), null=True)
    lateral_rating_ratio = Measure(_("Lateral rating ratio"), null=True, least=0.05, most=5)
    lift_off_rating_ratio = Measure(_("Lift-off rating ratio"), null=True, least=0.05, most=5)
    max_temperature_c = Measure(_("Highest temperature"), most=1000)
    # Given only where they are not the size's usual ones. Several bolts mean that there are several kinds of rail.
    rail_bolts = ShortText(_("Rail bolt"), blank=True, validators=[_BOLTS])
    rail_hole_diameter_mm = Measure(_("Rail hole diameter"), null=True)

    class Meta(Product.Meta):
        abstract = True


class OtherBlock(BlockFigures):
    family, maker, fixture, first_edition = "blocks", "NB", "nb_blocks", "No. 172S"

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Nippon Bearing block"), _("Nippon Bearing blocks")
