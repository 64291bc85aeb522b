"""Log lines without private links or personal data, whoever wrote them."""

import logging
import re
import traceback
from typing import Any

_HIDDEN = [
    # The secrets in the site's own paths, whole or cut short.
    (
        re.compile(r"((?:/|%2F)(?:sheet|private|reset)(?:/|%2F))(?:[\w-]{1,14}/(?=\w+-))?[\w-]+", re.ASCII),
        r"\1[hidden]",
    ),
    # The same secrets in a mistyped path.
    (re.compile(r"(?<=/)(?=[\w-]*[A-Z])(?=[\w-]*[a-z])[\w-]{24,}", re.ASCII), "[hidden]"),
    # Query strings: the office's searches, and where to go after signing in.
    (re.compile(r"\?[\w%-]+=\S*"), "?[hidden]"),
    (re.compile(r"(?<![\w.+-])[\w.+-]+(?:@|%40)[\w-]+(?:\.[\w-]+)+"), "[address]"),
]
# Errors whose words are about the program or the machine. Others may quote a sheet or a row of the database.
_IMPERSONAL = {
    "AttributeError",
    "ImportError",
    "ImproperlyConfigured",
    "IndexError",
    "InterfaceError",
    "NameError",
    "OperationalError",
    "TemplateDoesNotExist",
    "TemplateSyntaxError",
    "TypeError",
    "ZeroDivisionError",
}


def scrub(text: str) -> str:
    """
    >>> scrub("Not Found: /private/AbC-123/report.pdf, for anna@example.com")
    'Not Found: /private/[hidden]/report.pdf, for [address]'
    """
    for pattern, replacement in _HIDDEN:
        text = pattern.sub(replacement, text)
    return text


class Formatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        record.exc_text = None  # another formatter may have left its own, with the error's words
        return scrub(super().format(record))

    def formatException(self, ei: Any) -> str:
        """Where each error of the chain arose and its type, but its words only if they cannot be personal."""
        chain: list[BaseException] = []
        error = ei[1]
        while error is not None and error not in chain:
            chain.append(error)
            error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
        return "\nwhich led to\n".join(map(_traceback, reversed(chain)))


def _traceback(error: BaseException) -> str:
    if isinstance(error, OSError) and error.strerror:
        words = error.strerror
    elif any(kind.__name__ in _IMPERSONAL for kind in type(error).__mro__):
        words = str(error)
    else:
        words = "[hidden]"
    frames = "".join(traceback.format_tb(error.__traceback__))
    return f"Traceback (most recent call last):\n{frames}{type(error).__qualname__}: {words}"
