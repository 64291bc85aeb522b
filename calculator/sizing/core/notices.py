"""Warnings and assumptions. A warning never blocks, says what to do, and has a label for lists such as the queue."""

from django.utils.translation import gettext_noop

from calculator.sizing.core.symbols import RuleError
from calculator.sizing.result import Notice

WARNING_LABELS: dict[str, str] = {}  # by code, not yet translated


class WarningType:
    """A warning's code and label. Declare it beside the code that warns; below are those that several files use."""

    def __init__(self, code: str, label: str) -> None:
        if WARNING_LABELS.setdefault(code, label) != label:
            raise RuleError(f"The warning {code} has two labels: “{WARNING_LABELS[code]}” and “{label}”.")
        self.code = code

    def __call__(self, message: str, **figures: object) -> Notice:
        """Return the warning, with the figures put into its message."""
        return Notice(code=self.code, message=message % figures if figures else message)


def assumption(code: str, message: str, **figures: object) -> Notice:
    """Return an assumption, with the figures put into its message."""
    return Notice(code=code, message=message % figures if figures else message)


BRAKE = WarningType("brake", gettext_noop("Brake needed"))
CRITICAL_SPEED = WarningType("critical_speed", gettext_noop("Critical speed"))
LOAD_FACTOR_LOW = WarningType("load_factor_low", gettext_noop("Low load factor"))
NO_LOAD = WarningType("no_load", gettext_noop("No load"))
OPTION_NOT_LISTED = WarningType("option_not_listed", gettext_noop("Option not listed"))
PRELOAD_HIGH = WarningType("preload_high", gettext_noop("High preload"))
RETIRED = WarningType("retired", gettext_noop("Retired product"))
SHAFT_DEFLECTION = WarningType("shaft_deflection", gettext_noop("Shaft deflection"))
SHAFT_TOO_LONG = WarningType("shaft_too_long", gettext_noop("Long shaft"))
SHORT_STROKE = WarningType("short_stroke", gettext_noop("Short stroke"))
SPEED_HIGH = WarningType("speed_high", gettext_noop("High speed"))
STATIC_SAFETY_LOW = WarningType("static_safety_low", gettext_noop("Low static safety"))
SUPPORT_NOT_LISTED = WarningType("support_not_listed", gettext_noop("Support not listed"))
TEMPERATURE = WarningType("temperature", gettext_noop("Temperature"))
