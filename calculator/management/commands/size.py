import json
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.utils import translation
from django.utils.translation import gettext as _

from calculator.sizing import kinds, service
from calculator.sizing.errors import WHOLE_SHEET, FieldError, SheetError
from calculator.sizing.facts import reached
from calculator.sizing.json_file import MAX_BYTES
from calculator.sizing.motor.notices import motor_facts
from calculator.sizing.result import Result
from common.bootstrap import ensure_database
from common.refusals import TryLaterError


class Command(BaseCommand):
    help = "Size a data sheet. Bad input exits with 2, and one line for each error on standard error."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("sheet", metavar="SHEET.json", help="the sheet, or - for standard input")
        parser.add_argument("--json", action="store_true", help="print the whole result as JSON")
        parser.add_argument("--pdf", metavar="OUT.pdf", type=Path, help="write the report too")
        parser.add_argument("--dxf", metavar="OUT.dxf", type=Path, help="write the drawing for CAD too")
        parser.add_argument(
            "--drawing", choices=["ends", "holes"], help="for --dxf: a screw's ends (default), or the rails' holes"
        )
        parser.add_argument("--language", choices=[code for code, _name in settings.LANGUAGES], default="en")

    def handle(
        self,
        *args: object,
        sheet: str,
        pdf: Path | None,
        dxf: Path | None,
        drawing: str | None,
        language: str,
        **options: object,
    ) -> None:
        with translation.override(language):
            try:
                validated = service.read(_content(sheet))
                ensure_database()
                result = service.size(validated)
            except SheetError as failure:
                for error in failure.errors:
                    self.stderr.write(_one_line(f"{error.field}: {error.message}"))
                sys.exit(2)
            self.stdout.write(_json(result) if options["json"] else "\n".join(_summary(result)))
            if pdf:
                _write_report(result, pdf)
            if dxf:
                _write_drawing(result, dxf, drawing)


def _content(name: str) -> bytes:
    if name == "-":
        return sys.stdin.buffer.read(MAX_BYTES + 1)
    try:
        with Path(name).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        message = _("The file %(name)s cannot be read: %(reason)s.") % {"name": name, "reason": error.strerror}
        raise SheetError(FieldError(WHOLE_SHEET, message)) from None


def _write_report(result: Result, path: Path) -> None:
    # Imported here: most runs make no PDF, and start-up time counts.
    from calculator.reports.pdf import render_pdf
    from calculator.reports.stamp import Stamp

    try:
        path.write_bytes(render_pdf(result, Stamp.preliminary(result)))
    except TryLaterError as error:
        raise CommandError(error.message) from None
    except OSError as error:
        raise CommandError(f"--pdf: {path}: {error.strerror}", returncode=2) from None


def _write_drawing(result: Result, path: Path, drawing: str | None) -> None:
    from calculator.reports.dxf import NoDrawingError, render_dxf
    from calculator.reports.stamp import Stamp

    try:
        path.write_bytes(render_dxf(result, Stamp.preliminary(result), drawing))
    except NoDrawingError as error:
        raise CommandError(f"--dxf: {error.message}", returncode=2) from None
    except OSError as error:
        raise CommandError(f"--dxf: {path}: {error.strerror}", returncode=2) from None


def _json(result: Result) -> str:
    """Return the result in ASCII, which is the same JSON whatever the terminal's encoding."""
    return json.dumps(result.model_dump(mode="json"), indent=2)


def _summary(result: Result) -> Iterator[str]:
    from calculator.reports.outline import Outline  # here, because --json needs none of the reports

    outline = Outline(result)
    yield from map(_one_line, [result.verdict, *outline.overhangs])
    for prefix, component in result.components():
        if selected := component.selected:
            rows = {
                _("Order code"): selected.order_code,
                _("Nominal life"): " · ".join(
                    dict.fromkeys((reached(selected.life_km, "km"), reached(selected.life_h, "h")))
                ),
                _("Static safety factor"): component.has_static_safety and reached(selected.static_safety),
                _("Catalogue note"): selected.product and selected.product.note,
            }
            if motor := getattr(selected, "motor", None):
                rows |= {" · ".join((_("Motor"), fact.label)): fact.text for fact in motor_facts(motor).facts}
            axis = prefix and kinds.get(result.kind).part_name(result, prefix)
            yield "\n" + _one_line(" · ".join(filter(None, (axis, selected.designation))))
            yield from (f"  {label}: {text}" for label, text in rows.items() if text)
    if result.parts:
        yield "\n" + _("Parts list")
        yield from (
            _one_line(f"  {part.quantity} × {part.order_code or '–'}: {part.description}") for part in result.parts
        )
        yield from (_one_line(f"  {each.label}: {each.order_note}") for each in outline.components if each.order_note)
    if outline.unusual_values:
        yield "\n" + _("Unusual values, used as they were given:")
        yield from (_one_line(f"  {line}") for line in outline.unusual_values)
    for warning in result.warnings:
        yield "\n" + _("Warning") + f" ({warning.code}): {_one_line(warning.message)}"


def _one_line(text: str) -> str:
    """Escape control characters, so that a name from the sheet cannot break the line or steer the terminal."""
    return "".join(sign if sign.isprintable() or sign == "\xa0" else ascii(sign)[1:-1] for sign in text)
