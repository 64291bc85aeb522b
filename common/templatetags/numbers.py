"""Template filters for `common.formats`. A value that is not there shows as a dash."""

from django import template

from common import formats

register = template.Library()
MISSING = "–"


@register.filter
def figure(value: float | None, digits: int = 3) -> str:
    """Return the value rounded to significant digits."""
    return formats.figure(value, digits) if isinstance(value, int | float) else MISSING


@register.filter
def floored(value: float | None, digits: int = 3) -> str:
    """Return the value rounded down to significant digits."""
    return formats.floored(value, digits) if isinstance(value, int | float) else MISSING


@register.filter
def ceiled(value: float | None, digits: int = 3) -> str:
    """Return the value rounded up to significant digits."""
    return formats.ceiled(value, digits) if isinstance(value, int | float) else MISSING


@register.filter
def exact(value: float | None) -> str:
    """Return the value without rounding."""
    return formats.exact(value) if isinstance(value, int | float) else MISSING
