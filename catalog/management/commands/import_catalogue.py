import getpass
import io
import sys
from pathlib import Path

from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalog.exchange.grid import MOST_BYTES
from catalog.exchange.importing import ImportPlan, apply_import, plan_import
from catalog.exchange.problems import ImportRefusedError, TenfoldChangeError
from catalog.management.tables import BAD_INPUT, add_table_arguments, chosen_table
from common.bootstrap import ensure_database


class Command(BaseCommand):
    help = "Add and update the rows of one catalogue table from a CSV or xlsx file: all of them, or none."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        add_table_arguments(parser)
        parser.add_argument("file", metavar="FILE", help="CSV or xlsx; - reads standard input")
        parser.add_argument("--dry-run", action="store_true", help="show what would change, and change nothing")
        parser.add_argument("--confirm", action="store_true", help="accept ratings that move tenfold")
        parser.add_argument("--edition", default="", help="the catalogue edition of the added and changed products")
        parser.add_argument("--user", help="the name for the change log; your login name by default")

    def handle(self, *args: str, file: str, edition: str, user: str | None, **options: object) -> None:
        content = _read(file)
        ensure_database()
        table, maker = chosen_table(str(options["family"]), str(options["maker"]), new_maker=True)
        try:
            if options["dry_run"]:
                plan = plan_import(table, content, edition=edition, maker=maker)
            else:
                who, source = user or _login_name(), Path(file).name
                plan = apply_import(
                    table,
                    content,
                    who=who,
                    source=source,
                    edition=edition,
                    maker=maker,
                    confirmed=bool(options["confirm"]),
                )
        except ImportRefusedError as refused:
            hint = " If the figures are right, add --confirm." if isinstance(refused, TenfoldChangeError) else ""
            lines = [f"Nothing was imported.{hint}", *map(str, refused.problems)]
            raise CommandError("\n".join(lines), returncode=BAD_INPUT) from None
        self._report(plan, options)

    def _report(self, plan: ImportPlan, options: dict[str, object]) -> None:
        if not options.get("stdout") and isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")  # a stored import must not end in an encoding error
        for edit in plan.edits:
            cells = ", ".join(f"{name} {old or '(empty)'} -> {new or '(empty)'}" for name, old, new in edit.entry.cells)
            self.stdout.write(f"{edit.row}: {'' if edit.before else 'added with '}{cells}")
        for notice in [*plan.notices, *([] if options["confirm"] else plan.tenfold)]:
            self.stderr.write(str(notice))
        self.stdout.write(plan.summary + (" This was a dry run: nothing was stored." if options["dry_run"] else ""))


def _read(name: str) -> bytes:
    if name == "-":
        return sys.stdin.buffer.read(MOST_BYTES + 1)
    try:
        with Path(name).open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        raise CommandError(f"{name} cannot be read: {error.strerror}.", returncode=BAD_INPUT) from None


def _login_name() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):  # a container's user may have no name
        return "command line"
