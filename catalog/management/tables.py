"""What the export and import commands share."""

from django.core.management.base import CommandError, CommandParser

from catalog import makers, snapshot
from catalog.models import TABLES, CatalogueRow, MakersProduct

BAD_INPUT = 2
# A table of several makers also goes by the name of its file.
_FILES: dict[str, type[CatalogueRow]] = {table.fixture: table for table in TABLES if issubclass(table, MakersProduct)}


def add_table_arguments(parser: CommandParser) -> None:
    """Add the arguments that choose a table."""
    families = list(dict.fromkeys(table.filed_as() for table in TABLES))
    parser.add_argument(
        "family", type=str.lower, choices=[*families, *_FILES], metavar="FAMILY", help=", ".join(families)
    )
    parser.add_argument("--maker", default="NBS", help="NBS by default; OTHER for all other makers of a family")


def chosen_table(family: str, maker: str, *, new_maker: bool = False) -> tuple[type[CatalogueRow], str]:
    """Return the table, and the maker as the catalogue spells it. The database must be ready."""
    if maker.upper() == "NBS":
        # NBS's tables come first in a family, and SNR's supports are one of their own.
        table = _FILES.get(family) or next(table for table in TABLES if table.filed_as() == family)
        return table, table.filed_under()
    catalogue = snapshot.current()
    if found := makers.table_of(_FILES[family].family if family in _FILES else family, maker, catalogue, new=new_maker):
        return found
    known = ", ".join(
        name for table, name in makers.maker_tables(catalogue) if family in (table.filed_as(), table.fixture)
    )
    raise CommandError(f"The catalogue has {family} only of these makers: {known}.", returncode=BAD_INPUT)
