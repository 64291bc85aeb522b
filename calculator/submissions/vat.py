"""Whether a VAT number looks wrong. It is only ever a hint."""

from django.conf import settings
from django.utils import translation

from calculator.sizing.sheet import Company

# Whose numbers to try when the sheet names no country that we know.
HOME_COUNTRIES = ("IT", "ES")


def looks_wrong(company: Company) -> bool:
    """Return whether the company's VAT number fails the check of its country."""
    from stdnum import vatin
    from stdnum.util import get_cc_module

    number = "".join(filter(str.isalnum, company.vat_number)).upper()
    if not number:
        return False
    if not number.isascii():
        return True
    if vatin.is_valid(number):
        return False
    if country := _country_code(company.country):
        # A country whose numbers we cannot check gets the benefit of the doubt.
        return get_cc_module(country, "vat") is not None and not vatin.is_valid(country + number)
    if company.country and not number[:2].isalpha():
        return False
    return not any(vatin.is_valid(home + number) for home in HOME_COUNTRIES)


def _country_code(country: str) -> str:
    from django_countries import countries

    if code := countries.alpha2(country.strip()):
        return str(code)
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            if code := countries.by_name(country.strip(), language=language):
                return str(code)
    return ""
