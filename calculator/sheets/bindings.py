"""What a step asks for, tied to the schema: a value, a list of rows or a product. Each is saved as one piece.

A field's name in the form is its path in the sheet. Only rows can differ, since blank ones are not stored.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from pydantic.fields import FieldInfo

from calculator.sheets.cells import Cell, cell_for, most_rows
from calculator.sheets.steps import Data, FormStep, Input, ProductPicker, Rows, no_break
from calculator.sizing.schema import Section, label_of, section_of

Texts = Mapping[str, str]


@dataclass(frozen=True)
class ReviewLine:
    """A value in words, for the review."""

    title: str
    text: str
    meaning: str = ""
    wide: bool = False
    inherited: bool = False


class FieldBinding:
    """One value. Lists and products build on it."""

    def __init__(self, step: FormStep, path: str, info: FieldInfo, spec: Input) -> None:
        self.step, self.path = step, path
        self.own_path = path.removeprefix(step.prefix)
        self.cell = cell_for(info, spec)
        self.phrase_path = ""  # where the sheet keeps what was typed for this value

    @property
    def title(self) -> str:
        return self.cell.title

    def texts(self, value: Any) -> dict[str, str]:
        """The fields' texts for a stored value."""
        return {self.path: self.cell.text(value)}

    def value(self, texts: Texts) -> Any:
        """What to store for the fields' texts. None: nothing."""
        return self.cell.value(texts.get(self.path, ""))

    def cells(self, texts: Texts) -> dict[str, Cell]:
        """The fields among the texts that are this binding's, by name."""
        return {self.path: self.cell} if self.path in texts else {}

    def cell_at(self, path: str) -> Cell | None:
        return self.cell if path == self.path else None

    def name_of(self, path: str, texts: Texts) -> str:
        """Where in the form something said of a path belongs."""
        return self.path

    def title_at(self, path: str) -> str:
        return self.title

    def lines(self, value: Any, data: Data | None = None) -> list[ReviewLine]:
        """With the sheet's `data`, also what the value means."""
        return [ReviewLine(self.title, text)] if (text := self.cell.in_words(value)) else []


class RowsBinding(FieldBinding):
    def __init__(self, step: FormStep, path: str, info: FieldInfo, rows: Rows) -> None:
        super().__init__(step, path, info, Input(path, follow=rows.follow))
        self.rows, self.most, self.columns = rows, most_rows(info), _columns(info)
        self._name = re.compile(rf"{re.escape(path)}\.(0|[1-9][0-9]{{0,2}})(?:\.(\w+))?")

    def texts(self, value: Any, count: int = 0) -> dict[str, str]:
        rows = list(value or [])
        rows += [{}] * (min(count or self.rows.least, self.most) - len(rows))
        return {
            f"{self.path}.{index}.{name}": cell.text(row.get(name))
            for index, row in enumerate(rows)
            for name, cell in self.columns.items()
        }

    def value(self, texts: Texts) -> Any:
        return list(self.filled(texts).values()) or None

    def indices(self, texts: Iterable[str]) -> list[int]:
        own = (name for name in texts if name.startswith(self.path))
        return sorted({int(found[1]) for found in map(self._name.fullmatch, own) if found})

    def filled(self, texts: Texts) -> dict[int, dict[str, Any]]:
        """The rows that are not blank, by their index in the form."""
        rows = {index: _values(self.columns, f"{self.path}.{index}", texts) for index in self.indices(texts)}
        return {index: row for index, row in rows.items() if row}

    def cells(self, texts: Texts) -> dict[str, Cell]:
        return {name: cell for name in texts if name.startswith(self.path) and (cell := self.cell_at(name))}

    def cell_at(self, path: str) -> Cell | None:
        found = self._name.fullmatch(path)
        return self.columns.get(found[2]) if found else None

    def name_of(self, path: str, texts: Texts) -> str:
        found = self._name.fullmatch(path)
        shown = (index for index in self.indices(texts) if _values(self.columns, f"{self.path}.{index}", texts))
        index = next((index for stored, index in enumerate(shown) if found and stored == int(found[1])), None)
        if not found or index is None:
            return self.path
        return f"{self.path}.{index}" + (f".{found[2]}" if found[2] in self.columns else "")

    def row_title(self, index: int) -> str:
        return str(self.rows.row_title) % {"number": index + 1}

    def title_at(self, path: str) -> str:
        found, cell = self._name.fullmatch(path), self.cell_at(path)
        if not found:
            return self.title
        row = self.row_title(int(found[1]))
        return f"{row} · {cell.title}" if cell else row

    def words(self, row: Data, data: Data | None) -> str:
        return self.rows.words(row, self.step.own(data)) if self.rows.words and data else ""

    def lines(self, value: Any, data: Data | None = None) -> list[ReviewLine]:
        return [
            ReviewLine(self.row_title(index), _in_words(self.columns, row), self.words(row, data), wide=True)
            for index, row in enumerate(value or [])
        ]

    def in_brief(self, rows: list[Data]) -> list[ReviewLine]:
        """Rows that were worked out: each one's name, and its figures rounded."""
        columns = {name: cell for name, cell in self.columns.items() if cell.label.symbol}
        figures = ({name: float(f"{row[name]:.3g}") for name in columns if name in row} for row in rows)
        return [
            ReviewLine(row.get("name") or self.row_title(index), _in_words(columns, rounded))
            for index, (row, rounded) in enumerate(zip(rows, figures, strict=True))
        ]


