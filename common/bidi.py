"""Keeps Unicode's bidirectional controls out of what we show. One U+202E in a name mirrors all text after it.

They are removed on the way out, so stored sheets stay as they are. Arabic and Hebrew need none to read correctly.
"""

import re
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase

_CONTROLS = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
_ANY_CONTROL = re.compile(f"[{_CONTROLS}]")
_ANY_CONTROL_IN_UTF_8 = re.compile("|".join(_CONTROLS).encode())
_FIELD_VALUE_OR_CONTROL = re.compile(f'( value="[^"]*")|[{_CONTROLS}]')


def without_bidi_controls(text: str) -> str:
    r"""Return the text without the invisible characters that change the direction of writing.

    >>> without_bidi_controls("Acme\u202e: RSC 15")
    'Acme: RSC 15'
    """
    return _ANY_CONTROL.sub("", text)


def middleware(get_response: Callable[[HttpRequest], HttpResponseBase]) -> Callable[[HttpRequest], HttpResponseBase]:
    """Remove the controls from every page. A field's value keeps them: it is posted back, and affects no other text."""

    def respond(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        is_page = response.get("Content-Type", "").startswith("text/html")
        if is_page and isinstance(response, HttpResponse) and _ANY_CONTROL_IN_UTF_8.search(response.content):
            response.content = _FIELD_VALUE_OR_CONTROL.sub(r"\1", response.text)
        return response

    return respond
