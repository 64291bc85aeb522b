"""The machined ends of a ball screw, and SNR's units that hold them."""

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.fields import NUMBER, Count, Lettered, Measure, ShortText, figures_in, list_of
from catalog.models.base import NotedRow, Product, below
from catalog.models.screws import DIAMETERS, SIDES
from catalog.text import plain

_THREAD = RegexValidator(rf"\AM{NUMBER}x[0-9](\.[0-9]+)?\Z", _("Write the thread with its pitch, like M20x1.5."))
_FIT = RegexValidator(r"\A[a-z]{1,2}[0-9]{1,2}\Z", _("Write a shaft's tolerance class, like h7."))
_SCREWS = list_of(f"{NUMBER}x{NUMBER}", _("Write diameter x lead with semicolons between them, like 16x5;20x5."))
_LEADS = list_of(NUMBER, _("Write the leads with semicolons between them, like 5;10."))


class ScrewEnd(NotedRow):
    """How a screw of one diameter is machined for one support. Lengths run outwards from the ball thread's shoulder."""

    family, fixture = "screw_ends", "screw_ends"
    key_columns = ("maker", "support", "screw_diameter_mm")
    ordered = {
        "thread_length_mm": "journal_length_mm",
        "drive_diameter_mm": "journal_diameter_mm",
        "keyway_width_mm": "drive_diameter_mm",
        "keyway_depth_mm": "drive_diameter_mm",
        "keyway_length_mm": "drive_length_mm",
        "groove_diameter_mm": "journal_diameter_mm",
        "groove_width_mm": "groove_position_mm",
        "groove_position_mm": "journal_length_mm",
    }

    maker = ShortText(_("Maker"), choices=[("NBS", "NBS"), ("SNR", "SNR")])
    support = ShortText(_("Screw support"))
    side = ShortText(_("Screw end"), choices=SIDES)
    screw_diameter_mm = Measure(_("Screw diameter"), null=True)
    leads_mm = ShortText(_("Leads"), blank=True, validators=[_LEADS])
    form = ShortText(_("End form"), blank=True)
    keyed_form = ShortText(_("End form with keyway"), blank=True)
    form_size = Count(_("Size of the end form"), null=True)
    bearing = ShortText(_("Bearing"), blank=True)
    lock_nut = ShortText(_("Lock nut"), blank=True)
    fitting_nbs_lock_nuts = ShortText(_("NBS lock nuts with this thread"), blank=True, max_length=200)
    circlip = ShortText(_("Circlip"), blank=True)
    end_length_mm = Measure(_("Length of the end"), null=True)
    journal_diameter_mm = Measure(_("Journal diameter"))
    journal_fit = ShortText(_("Journal fit"), blank=True, validators=[_FIT])
    journal_length_mm = Measure(_("Journal length"), null=True)
    thread = ShortText(_("Lock nut thread"), blank=True, validators=[_THREAD])
    thread_length_mm = Measure(_("Length of the lock nut thread"), null=True)
    drive_diameter_mm = Measure(_("Drive end diameter"), null=True)
    drive_fit = ShortText(_("Drive end fit"), blank=True, validators=[_FIT])
    drive_length_mm = Measure(_("Drive end length"), null=True)
    keyway_width_mm = Measure(_("Keyway width"), null=True)
    keyway_depth_mm = Measure(_("Keyway depth"), null=True)
    keyway_length_mm = Measure(_("Keyway length"), null=True)
    groove_diameter_mm = Measure(_("Groove diameter"), null=True)
    groove_fit = ShortText(_("Groove fit"), blank=True, validators=[_FIT])
    groove_width_mm = Measure(_("Groove width"), null=True)
    groove_position_mm = Measure(_("Shoulder to the groove's outer flank"), null=True)
    min_shoulder_diameter_mm = Measure(_("Smallest shoulder diameter"), null=True)
    max_fillet_mm = Measure(_("Largest fillet radius"), null=True)
    unplaced_mm = Lettered(_("Printed figures of unknown meaning"))

    class Meta:
        verbose_name, verbose_name_plural = _("Machined screw end"), _("Machined screw ends")
        constraints = [
            models.UniqueConstraint(fields=["maker", "support", "screw_diameter_mm"], name="screwend_key"),
            below("screwend", "thread_length_mm", "journal_length_mm"),
            below("screwend", "drive_diameter_mm", "journal_diameter_mm"),
            below("screwend", "groove_diameter_mm", "journal_diameter_mm"),
            below("screwend", "groove_position_mm", "journal_length_mm"),
        ]

    @property
    def leads(self) -> tuple[float, ...]:
        """Empty where the end suits every lead."""
        return figures_in(self.leads_mm)

    def clean(self) -> None:
        super().clean()
        if self.end_length_mm and self.journal_length_mm:
            whole_mm = self.journal_length_mm + (self.drive_length_mm or 0)
            if abs(whole_mm - self.end_length_mm) > 0.001:
                message = _("This must be the journal's length plus the drive end's: %(length)s.")
                raise ValidationError({"end_length_mm": message % {"length": plain(whole_mm)}})


class SnrScrewSupport(Product):
    # A family of its own, because SNR's BK10 and NBS's BK 10 are one designation to an address.
    family, maker, fixture, first_edition = "snr_screw_supports", "SNR", "snr_screw_supports", "n/a"

    series = ShortText(_("Series"))
    side = ShortText(_("Screw end"), choices=SIDES)
    bore_mm = Measure(_("Bore"))
    screw_diameters_mm = ShortText(_("Screw diameters"), validators=[DIAMETERS])
    screws = ShortText(_("Screws, diameter x lead"), validators=[_SCREWS])
    end_forms = ShortText(_("End forms"))
    bearing = ShortText(_("Bearing"), blank=True)
    bearing_outer_diameter_mm = Measure(_("Bearing outer diameter"), null=True)
    bearing_width_mm = Measure(_("Bearing width"), null=True)
    axial_dynamic_rating_n = Measure(_("Axial dynamic rating"), null=True, least=1)
    axial_static_rating_n = Measure(_("Axial static rating"), null=True, least=1)
    radial_dynamic_rating_n = Measure(_("Radial dynamic rating"), null=True, least=1)
    radial_static_rating_n = Measure(_("Radial static rating"), null=True, least=1)
    lock_nut = ShortText(_("Lock nut"), blank=True)
    lock_nut_thread = ShortText(_("Lock nut thread"), blank=True, validators=[_THREAD])
    lock_nut_torque_nm = Measure(_("Lock nut tightening torque"), null=True)
    torque_mg_nm = Measure(_("Tightening torque MG"), null=True)
    circlip = ShortText(_("Circlip"), blank=True)
    centre_height_mm = Measure(_("Centre height"))
    mass_kg = Measure(_("Mass"))
    dimensions_mm = Lettered(_("Dimensions"))

    class Meta(Product.Meta):
        verbose_name, verbose_name_plural = _("SNR screw support"), _("SNR screw supports")

    @property
    def screw_diameters(self) -> tuple[float, ...]:
        return figures_in(self.screw_diameters_mm)

    def takes(self, diameter_mm: float, lead_mm: float) -> bool:
        """Return whether the support is listed for this screw."""
        return (diameter_mm, lead_mm) in (figures_in(screw, "x") for screw in self.screws.split(";"))
