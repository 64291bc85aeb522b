"""One product's result, arranged for the page and the PDF. Each part is worked out when a template first asks."""

from dataclasses import dataclass
from functools import cached_property
from math import floor

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculator.reports import choice
from calculator.reports.candidates import CandidateRow, added_columns, candidate_rows, product_url, shortlist
from calculator.reports.figures_and_tables import CandidateColumn, Figure, Table
from calculator.reports.kinds import Presentation, presentation_of
from calculator.reports.margins import AMPLE, Margin, headline_of, margin_of
from calculator.reports.workshop import WorkshopDrawing
from calculator.sizing import kinds
from calculator.sizing.core import margin
from calculator.sizing.guide.result import GuideSelected
from calculator.sizing.motor.notices import motor_facts, speed_facts
from calculator.sizing.plausibility.guide import check_plate_overhang
from calculator.sizing.result import DRIVE_CHECKS, Fact, FactGroup, Notice, Part, Result, Selected
from calculator.sizing.screw.result import ScrewSelected

_HEADLINE_CHECKS = ("life", "static_safety")
_ALTERNATIVES = 3


@dataclass(frozen=True)
class Component:
    """One result of one kind: mostly the whole of it, or one part of an assembly."""

    prefix: str
    result: Result
    label: str
    name: str = ""  # what tells it from another of its kind, such as "X"
    hours_a_year: float | None = None  # where the life was asked for in years
    choice_label: str = ""  # in place of "your choice", where someone else chose the product

    @property
    def kind(self) -> kinds.Kind:
        return kinds.get(self.result.kind)

    @property
    def presentation(self) -> Presentation[Result]:
        return presentation_of(self.kind.name)

    @property
    def heading(self) -> str:
        return str(self.presentation.heading)

    @property
    def shown(self) -> Selected | None:
        return self.result.shown

    @property
    def role(self) -> str:
        """What the product is, and why it is the one shown."""
        why = pgettext("beside a noun of any gender", "recommended") if self.is_recommended else ""
        why = why or self.choice_label or _("your choice")
        why = why if self.result.selected else _("nearest to passing")
        return self.named(f"{self.kind.product} · {why}")

    def named(self, words: str) -> str:
        """Return the words with the name of its axis before them, if it has one."""
        return f"{self.name} · {words}" if self.name else words

    @property
    def is_recommended(self) -> bool:
        return self.result.selected is not None and self.result.selected.designation == self.result.recommended

    @property
    def reason(self) -> str:
        """Why a product is recommended, with its name: the one that is shown may be another."""
        reason, name = self.result.reason, self.result.recommended or ""
        return f"{name}: {reason}" if reason and name not in reason else reason

    @property
    def smallest(self) -> choice.Smallest | None:
        """The smallest product that passes, where that is another."""
        return choice.smallest_of(self.result)

    @property
    def misses(self) -> str:
        """The preferences that the product misses, in words."""
        return choice.labels(self.result, self.shown.misses if self.shown else [])

    @property
    def load_factor(self) -> str:
        """The one that was used."""
        return choice.load_factor_of(self.result)

    @cached_property
    def preferences(self) -> Table | None:
        """How the product meets each of them."""
        return choice.preferences_table(self.result)

    @property
    def url(self) -> str:
        return (
            product_url(self.shown.product.family, self.shown.designation) if self.shown and self.shown.product else ""
        )

    @property
    def parts(self) -> list[Part]:
        """What to order for it."""
        lines = self.presentation.order_lines(self.result.selected) if self.result.selected else []
        return [part.model_copy(update={"description": self.named(part.description)}) for part in lines]

    @property
    def overhangs(self) -> list[str]:
        """The sentence that says that its blocks stand out of the plate, if they do."""
        return [self.named(found.message) for found in check_plate_overhang(self.result)]

    @property
    def order_note(self) -> str:
        """What a buyer must know if this component's parts are missing from the parts list, or fail a check."""
        selected = self.result.selected
        if selected is None:
            return _("No product passes, so this is missing from the list.")
        if not selected.parts:
            return _("%(name)s has no order code here, so it is missing from the list.") % {
                "name": selected.designation
            }
        return "" if selected.passes else _("%(name)s does not pass every check.") % {"name": selected.designation}

    @cached_property
    def margins(self) -> list[Margin]:
        return [margin_of(check) for check in self.shown.checks] if self.shown else []

    @property
    def other_fails(self) -> list[str]:
        """Rules that have no figure, such as a nut's hand."""
        checked = {each.check.code for each in self.margins}
        fails = self.shown.fails if self.shown else []
        return [kinds.code_label(self.result.kind, code) for code in fails if code not in checked]

    @cached_property
    def bars(self) -> list[Margin]:
        """Life and safety, and every other check that has a limit or fails, in the customer's units."""
        checks = [each.check for each in self.margins if each.check.code in _HEADLINE_CHECKS or not each.is_open]
        in_their_units = (self.presentation.in_customer_unit(self.result, check) for check in checks)
        return [headline_of(check, self.hours_a_year) for check in in_their_units]

    @property
    def headlines(self) -> list[Margin]:
        """Life and safety, and whatever else fails."""
        return [each for each in self.bars if each.check.code in _HEADLINE_CHECKS or not each.check.passes]

    @cached_property
    def tightest(self) -> Margin | None:
        """The check with the least margin, of a product that passes."""
        check = margin.tightest(self.shown) if self.shown and self.shown.passes else None
        return margin_of(check) if check else None

    @property
    def slim_margin(self) -> str:
        """The sentence that warns of a margin under 10 %, or ""."""
        if not (self.shown and self.tightest and margin.is_slim(self.shown)):
            return ""
        words = {
            "name": _("The drive") if self.tightest.check.code in DRIVE_CHECKS else self.shown.designation,
            "percent": max(floor(100 * margin.factor_of(self.tightest.check) - 100 + 1e-9), 0),
            "check": self.tightest.check.title,
            "next": self.result.next_size,
        }
        said = _("%(name)s has a margin of only %(percent)s %% (%(check)s).")
        if self.result.next_size:
            said += " " + _("The next size is %(next)s.")
        return self.named(said % words)

    @property
    def motor(self) -> FactGroup | None:
        driven = self.result.driven
        return motor_facts(driven.motor) if isinstance(driven, GuideSelected | ScrewSelected) and driven.motor else None

    @property
    def motor_groups(self) -> list[FactGroup]:
        """What the motor must give and, if the sheet says enough, how fast it can go."""
        driven = self.result.driven
        motor = driven.motor if isinstance(driven, GuideSelected | ScrewSelected) else None
        return [group for group in (self.motor, motor and speed_facts(motor)) if group]

    @cached_property
    def facts(self) -> list[tuple[str, list[Fact]]]:
        """By their titles, without those that the answer, the checks or the inputs already give."""
        found = []
        for group in self.result.selected.facts if self.result.selected else []:
            facts = [fact for fact in group.facts if f"{group.key}.{fact.key}" not in self.presentation.repeated_facts]
            if facts and group.key != "motor":
                found.append((group.title, facts))
        return found

    @property
    def assumptions(self) -> list[Notice]:
        """One that only serves a check with ample margin does not bear on the result."""
        ample = {each.check.code for each in self.margins if margin.factor_of(each.check) > AMPLE}
        serving = self.presentation.assumptions_of_checks
        return [each for each in self.result.assumptions if serving.get(each.code) not in ample]

    @cached_property
    def drawings(self) -> list[Figure]:
        return self.presentation.drawings(self.result)

    @cached_property
    def charts(self) -> list[Figure]:
        return self.presentation.charts(self.result)

    @cached_property
    def tables(self) -> list[Table]:
        return self.presentation.tables(self.result)

    @cached_property
    def machining(self) -> WorkshopDrawing | None:
        return self.presentation.machining(self.result)

    @property
    def product_path(self) -> str:
        return self.prefix + self.result.sheet.product_key

    @property
    def is_named(self) -> bool:
        """Whether the sheet asks for one product, rather than for a recommendation."""
        return self.result.sheet.data().get(self.result.sheet.product_key) is not None

    @property
    def life_unit(self) -> str:
        return "h" if self.result.is_life_in_hours else "km"

    @cached_property
    def added_columns(self) -> list[CandidateColumn]:
        return added_columns(self.result)

    @cached_property
    def shortlist(self) -> list[CandidateRow]:
        return candidate_rows(self.result, shortlist(self.result))

    @cached_property
    def alternatives(self) -> list[CandidateRow]:
        """A shorter list, for paper."""
        return candidate_rows(self.result, shortlist(self.result, best=_ALTERNATIVES))

    @cached_property
    def others(self) -> list[tuple[str, list[CandidateRow]]]:
        """The candidates that are not on the shortlist, under their headings."""
        listed = {row.designation for row in self.shortlist}
        rows = candidate_rows(self.result, [each for each in self.result.candidates if each.designation not in listed])
        groups = (
            (_("Others that pass"), [row for row in rows if row.passes]),
            (_("Others that fail"), [row for row in rows if not row.passes]),
        )
        return [(title, group) for title, group in groups if group]

    @property
    def tally(self) -> str:
        """The sentence that says how many products were checked, and how many pass."""
        counts = {"all": len(self.result.candidates), "passing": sum(each.passes for each in self.result.candidates)}
        return _("Products checked: %(all)s. Passing: %(passing)s.") % counts
