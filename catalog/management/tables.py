"""What the export and import commands share."""

from typing import Any

from django.core.management.base import CommandError, CommandParser

from catalog.models import TABLES, Row

BAD_INPUT = 2


def add_table_arguments(parser: CommandParser) -> None:
    families = list(dict.fromkeys(table.family for table in TABLES))
    makers = list(dict.fromkeys(table.filed_under() for table in TABLES))
    parser.add_argument("family", type=str.lower, choices=families, metavar="FAMILY", help=", ".join(families))
    parser.add_argument("--maker", type=str.upper, choices=makers, default="NBS", help="NBS by default")


def chosen_table(options: dict[str, Any]) -> type[Row]:
    for table in TABLES:
        # NBS's tables come first in a family, and SNR's supports are one of their own.
        if table.family == options["family"] and options["maker"] in ("NBS", table.filed_under()):
            return table
    families = ", ".join(table.family for table in TABLES if table.filed_under() == options["maker"])
    raise CommandError(f"The catalogue has only these of {options['maker']}: {families}.", returncode=BAD_INPUT)
