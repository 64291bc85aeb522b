from django.core.management.base import BaseCommand

from catalog import withheld
from catalog.loading import load_fixtures
from catalog.models import TABLES


class Command(BaseCommand):
    help = "Add new catalogue rows and make shipped corrections. The office's edits are never undone."

    def handle(self, *args: str, **options: object) -> None:
        count = load_fixtures()
        if options["verbosity"]:
            self.stdout.write(
                f"Catalogue: {count} rows added or corrected." if count else "The catalogue is already loaded."
            )
            for table in TABLES:
                for each in withheld.differences(table):
                    values = f"{each.stored_text or '(empty)'}; shipped is {each.shipped_text or '(empty)'}"
                    self.stdout.write(f"{each.row}: {each.column} stays {values}.")
