"""The paper's header, which every kind of sheet has."""

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.sheets.steps import Field, FormStep, Group


def _contact(department: str, title: StrOrPromise, *, folded: bool) -> Group:
    tokens = {"person": "name", "email": "email", "phone": "tel", "fax": "fax tel"}
    inputs = [
        Field(f"company.{department}.{name}", autocomplete=f"section-{department} {token}", within=title)
        for name, token in tokens.items()
    ]
    return Group(title, inputs, folded=folded)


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
                "company.vat_number",
                "company.fiscal_code",
                "company.chamber_number",
                "company.business_type",
            ],
        ),
        _contact("technical", _("Technical department"), folded=False),
        _contact("purchasing", _("Purchasing department"), folded=True),
        Group(_("Project"), ["project.name", "project.status", "project.application"]),
    ],
)
