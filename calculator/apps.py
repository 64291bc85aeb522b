import sys

from django.apps import AppConfig
from django.conf import settings


class CalculatorConfig(AppConfig):
    name = "calculator"

    def ready(self) -> None:
        # The registry imports models, so the settings cannot check these names themselves.
        from calculator.sizing.kinds import NAMES

        if not {*settings.KINDS} <= {*NAMES}:
            sys.exit(f"Bad setting NBS_KINDS: give some of these, with commas between them: {', '.join(NAMES)}.")
