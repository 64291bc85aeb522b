"""Template filters for `common.formats`. A value that is not there shows as a dash."""

from django import template

from common import formats

register = template.Library()
MISSING = "–"


@register.filter
def figure(value: float | None, digits: int = 3) -> str:
    return formats.figure(value, digits) if isinstance(value, int | float) else MISSING


@register.filter
def floored(value: float | None, digits: int = 3) -> str:
    return formats.floored(value, digits) if isinstance(value, int | float) else MISSING


@register.filter
def ceiled(value: float | None, digits: int = 3) -> str:
    return formats.ceiled(value, digits) if isinstance(value, int | float) else MISSING


@register.filter
def exact(value: float | None) -> str:
    return formats.exact(value) if isinstance(value, int | float) else MISSING
