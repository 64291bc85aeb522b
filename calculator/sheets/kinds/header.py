"""The paper's header, which every kind of sheet starts with."""

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.sheets.steps import Ask, Group, Step


def _contact(department: str, title: StrOrPromise, *, folded: bool) -> Group:
    tokens = {"person": "name", "email": "email", "phone": "tel", "fax": "fax tel"}
    asks = [
        Ask(f"company.{department}.{name}", autocomplete=f"section-{department} {token}", within=title)
        for name, token in tokens.items()
    ]
    return Group(title, asks, folded=folded)


COMPANY = Step(
    "company",
    _("Company and project"),
    intro=_("This goes at the head of the report. You can see a result without it, and come back later."),
    optional=True,
    groups=[
        Group(
            _("Company"),
            [
                Ask("company.name", autocomplete="organization"),
                Ask("company.street", autocomplete="address-line1"),
                Ask("company.postcode", autocomplete="postal-code"),
                Ask("company.city", autocomplete="address-level2"),
                Ask("company.province", autocomplete="address-level1"),
                Ask("company.country", autocomplete="country-name"),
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
