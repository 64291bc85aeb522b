"""The paper's header, which every kind of sheet has."""

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.sheets.steps import Field, FormStep, Group

_AUTOCOMPLETE = {"person": "name", "email": "email", "phone": "tel", "fax": "fax tel"}
_TECHNICAL, _PURCHASING = _("Technical department"), _("Purchasing department")


def _contact(department: str, title: StrOrPromise, *names: str) -> list[Field]:
    return [
        Field(f"company.{department}.{name}", autocomplete=f"section-{department} {_AUTOCOMPLETE[name]}", within=title)
        for name in names
    ]


COMPANY = FormStep(
    "company",
    _("Company and project"),
    intro=_("This goes at the head of the report. You can see a result without it, and come back later."),
    optional=True,
    groups=[
        Group(
            _("Company"),
            [
                Field("company.name", autocomplete="organization"),
                Field("company.street", autocomplete="address-line1"),
                Field("company.postcode", autocomplete="postal-code"),
                Field("company.city", autocomplete="address-level2"),
                Field("company.province", autocomplete="address-level1"),
                Field("company.country", autocomplete="country-name"),
            ],
        ),
        Group(_TECHNICAL, _contact("technical", _TECHNICAL, "person", "email", "phone")),
        Group(_("Project"), ["project.name", "project.status", "project.application"]),
        Group(_PURCHASING, _contact("purchasing", _PURCHASING, *_AUTOCOMPLETE), folded=True),
        Group(
            _("Tax numbers, type of business and fax"),
            [
                "company.vat_number",
                "company.fiscal_code",
                "company.chamber_number",
                "company.business_type",
                *_contact("technical", _TECHNICAL, "fax"),
            ],
            folded=True,
        ),
    ],
)
