"""What each sort of machine asks of its rails and its screw. These figures are our judgement, not a maker's."""

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.fields import Measure, ShortText
from catalog.models.base import CatalogueRow
from catalog.models.guides import PRELOAD_CLASSES
from catalog.precision import RAIL_PRECISION

DUTIES = ("light", "handling", "positioning", "machining", "pressing", "measuring", "manual")
_SCREW_PRELOADS = ("P0", "P1", "P2", "P3", "P4")


class Duty(CatalogueRow):
    """An empty cell asks for nothing."""

    family, fixture = "duties", "duties"
    key_columns = ("duty",)

    duty = ShortText(_("Sort of machine"), choices=[(name, name) for name in DUTIES])
    rail_load_factor = Measure(_("Rail: least load factor"), null=True, least=1, most=100)
    rail_static_safety = Measure(_("Rail: static safety"), least=1, most=1000)
    rail_preload = ShortText(_("Rail: preload class"), choices=[(name, name) for name in PRELOAD_CLASSES])
    rail_precision = ShortText(_("Rail: precision class"), choices=[(name, name) for name in RAIL_PRECISION])
    rail_deflection_um = Measure(_("Rail: usual deflection"), null=True, most=1_000_000)
    rail_size_factor = Measure(_("Rail: size factor kr"), least=0, most=100)
    screw_load_factor = Measure(_("Screw: least load factor"), null=True, least=1, most=100)
    screw_static_safety = Measure(_("Screw: static safety"), null=True, least=1, most=1000)
    screw_preload = ShortText(_("Screw: preload class"), blank=True, choices=[(name, name) for name in _SCREW_PRELOADS])
    screw_deviation_um = Measure(_("Screw: deviation in 300 mm"), null=True, most=1_000_000)
    screw_size_factor = Measure(_("Screw: size factor ks"), null=True, least=0, most=100)
    min_diameter_mm = Measure(_("Screw: least diameter"), null=True, most=1000)
    max_slenderness = Measure(_("Screw: free length over diameter"), null=True, most=1000)
    min_lead_mm = Measure(_("Screw: lead from"), null=True, most=1000)
    max_lead_mm = Measure(_("Screw: lead to"), null=True, most=1000)
    motor_speed_rpm = Measure(_("Usual motor speed"), null=True, least=1, most=1_000_000)

    class Meta:
        verbose_name, verbose_name_plural = _("Sort of machine (our judgement)"), _("Sorts of machine (our judgement)")
        constraints = [models.UniqueConstraint(fields=["duty"], name="duty_key")]

    def clean(self) -> None:
        super().clean()
        if self.min_lead_mm and self.max_lead_mm and self.min_lead_mm > self.max_lead_mm:
            raise ValidationError({"min_lead_mm": _("This must be less than %(column)s.") % {"column": "max_lead_mm"}})
