import io
import sys

from django.core.management.base import BaseCommand, CommandParser

from catalog.exchange.exporting import export_csv
from catalog.management.tables import add_table_arguments, chosen_table
from common.bootstrap import ensure_database


class Command(BaseCommand):
    help = "Write one catalogue table as CSV (UTF-8) to standard output."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        add_table_arguments(parser)
        parser.add_argument("--all-columns", action="store_true", help="add the edition and whether it is retired")

    def handle(self, *args: str, family: str, maker: str, all_columns: bool, **options: object) -> None:
        ensure_database()
        table, maker = chosen_table(family, maker)
        if not options.get("stdout") and isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", newline="")  # the same bytes in every locale
        self.stdout.write(export_csv(table, extra=all_columns, maker=maker), ending="")
