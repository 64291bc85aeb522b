"""Ball screws and what holds them."""

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog.fields import NUMBER, Count, Lettered, Measure, ShortText, figures_in, list_of
from catalog.models.base import NotedRow, Product, below

ACCURACY_CLASSES = ("C0", "C1", "C2", "C3", "C5", "C7", "C10")
RADIAL_HEADING = "radial_heading"  # a doubt about what a support's radial figure means, not about its size
SIDES = [("fixed", pgettext_lazy("screw end", "fixed")), ("supported", pgettext_lazy("screw end", "supported"))]
DIAMETERS = list_of(NUMBER, _("Write the diameters with semicolons between them, like 10;12;14."))
_SERIES = list_of("[A-Z0-9]+", _("Write the series in capitals with semicolons between them, like SC;DC."))


class BallNut(Product):
    family, fixture = "nuts", "nbs_ball_nuts"
    ordered = {"ball_diameter_mm": "nominal_diameter_mm", "nominal_diameter_mm": "body_diameter_mm"}

    series = ShortText(_("Series"))
    double = models.BooleanField(_("Double nut"))
    flanged = models.BooleanField(_("Flanged"))
    screw = ShortText(pgettext_lazy("ball screw shaft", "Screw"))
    nominal_diameter_mm = Measure(_("Nominal diameter"), least=1)
    lead_mm = Measure(_("Lead"), least=0.1)
    ball_diameter_mm = Measure(_("Ball diameter"))
    body_diameter_mm = Measure(_("Body diameter"))
    length_mm = Measure(_("Length"))
    dim_a_mm = Measure(_("Flange diameter A"), null=True)
    dim_a1_mm = Measure(_("Dimension A1"), null=True)
    dim_b_mm = Measure(_("Dimension B"))
    dim_c_mm = Measure(_("Bolt circle C"), null=True)
    dim_e_mm = Measure(_("Dimension E"), null=True)
    dim_s_mm = Measure(_("Dimension S"), null=True)
    dim_s1_mm = Measure(_("Dimension S1"), null=True)
    dim_s2_mm = Measure(_("Dimension S2"), null=True)
    dim_s3_mm = Measure(_("Dimension S3"), null=True)
    oil_hole_thread = ShortText(_("Oil hole thread"), blank=True)
    oil_hole_diameter_mm = Measure(_("Oil hole diameter"), null=True)
    circuits = Count(_("Circuits"))
    turns_per_circuit = Measure(_("Turns per circuit"), null=True)
    dynamic_rating_n = Measure(_("Dynamic rating Ca"), least=1)
    static_rating_n = Measure(_("Static rating C0a"), least=1)
    stiffness_n_per_um = Measure(_("Stiffness"), null=True)
    left_hand = models.BooleanField(_("Also left-handed"))

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Ball nut"), _("Ball nuts")
        constraints = [
            *Product.Meta.constraints,
            below("ballnut", "ball_diameter_mm", "nominal_diameter_mm"),
            below("ballnut", "nominal_diameter_mm", "body_diameter_mm"),
        ]


class OtherNut(Product):
    family, maker, fixture, first_edition = "nuts", "SNR", "snr_ball_nuts", "n/a"
    ordered = {"ball_diameter_mm": "nominal_diameter_mm", "root_diameter_mm": "body_diameter_mm"}

    series = ShortText(_("Series"))
    double = models.BooleanField(_("Double nut"))
    flanged = models.BooleanField(_("Flanged"))
    nominal_diameter_mm = Measure(_("Nominal diameter"), least=1)
    lead_mm = Measure(_("Lead"), least=0.1)
    ball_diameter_mm = Measure(_("Ball diameter"))
    root_diameter_mm = Measure(_("Root diameter"), null=True)
    body_diameter_mm = Measure(_("Body diameter"))
    flange_diameter_mm = Measure(_("Flange diameter"), null=True)
    bolt_circle_mm = Measure(_("Bolt circle"), null=True)
    length_mm = Measure(_("Length"))
    circuits = ShortText(_("Circuits"))
    dynamic_rating_n = Measure(_("Dynamic rating Ca"), least=1)
    static_rating_n = Measure(_("Static rating C0a"), least=1)
    stiffness_n_per_um = Measure(_("Stiffness"), null=True)
    dn_limit = Measure(_("Speed limit d·n"), null=True, least=1)

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("SNR ball nut"), _("SNR ball nuts")
        constraints = [
            *Product.Meta.constraints,
            below("othernut", "ball_diameter_mm", "nominal_diameter_mm"),
            below("othernut", "root_diameter_mm", "body_diameter_mm"),
        ]


class LeadAccuracy(NotedRow):
    family, fixture = "lead_accuracy", "nbs_screw_lead_accuracy"
    key_columns = ("accuracy_class", "travel_over_mm")
    ordered = {"travel_over_mm": "travel_up_to_mm"}

    accuracy_class = ShortText(_("Precision class"), choices=[(name, name) for name in ACCURACY_CLASSES])
    travel_over_mm = Measure(_("Travel over"), null=True, least=0)
    travel_up_to_mm = Measure(_("Travel up to"), null=True)
    mean_travel_deviation_um = Measure(_("Mean travel deviation"), null=True)
    travel_variation_um = Measure(_("Travel variation"), null=True)
    travel_error_per_300mm_um = Measure(_("Travel error in 300 mm"), null=True)
    e300_um = Measure(_("Variation in 300 mm, e300"))
    e2pi_um = Measure(_("Variation in one turn, e2π"), null=True)

    class Meta:
        verbose_name, verbose_name_plural = _("Lead accuracy"), _("Lead accuracy")
        constraints = [
            models.UniqueConstraint(fields=["accuracy_class", "travel_over_mm"], name="leadaccuracy_key"),
            below("leadaccuracy", "travel_over_mm", "travel_up_to_mm"),
            models.CheckConstraint(
                condition=models.Q(travel_over_mm__isnull=True, travel_up_to_mm__isnull=True)
                | models.Q(travel_over_mm__isnull=False, travel_up_to_mm__isnull=False),
                name="leadaccuracy_band",
            ),
        ]

    def clean(self) -> None:
        super().clean()
        if (self.travel_over_mm is None) != (self.travel_up_to_mm is None):
            raise ValidationError({"travel_up_to_mm": _("Give both ends of the travel band, or neither.")})


