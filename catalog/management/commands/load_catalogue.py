from typing import Any

from django.core.management.base import BaseCommand

from catalog.loading import load_fixtures


class Command(BaseCommand):
    help = "Add the shipped catalogue rows that the database lacks. Edits are never undone."

    def handle(self, *args: Any, **options: Any) -> None:
        added = load_fixtures()
        if options["verbosity"]:
            self.stdout.write(f"Catalogue: {added} rows added." if added else "The catalogue is already loaded.")
