"""Log lines without private links or personal data, whoever wrote them."""

import logging
import re
import traceback
from types import TracebackType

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
# Errors whose messages are about the program or the machine. Others may quote a sheet or a row of the database.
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
    """Return the text without private links, query strings and e-mail addresses.

    >>> scrub("Not Found: /private/AbC-123/report.pdf, for anna@example.com")
    'Not Found: /private/[hidden]/report.pdf, for [address]'
    """
    for pattern, replacement in _HIDDEN:
        text = pattern.sub(replacement, text)
    return text


class PrivateFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        """Return the scrubbed log line."""
        record.exc_text = None  # another formatter may have left its own, with the error's message
        return scrub(super().format(record))

    def formatException(self, ei: tuple[object, BaseException | None, TracebackType | None]) -> str:
        """Return each error's traceback and type, with its message only if that cannot be personal."""
        chain: list[BaseException] = []
        error = ei[1]
        while error is not None and error not in chain:
            chain.append(error)
            error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
        return "\nwhich led to\n".join(map(_traceback, reversed(chain)))


def _traceback(error: BaseException) -> str:
    if isinstance(error, OSError) and error.strerror:
        message = error.strerror
    elif any(kind.__name__ in _IMPERSONAL for kind in type(error).__mro__):
        message = str(error)
    else:
        message = "[hidden]"
    frames = "".join(traceback.format_tb(error.__traceback__))
    return f"Traceback (most recent call last):\n{frames}{type(error).__qualname__}: {message}"
