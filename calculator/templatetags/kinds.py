from django import template

from calculator.sizing import kinds
from catalog.models import Product

register = template.Library()


@register.filter
def checked_on(product: Product) -> str:
    """The kind of sheet that can name this product, or ""."""
    return next((kind.name for kind in kinds.offered() if type(product) in kind.catalogue), "")
