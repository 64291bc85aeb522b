"""Trade names, each with the NBS product that takes its place."""

import re

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext

from catalog import notes
from catalog.fields import ShortText
from catalog.models.base import NOTE_CONTEXT, CatalogueRow, Product
from catalog.models.guides import Block
from catalog.models.screws import BallNut, ScrewBearing, ScrewSupport
from catalog.models.shafts import Bushing, Shaft, ShaftSupport
from catalog.text import fold
from common.formats import exact

GENERIC = "generic"  # as the maker of a name that many use
_TABLES: dict[str, type[Product]] = {
    table.family: table for table in (Block, Bushing, Shaft, ShaftSupport, BallNut, ScrewSupport, ScrewBearing)
}


class Equivalent(CatalogueRow):
    fixture = "equivalents"
    key_columns = ("name", "maker")
    extra_columns = ("retired",)

    name = ShortText(_("Trade name"))
    maker = ShortText(_("Maker"), max_length=30)
    family = ShortText(_("Family"), choices=[(name, name) for name in _TABLES])
    nbs_designation = ShortText(_("NBS product"))
    basis = ShortText(
        _("Basis"),
        choices=[("NBS's table", _("NBS's table of equivalents")), ("equal dimensions", _("equal dimensions"))],
    )
    note = models.TextField(_("Note"), blank=True, max_length=2000)
    retired = models.BooleanField(_("Retired"), default=False)

    class Meta:
        verbose_name, verbose_name_plural = _("Trade name"), _("Trade names")
        constraints = [models.UniqueConstraint(fields=["name", "maker"], name="equivalent_key")]

    @classmethod
    def filed_as(cls) -> str:
        return "equivalents"

    @property
    def table(self) -> type[Product]:
        return _TABLES[self.family]

    def clean(self) -> None:
        if not fold(self.name):
            raise ValidationError({"name": _("A value is needed here.")})
        if self.family in _TABLES and self.nbs_designation:
            wanted, products = self.nbs_designation, self.table.objects.values_list("designation", "origin")
            if not any(origin == wanted or fold(name) == fold(wanted) for name, origin in products):
                raise ValidationError({"nbs_designation": _("NBS has no such product in this family.")})

    @property
    def note_text(self) -> str:
        sentences = []
        for pattern, figures in notes.patterns(self.note):
            shown = (exact(float(text)) if re.fullmatch(r"[0-9]+\.[0-9]*[1-9]", text) else text for text in figures)
            sentences.append(pgettext(NOTE_CONTEXT, pattern) % tuple(shown))
        return " ".join(sentences)
