"""A binding connects fields of the form to one path in the sheet: a value, a list of rows or a product.

Each binding is saved as one piece. A field's name in the form is its path in the sheet. Only row numbers can differ,
because blank rows are not stored.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from pydantic.fields import FieldInfo

from calculator.sheets.cells import Cell, as_list, cell_for, max_length
from calculator.sheets.steps import Data, Field, FormStep, ProductPicker, Rows, no_break
from calculator.sizing.schema import Section, label_of, section_of

Texts = Mapping[str, str]  # what the fields hold, by their names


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

    def __init__(self, step: FormStep, path: str, info: FieldInfo, spec: Field) -> None:
        self.step, self.path = step, path
        self.own_path = path.removeprefix(step.prefix)
        self.cell = cell_for(info, spec)
        self.phrase_path = ""  # where the sheet keeps what was typed for this value

    @property
    def title(self) -> str:
        """The name of the value or list."""
        return self.cell.title

    def texts(self, value: object) -> dict[str, str]:
        """Return the fields' texts for a stored value."""
        return {self.path: self.cell.text(value)}

    def value(self, texts: Texts) -> object:
        """Return what to store for the fields' texts, or None to store nothing."""
        return self.cell.value(texts.get(self.path, ""))

    def cells(self, texts: Texts) -> dict[str, Cell]:
        """Return the cells of this binding's fields among the texts, by field name."""
        return {name: cell for name in texts if name.startswith(self.path) and (cell := self.cell_at(name))}

    def cell_at(self, path: str) -> Cell | None:
        """Return the cell at a path, if it is one of this binding's."""
        return self.cell if path == self.path else None

    def name_of(self, path: str, texts: Texts) -> str:
        """Return the name of the field, row or list that shows messages about a path in the sheet."""
        return self.path

    def title_at(self, path: str) -> str:
        """Return the name of the value at a path, for people."""
        return self.title

    def lines(self, value: object, data: Data | None = None) -> list[ReviewLine]:
        """Return the value in words. With the sheet's `data`, the lines also say what it means."""
        return [ReviewLine(self.title, text)] if (text := self.cell.in_words(value)) else []


class RowsBinding(FieldBinding):
    """A list, with a column for each labelled field of its rows."""

    def __init__(self, step: FormStep, path: str, info: FieldInfo, rows: Rows) -> None:
        super().__init__(step, path, info, Field(path))
        self.rows, self.most, self.columns = rows, max_length(info), _columns(info)
        self.first_column = next(iter(self.columns))
        self.row_schema = section_of(info.annotation) or Section
        self._name = re.compile(rf"{re.escape(path)}\.(0|[1-9][0-9]{{0,2}})(?:\.(\w+))?")

    def texts(self, value: object, count: int = 0) -> dict[str, str]:
        """Return the fields' texts, with blank rows added to make at least `count`."""
        rows = [self.flat(row) for row in as_rows(value)]
        rows += [{}] * (min(count or self.rows.least, self.most) - len(rows))
        texts = {}
        for index, row in enumerate(rows):
            for name, cell in self.columns.items():
                texts[f"{self.path}.{index}.{name}"] = cell.text(row.get(name))
        return texts

    def value(self, texts: Texts) -> object:
        return [self.nested(row) for row in self.filled(texts).values()] or None

    def flat(self, row: Data) -> Data:
        """Return a stored row with one key for each column."""
        return row

    def nested(self, row: Data) -> Data:
        """Return the row to store. It is the reverse of `flat`."""
        return row

    def indices(self, names: Iterable[str]) -> list[int]:
        """Return the form's row numbers that occur among these field names."""
        rows = {name.rpartition(".")[0] for name in names if name.startswith(self.path)}
        return sorted(int(found[1]) for found in map(self._name.fullmatch, rows) if found and not found[2])

    def filled(self, texts: Texts) -> dict[int, Data]:
        """Return the values of the rows that are not blank, by their row number in the form."""
        rows = {index: _values(self.columns, f"{self.path}.{index}", texts) for index in self.indices(texts)}
        return {index: row for index, row in rows.items() if row}

    def cell_at(self, path: str) -> Cell | None:
        found = self._name.fullmatch(path)
        return self.columns.get(found[2]) if found else None

    def name_of(self, path: str, texts: Texts) -> str:
        found = self._name.fullmatch(path)
        shown = list(self.filled(texts)) if found else []
        if not found or int(found[1]) >= len(shown):
            return self.path
        row = f"{self.path}.{shown[int(found[1])]}"
        return f"{row}.{found[2]}" if found[2] in self.columns else row

    def row_title(self, index: int) -> str:
        """Return a row's heading, such as "Force 2"."""
        return str(self.rows.row_title) % {"number": index + 1}

    def title_at(self, path: str) -> str:
        found, cell = self._name.fullmatch(path), self.cell_at(path)
        if not found:
            return self.title
        row = self.row_title(int(found[1]))
        return f"{row} · {cell.title}" if cell else row

    def words(self, row: Data, data: Data | None) -> str:
        """Return what a row means, such as the way that a force points."""
        return self.rows.words(row, self.step.own(data)) if self.rows.words and data else ""

    def lines(self, value: object, data: Data | None = None) -> list[ReviewLine]:
        return [
            ReviewLine(self.row_title(index), _in_words(self.columns, self.flat(row)), self.words(row, data), wide=True)
            for index, row in enumerate(as_rows(value))
        ]

    def brief_lines(self, rows: Sequence[Data]) -> list[ReviewLine]:
        """Return each row's name and rounded figures, for rows that sizing worked out."""
        columns = {name: cell for name, cell in self.columns.items() if cell.label.symbol}
        lines = []
        for index, row in enumerate(rows):
            rounded = {name: float(f"{row[name]:.3g}") for name in columns if name in row}
            lines.append(ReviewLine(row.get("name") or self.row_title(index), _in_words(columns, rounded)))
        return lines