class SnrScrewLength(NotedRow):
    """The longest screw that SNR makes of one diameter and lead, for the nuts of some series."""

    family, fixture = "screw_lengths", "snr_screw_lengths"
    key_columns = ("screw", "nut_series")
    ordered = {"root_diameter_mm": "nominal_diameter_mm"}

    screw = ShortText(pgettext_lazy("ball screw shaft", "Screw"))
    nut_series = ShortText(_("Nut series"), validators=[_SERIES])
    nominal_diameter_mm = Measure(_("Nominal diameter"), least=1)
    lead_mm = Measure(_("Lead"), least=0.1)
    root_diameter_mm = Measure(_("Root diameter"))
    max_length_mm = Measure(_("Longest piece"), least=1)

    class Meta:
        verbose_name, verbose_name_plural = _("SNR screw length"), _("SNR screw lengths")
        constraints = [models.UniqueConstraint(fields=["screw", "nut_series"], name="snrscrewlength_key")]

    @classmethod
    def filed_under(cls) -> str:
        return "SNR"


class ScrewSupport(Product):
    family, fixture = "screw_supports", "nbs_screw_supports"
    other_doubts = {RADIAL_HEADING: _("Whether the radial rating is an axial load")}

    series = ShortText(_("Series"))
    side = ShortText(_("Screw end"), choices=SIDES)
    bore_mm = Measure(_("Bore"))
    screw_diameters_mm = ShortText(_("Screw diameters"), validators=[DIAMETERS])
    bearing = ShortText(_("Bearing"), blank=True)
    axial_dynamic_rating_n = Measure(_("Axial dynamic rating"), null=True, least=1)
    radial_dynamic_rating_n = Measure(_("Radial dynamic rating"), null=True, least=1)
    lock_nut_thread = ShortText(_("Lock nut thread"), blank=True)
    dimensions_mm = Lettered(_("Dimensions"))
    shaft_end_mm = Lettered(_("Shaft end"))

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Screw support"), _("Screw supports")

    @property
    def screw_diameters(self) -> tuple[float, ...]:
        return figures_in(self.screw_diameters_mm)


class ScrewBearing(Product):
    family, fixture = "screw_bearings", "nbs_screw_bearings"
    unused_columns = ("mass_kg", "equivalent", "dimensions_mm")
    used_letters = ("H",)

    series = ShortText(_("Series"))
    kind = ShortText(_("Kind"), choices=[("bearing", _("bearing")), ("flanged cartridge", _("flanged cartridge"))])
    bore_mm = Measure(_("Bore"))
    outer_diameter_mm = Measure(_("Outer diameter"), null=True)
    width_mm = Measure(_("Width"), null=True)
    contact_angle_deg = Measure(_("Contact angle"), most=90)
    bearing = ShortText(_("Bearing"), blank=True)
    bearing_count = Count(_("Number of bearings"), null=True)
    equivalent = ShortText(_("Equivalent"), blank=True)
    dynamic_rating_n = Measure(_("Dynamic rating Ca"), null=True, least=1)
    static_rating_n = Measure(_("Static rating C0a"), null=True, least=1)
    max_dynamic_axial_load_n = Measure(_("Largest dynamic axial load"), null=True)
    preload_n = Measure(_("Preload"), null=True)
    grease_speed_rpm = Measure(_("Speed limit with grease"), null=True)
    oil_speed_rpm = Measure(_("Speed limit with oil"), null=True)
    friction_torque_nmm = Measure(_("Friction torque"), null=True)
    grease_g = Measure(_("Grease quantity"), null=True)
    mass_kg = Measure(_("Mass"), null=True)
    dimensions_mm = Lettered(_("Dimensions"))

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Screw bearing"), _("Screw bearings")


class LockNut(Product):
    family, fixture = "lock_nuts", "nbs_lock_nuts"
    unused_columns = ("mass_kg", "screw_thread", "max_screw_torque_nm", "dimensions_mm")

    series = ShortText(_("Series"))
    locking = ShortText(
        _("Locking"),
        choices=[
            ("side", pgettext_lazy("locking", "side")),
            ("axial", pgettext_lazy("locking", "axial")),
            ("radial", pgettext_lazy("locking", "radial")),
            ("elastic slot", pgettext_lazy("locking", "elastic slot")),
        ],
    )
    thread_diameter_mm = Measure(_("Thread diameter"))
    thread_pitch_mm = Measure(_("Thread pitch"))
    thread_class = ShortText(_("Thread class"))
    outer_diameter_mm = Measure(_("Outer diameter"))
    width_mm = Measure(_("Width"))
    max_static_axial_load_n = Measure(_("Largest static axial load"))
    release_torque_nm = Measure(_("Release torque"))
    screw_count = Count(_("Number of locking screws"))
    screw_thread = ShortText(_("Locking screw thread"))
    max_screw_torque_nm = Measure(_("Largest locking screw torque"))
    hole_count = Count(_("Number of holes"), null=True)
    face_squareness_mm = Measure(_("Face squareness"))
    mass_kg = Measure(_("Mass"))
    dimensions_mm = Lettered(_("Dimensions"))

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("Precision lock nut"), _("Precision lock nuts")