class ProductBinding(FieldBinding):
    # Holds a designation that was typed beside ratings. The schema refuses the key, so neither of them wins.
    BOTH = "designation"

    def __init__(self, step: FormStep, path: str, info: FieldInfo, product: ProductPicker) -> None:
        super().__init__(step, path, info, Input(path))
        self.product, self.columns = product, _columns(info)
        self.cell = Cell(info, Input(path, help=product.help))

    def texts(self, value: Any) -> dict[str, str]:
        ratings = value if isinstance(value, dict) else {self.BOTH: value}
        texts = {f"{self.path}.{name}": cell.text(ratings.get(name)) for name, cell in self.columns.items()}
        return {self.path: self.cell.text(ratings.get(self.BOTH))} | texts

    def value(self, texts: Texts) -> Any:
        designation, ratings = super().value(texts), _values(self.columns, self.path, texts)
        return ratings | {self.BOTH: designation} if ratings and designation else ratings or designation

    def cells(self, texts: Texts) -> dict[str, Cell]:
        return {name: cell for name in self.texts(None) if name in texts and (cell := self.cell_at(name))}

    def cell_at(self, path: str) -> Cell | None:
        if path in (self.path, f"{self.path}.{self.BOTH}"):
            return self.cell
        return self.columns.get(path.removeprefix(f"{self.path}."))

    def name_of(self, path: str, texts: Texts) -> str:
        return path if path.removeprefix(f"{self.path}.") in self.columns else self.path

    def title_at(self, path: str) -> str:
        return (self.cell_at(path) or self.cell).title

    def lines(self, value: Any, data: Data | None = None) -> list[ReviewLine]:
        if not isinstance(value, dict):
            return super().lines(value, data)
        return [
            ReviewLine(self.title, f"{value.get(self.BOTH) or ''}\n{_in_words(self.columns, value)}".strip(), wide=True)
        ]

    def both_given(self) -> str:
        return _("Give a designation or ratings, not both. Empty one of them.")


def _columns(info: FieldInfo) -> dict[str, Cell]:
    fields = (section_of(info.annotation) or Section).model_fields
    return {name: cell_for(field, Input(name)) for name, field in fields.items() if label_of(field)}


def _values(columns: Mapping[str, Cell], path: str, texts: Texts) -> dict[str, Any]:
    values = {name: cell.value(texts.get(f"{path}.{name}", "")) for name, cell in columns.items()}
    return {name: value for name, value in values.items() if value is not None}


def _in_words(columns: Mapping[str, Cell], row: Data) -> str:
    given = ((cell, cell.in_words(row[name])) for name, cell in columns.items() if row.get(name) not in (None, "", []))
    return "; ".join(
        no_break(f"{cell.label.symbol} = {text}") if cell.label.symbol else f"{cell.label.text}: {text}"
        for cell, text in given
    )