class ProductBinding(FieldBinding):
    """The product to check, given by its designation or by its ratings."""

    # Holds a designation that was typed beside ratings. The schema refuses the key, so neither of them wins.
    BOTH = "designation"

    def __init__(self, step: FormStep, path: str, info: FieldInfo, product: ProductPicker) -> None:
        super().__init__(step, path, info, Field(path))
        self.product, self.columns = product, _columns(info)
        self.cell = Cell(info, Field(path, help=product.help))

    def texts(self, value: object) -> dict[str, str]:
        ratings = value if isinstance(value, dict) else {self.BOTH: value}
        texts = {f"{self.path}.{name}": cell.text(ratings.get(name)) for name, cell in self.columns.items()}
        return {self.path: self.cell.text(ratings.get(self.BOTH))} | texts

    def value(self, texts: Texts) -> object:
        designation, ratings = super().value(texts), _values(self.columns, self.path, texts)
        return ratings | {self.BOTH: designation} if ratings and designation else ratings or designation

    def cell_at(self, path: str) -> Cell | None:
        if path in (self.path, f"{self.path}.{self.BOTH}"):
            return self.cell
        return self.columns.get(path.removeprefix(f"{self.path}."))

    def name_of(self, path: str, texts: Texts) -> str:
        return path if path.removeprefix(f"{self.path}.") in self.columns else self.path

    def title_at(self, path: str) -> str:
        return (self.cell_at(path) or self.cell).title

    def lines(self, value: object, data: Data | None = None) -> list[ReviewLine]:
        if not isinstance(value, dict):
            return super().lines(value, data)
        text = f"{value.get(self.BOTH) or ''}\n{_in_words(self.columns, value)}"
        return [ReviewLine(self.title, text.strip(), wide=True)]


def as_rows(value: object) -> list[Data]:
    """Return the rows of a stored list, or none for anything else."""
    return [row for row in as_list(value) if isinstance(row, dict)]


def _columns(info: FieldInfo) -> dict[str, Cell]:
    fields = (section_of(info.annotation) or Section).model_fields
    return {name: cell_for(field, Field(name)) for name, field in fields.items() if label_of(field)}


def _values(columns: Mapping[str, Cell], path: str, texts: Texts) -> Data:
    values = {}
    for name, cell in columns.items():
        if (text := texts.get(f"{path}.{name}")) and (value := cell.value(text)) is not None:
            values[name] = value
    return values


def _in_words(columns: Mapping[str, Cell], row: Data) -> str:
    parts = []
    for name, cell in columns.items():
        if row.get(name) not in (None, "", []):
            text, label = cell.in_words(row[name]), cell.label
            parts.append(no_break(f"{label.symbol} = {text}") if label.symbol else f"{label.text}: {text}")
    return "; ".join(parts)
