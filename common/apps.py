from django.apps import AppConfig


class CommonConfig(AppConfig):
    name = "common"

    def ready(self) -> None:
        """Connect the signal receivers."""
        from common import database  # noqa: F401
