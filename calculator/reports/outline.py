"""A result of any kind, arranged for the page and the PDF. Each part is worked out when a template first asks."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby

from calculator.reports.candidates import product_url
from calculator.reports.component import Component
from calculator.reports.figures_and_tables import Figure
from calculator.reports.inputs import Inputs, inputs_used
from calculator.reports.workshop import WorkshopDrawing
from calculator.sizing import kinds
from calculator.sizing.core import verdict
from calculator.sizing.paths import value_at
from calculator.sizing.plausibility import unusual_values
from calculator.sizing.result import Notice, Part, Result
from calculator.sizing.schema import HOURS_A_YEAR, field_at, label_of


@dataclass(frozen=True)
class Outline:
    result: Result
    choice_labels: Mapping[str, str] = field(default_factory=dict)  # by prefix: see `Component.choice_label`

    @cached_property
    def components(self) -> list[Component]:
        """Each result that selects one product."""
        name_of, found = kinds.get(self.result.kind).part_name, list[Component]()
        for prefix, result in self.result.components():
            name = prefix and name_of(self.result, prefix)
            # A screw takes the life of its axis's rails.
            year_h = _hours_a_year(result) or next((each.hours_a_year for each in found if each.name == name), None)
            label, choice_label = kinds.part_label(self.result, prefix), self.choice_labels.get(prefix, "")
            found.append(Component(prefix, result, label, name, year_h, choice_label))
        return found

    @property
    def is_combined(self) -> bool:
        return len(self.components) > 1

    @cached_property
    def whole(self) -> Component:
        """What a combined result says of its components together."""
        return Component("", self.result, kinds.part_label(self.result, ""))

    @cached_property
    def axes(self) -> dict[str, list[Component]]:
        """The components of each axis, where the result is of a machine that is drawn whole."""
        named = groupby(self.components, lambda each: each.name) if self.whole.presentation.draws_all_axes else ()
        return {name: list(own) for name, own in named}

    @cached_property
    def sections(self) -> list[Component]:
        """The components in the order of the report, with the whole where there are several."""
        if self.axes:
            return [self.whole, *self.components]
        return [*self.components, self.whole] if self.is_combined else self.components

    @property
    def title(self) -> str:
        return str(kinds.get(self.result.kind).title)

    @cached_property
    def designations(self) -> set[str]:
        """Those that the verdict may name."""
        names = {each.shown.designation for each in self.components if each.shown}
        for each in self.components:
            names |= set(filter(None, (each.result.recommended, each.result.smallest, each.result.next_size)))
        return names

    @property
    def not_checked(self) -> str:
        """The sentence that lists what the products' passes do not cover, or ""."""
        left_out = [words for each in self.components if each.shown for words in each.shown.unchecked]
        return verdict.not_checked(list(dict.fromkeys(left_out))) if left_out else ""

    @property
    def short_verdict(self) -> str:
        """The verdict without the reasons for the recommendations."""
        text = self.result.verdict
        for each in self.components:
            text = text.replace(f" {each.result.reason}", "") if each.result.reason else text
        return text

    @cached_property
    def picture(self) -> Figure | None:
        """The drawing that opens the result."""
        return self.whole.presentation.picture(self.result)

    @cached_property
    def warning_labels(self) -> list[str]:
        """A short label for each kind of warning."""
        return list(dict.fromkeys(kinds.code_label(self.result.kind, each.code) for each in self.result.warnings))

    @cached_property
    def parts(self) -> list[tuple[Part, str]]:
        """What to order, each with the address of its page in the catalogue."""
        return [(part, product_url(part.family, part.designation)) for each in self.components for part in each.parts]

    @cached_property
    def unusual_values(self) -> list[str]:
        """One line for each kind of unusual value, with the inputs that have it."""
        places: dict[str, list[str]] = {}
        for found in unusual_values(self.result.sheet.data()):
            places.setdefault(found.message, []).append(self._input_name(found.path))
        return [f"{'; '.join(names)}: {message}" for message, names in places.items()]

    @cached_property
    def overhangs(self) -> list[str]:
        """One line for each plate that its blocks stand out of. With one, a pass is no plain pass."""
        return [line for each in self.components for line in each.overhangs]

    def _input_name(self, path: str) -> str:
        """Such as "X · Masses 2 · Height"."""
        axis = next((each for each in self.components if each.name and path.startswith(each.prefix)), None)
        names, keys = [axis.name] if axis else [], path.split(".")
        for count in range(axis.prefix.count(".") + 1 if axis else 1, len(keys) + 1):
            key, info = keys[count - 1], field_at(type(self.result.sheet), ".".join(keys[:count]))
            if info and (label := label_of(info)):
                names.append(str(label.text))
            else:  # the number of a row, or the name of an axis in a step
                names.append(f"{names.pop()} {int(key) + 1 if key.isdecimal() else key}" if names else key)
        return " · ".join(names)

    @property
    def has_facts(self) -> bool:
        return any(each.facts for each in self.sections)

    @cached_property
    def machined(self) -> list[Component]:
        """The components that have a drawing for the workshop."""
        return [each for each in self.components if each.machining]

    @property
    def machining(self) -> WorkshopDrawing | None:
        return self.machined[0].machining if self.machined else None

    @cached_property
    def catalogue_notes(self) -> list[tuple[str, str]]:
        """The catalogue's doubts and corrections on the products shown: each note once, with its product."""
        return list(dict.fromkeys((name, note) for name, note, _is_aside in self._notes))

    @cached_property
    def to_confirm(self) -> list[str]:
        """The products with a doubt on a figure that the result rests on."""
        return list(dict.fromkeys(name for name, _note, aside in self._notes if not aside))

    @cached_property
    def _notes(self) -> list[tuple[str, str, bool]]:
        notes = {
            (each.designation, each.product.note): each.product.note_is_aside
            for each in (component.shown for component in self.components)
            if each and each.product
        }
        for part in self.result.parts:
            key = part.designation or part.order_code, part.note
            notes[key] = notes.get(key, False) or part.note_is_aside  # an older result says it only of its parts
        return [(name, note, aside) for (name, note), aside in notes.items() if note]

    @property
    def inputs_in_tables(self) -> list[str]:
        """The paths of the sheet's lists that a component's own table gives in full."""
        shown = [each for each in self.components if each.shown]
        return [each.prefix + path for each in shown for path in each.presentation.inputs_in_tables]

    @cached_property
    def inputs(self) -> Inputs:
        return inputs_used(self.result, without=self.inputs_in_tables)

    @cached_property
    def assumptions(self) -> list[Notice]:
        """Each assumption once, with the axes that it holds for unless it holds for all."""
        of_parts = {each.message for part in self.components for each in part.result.assumptions}
        of_whole = [each for each in self.result.assumptions if each.message not in of_parts]
        axes: dict[Notice, dict[str, None]] = {}
        for part in self.components:
            for each in part.assumptions:
                axes.setdefault(each, {})[part.name] = None
        kept = [_of_axes(each, [*names] if len(names) < len(self.axes) else []) for each, names in axes.items()]
        return list({each.message: each for each in kept + of_whole}.values())


def _of_axes(notice: Notice, names: list[str]) -> Notice:
    return notice.model_copy(update={"message": f"{', '.join(names)}: {notice.message}"}) if names else notice


def _hours_a_year(result: Result) -> float | None:
    text = value_at(result.sheet.model_dump(include={"requirements"}), f"requirements.as_typed.{HOURS_A_YEAR}") or ""
    return float(text) if re.fullmatch(r"[1-9][0-9]{0,3}(\.[0-9]+)?", text) else None
