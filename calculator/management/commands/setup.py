from django.core.management.base import BaseCommand
from django.db import connection

from common.bootstrap import ensure_database


class Command(BaseCommand):
    help = "Migrate the database and load the catalogue. `serve` and `size` do this by themselves."

    def handle(self, *args: object, **options: object) -> None:
        ensure_database()
        self.stdout.write(f"The {connection.display_name} database {connection.settings_dict['NAME']} is ready.")
