"""The paper's header, which every kind of sheet has."""

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.sheets.steps import FormStep, Group, Input


def _contact(department: str, title: StrOrPromise, *, folded: bool) -> Group:
    tokens = {"person": "name", "email": "email", "phone": "tel", "fax": "fax tel"}
    inputs = [
        Input(f"company.{department}.{name}", autocomplete=f"section-{department} {token}", within=title)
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
                Input("company.name", autocomplete="organization"),
                Input("company.street", autocomplete="address-line1"),
                Input("company.postcode", autocomplete="postal-code"),
                Input("company.city", autocomplete="address-level2"),
                Input("company.province", autocomplete="address-level1"),
                Input("company.country", autocomplete="country-name"),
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
