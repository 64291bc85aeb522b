"""SVG as safe markup for pages and the PDF.

Looks are attributes, because neither WeasyPrint's page CSS nor an inline style (under our CSP) reaches an SVG.
Coordinates are written here and not by templates, which would localise them.
"""

from functools import lru_cache
from html import escape

from django.utils.safestring import SafeString

from common.bidi import without_bidi_controls

INK = "#1c2733"
MUTED = "#566371"
RULE = "#c9d1d9"
TINT = "#eef2f6"
ACCENT = "#0b5cab"
FAIL = "#b3261e"
FONT = "Noto Sans, DejaVu Sans, Arial, sans-serif"


def element(tag: str, /, *children: str, **attributes: object) -> SafeString:
    """Return an element, with its text escaped. `stroke_width` becomes `stroke-width`, and `class_` `class`.

    >>> element("text", "a < b", x=12.5, text_anchor="end")
    '<text x="12.5" text-anchor="end">a &lt; b</text>'
    """
    written = "".join([_written(name, value) for name, value in attributes.items() if value is not None])
    inner = "".join([child if isinstance(child, SafeString) else _escaped(child) for child in children])
    return SafeString(f"<{tag}{written}>{inner}</{tag}>")


def drawing(width: float, height: float, description: str, *children: str) -> SafeString:
    """Return the outer `svg` element, with a description for screen readers."""
    return element(
        "svg",
        *children,
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {_attribute(width)} {_attribute(height)}",
        role="img",
        aria_label=description,
        font_family=FONT,
        class_="drawing",
    )


def number(value: float) -> str:
    """Return a coordinate with two decimals at most, the same in every language."""
    return f"{value:.2f}".rstrip("0").rstrip(".")


def _written(name: str, value: object) -> str:
    return _remembered(name, value) if isinstance(value, str | int) else _pair(name, value)


def _pair(name: str, value: object) -> str:
    return f' {name.rstrip("_").replace("_", "-")}="{_attribute(value)}"'


# Colours, anchors and the like come by the thousand.
_remembered = lru_cache(maxsize=512, typed=True)(_pair)


def _escaped(value: object) -> str:
    return escape(without_bidi_controls(str(value)))


def _attribute(value: object) -> str:
    return number(value) if isinstance(value, float) else _escaped(value)
