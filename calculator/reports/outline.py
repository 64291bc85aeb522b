"""A result of any kind, arranged for the page and the PDF. Each part is worked out when a template first asks."""

from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from calculator import kinds
from calculator.reports.candidates import CandidateRow, added_columns, product_url, rows_of, shortlist
from calculator.reports.exhibits import CandidateColumn, Figure, Table
from calculator.reports.kinds import Presentation
from calculator.reports.margins import Margin, margin_of
from calculator.reports.workshop import WorkshopDrawing
from calculator.sizing.checks import reached
from calculator.sizing.result import Notice, Part, Result, Selected

_SHARED_PAGE_CHECKS = 5
_HEADLINE_CHECKS = ("life", "static_safety")


@dataclass(frozen=True)
class Component:
    """One result of one kind: mostly the whole of it, or one part of an assembly."""

    prefix: str
    result: Result
    label: str

    @property
    def kind(self) -> kinds.Kind:
        return kinds.get(self.result.kind)

    @property
    def presentation(self) -> Presentation:
        return self.kind.presentation

    @property
    def heading(self) -> str:
        return str(self.presentation.heading)

    @property
    def shown(self) -> Selected | None:
        return self.result.shown

    @property
    def role(self) -> str:
        """Why this product is the one shown."""
        if self.result.selected is None:
            return _("nearest to passing")
        return _("recommended") if self.is_recommended else _("your choice")

    @property
    def is_recommended(self) -> bool:
        return self.result.selected is not None and self.result.selected.designation == self.result.recommended

    @property
    def url(self) -> str:
        return (
            product_url(self.shown.product.family, self.shown.designation) if self.shown and self.shown.product else ""
        )

    @cached_property
    def margins(self) -> list[Margin]:
        return [margin_of(check) for check in self.shown.checks] if self.shown else []

    @property
    def other_fails(self) -> list[str]:
        """Rules that have no figure, such as a nut's hand."""
        checked = {margin.check.code for margin in self.margins}
        fails = self.shown.fails if self.shown else []
        return [kinds.code_label(self.result.kind, code) for code in fails if code not in checked]

    @property
    def headlines(self) -> list[Margin]:
        """Life and safety, and whatever else fails."""
        return [each for each in self.margins if each.check.code in _HEADLINE_CHECKS or not each.check.passes]

    @property
    def tightest(self) -> list[Margin]:
        """For a page that several components share: the headlines, and the checks with the least margin."""
        kept = sorted(self.margins, key=lambda each: (each not in self.headlines, -each.usage))
        return [each for each in self.margins if each in kept[: max(_SHARED_PAGE_CHECKS, len(self.headlines))]]

    @property
    def other_life(self) -> str:
        """The life in the unit that no check shows."""
        if self.shown is None:
            return ""
        units = {check.unit for check in self.shown.checks if check.code == "life"}
        lives = {"km": self.shown.life_km, "h": self.shown.life_h}
        return " · ".join(reached(life, unit) for unit, life in lives.items() if unit not in units and life is not None)

    @cached_property
    def drawings(self) -> list[Figure]:
        return self.presentation.drawings(self.result)

    @cached_property
    def charts(self) -> list[Figure]:
        return self.presentation.charts(self.result)

    @cached_property
    def tables(self) -> list[Table]:
        return self.presentation.tables(self.result)

    @property
    def product_path(self) -> str:
        return self.prefix + self.result.sheet.product_key

    @property
    def is_named(self) -> bool:
        """Whether the sheet asks for one product, rather than for a recommendation."""
        return getattr(self.result.sheet, self.result.sheet.product_key, None) is not None

    @cached_property
    def added_columns(self) -> list[CandidateColumn]:
        return added_columns(self.result)

    @cached_property
    def shortlist(self) -> list[CandidateRow]:
        return rows_of(self.result, shortlist(self.result))

    @cached_property
    def others(self) -> list[tuple[str, list[CandidateRow]]]:
        """The candidates that are not on the shortlist, under their headings."""
        listed = {row.designation for row in self.shortlist}
        rows = rows_of(self.result, [each for each in self.result.candidates if each.designation not in listed])
        groups = (
            (_("Others that pass"), [row for row in rows if row.passes]),
            (_("Others that fail"), [row for row in rows if not row.passes]),
        )
        return [(title, group) for title, group in groups if group]

    @property
    def tally(self) -> str:
        counts = {"all": len(self.result.candidates), "passing": sum(each.passes for each in self.result.candidates)}
        return _("Products checked: %(all)s. Passing: %(passing)s.") % counts


@dataclass(frozen=True)
class Outline:
    result: Result

    @cached_property
    def components(self) -> list[Component]:
        return [
            Component(prefix, result, kinds.part_label(self.result, prefix))
            for prefix, result in self.result.components()
        ]

    @property
    def is_combined(self) -> bool:
        return len(self.components) > 1

    @cached_property
    def sections(self) -> list[Component]:
        """The components, and then what a combined result says of them together."""
        return (
            [*self.components, Component("", self.result, kinds.part_label(self.result, ""))]
            if self.is_combined
            else self.components
        )

    @property
    def title(self) -> str:
        return str(kinds.get(self.result.kind).title)

    @cached_property
    def warning_labels(self) -> list[str]:
        labels: dict[str, StrOrPromise] = {}
        for section in self.sections:
            labels |= section.kind.code_labels
        return list(dict.fromkeys(str(labels.get(each.code, each.message)) for each in self.result.warnings))

    @cached_property
    def parts(self) -> list[tuple[Part, str]]:
        return [(part, product_url(part.family, part.designation)) for part in self.result.parts]

    @cached_property
    def machining(self) -> WorkshopDrawing | None:
        drawings = (each.presentation.machining(each.result) for each in self.components)
        return next(filter(None, drawings), None)

    @cached_property
    def catalogue_notes(self) -> list[tuple[str, str]]:
        """The catalogue's doubts and corrections on the products shown: each note once, with its product."""
        shown = (each.shown for each in self.components if each.shown)
        notes = [(each.designation, each.product.note) for each in shown if each.product]
        notes += [(part.designation or part.order_code, part.note) for part in self.result.parts]
        return list(dict.fromkeys((name, note) for name, note in notes if note))

    @cached_property
    def assumptions(self) -> list[Notice]:
        return list({each.message: each for section in self.sections for each in section.result.assumptions}.values())
