"""Bindings for values that the form spreads over several fields: a point, and a step's position for each axis."""

from typing import Any

from pydantic.fields import FieldInfo

from calculator.sheets.bindings import FieldBinding, ReviewLine, RowsBinding, Texts
from calculator.sheets.cells import Cell, NumberCell
from calculator.sheets.steps import Data, FormStep, Input, Rows
from calculator.sizing.schema import Label


def _number(label: Label, name: str) -> Cell:
    return NumberCell(FieldInfo.from_annotation(float), Input(name), label)


class PointBinding(FieldBinding):
    """[x, y, z]. An empty field beside a filled one is 0."""

    def __init__(self, step: FormStep, path: str, info: FieldInfo, spec: Input) -> None:
        super().__init__(step, path, info, spec)
        label = self.cell.label
        self.parts = {f"{path}.{i}": _number(Label(label.text, axis, label.unit), axis) for i, axis in enumerate("xyz")}

    def texts(self, value: Any) -> dict[str, str]:
        values = [*(value if isinstance(value, list) else []), None, None, None]
        return {name: cell.text(each) for (name, cell), each in zip(self.parts.items(), values, strict=False)}

    def value(self, texts: Texts) -> Any:
        values = [cell.value(texts.get(name, "")) for name, cell in self.parts.items()]
        return [each or 0 for each in values] if values != [None] * 3 else None

    def cells(self, texts: Texts) -> dict[str, Cell]:
        return {name: cell for name, cell in self.parts.items() if name in texts}

    def cell_at(self, path: str) -> Cell | None:
        return self.parts.get(path)

    def name_of(self, path: str, texts: Texts) -> str:
        return path if path in self.parts else f"{self.path}.0"

    def lines(self, value: Any, data: Data | None = None) -> list[ReviewLine]:
        in_words = (cell.in_words(each) for cell, each in zip(self.parts.values(), value or (), strict=False))
        return [ReviewLine(self.title, "; ".join(in_words))] if value else []


class KeyedRowsBinding(RowsBinding):
    """Each key of the rows' `to_mm` has a column. Fields go by its number, which outlasts a change of the name."""

    def __init__(self, step: FormStep, path: str, info: FieldInfo, rows: Rows) -> None:
        super().__init__(step, path, info, rows)
        self.keys = {f"to{number}": key for number, key in enumerate(rows.keys or ())}
        name, whole, *others = self.columns.items()
        label = whole[1].label
        own = {column: _number(Label(label.text, key[:20], label.unit), column) for column, key in self.keys.items()}
        self.columns = dict([name, *own.items(), *others])

    def texts(self, value: Any, count: int = 0) -> dict[str, str]:
        return super().texts(map(self._flat, value or []), count)

    def value(self, texts: Texts) -> Any:
        return [self._nested(row) for row in self.filled(texts).values()] or None

    def cell_at(self, path: str) -> Cell | None:
        return super().cell_at(self._field(path))

    def name_of(self, path: str, texts: Texts) -> str:
        return super().name_of(self._field(path), texts)

    def title_at(self, path: str) -> str:
        return super().title_at(self._field(path))

    def lines(self, value: Any, data: Data | None = None) -> list[ReviewLine]:
        return super().lines(map(self._flat, value or []), data)

    def _field(self, path: str) -> str:
        row, found, key = path.partition(".to_mm")
        column = next((column for column, own in self.keys.items() if key in ("", f".{own}")), "")
        return f"{row}.{column}".rstrip(".") if found else path

    def _flat(self, row: Data) -> Data:
        to_mm = row["to_mm"] if isinstance(row.get("to_mm"), dict) else {}
        return {**row, **{column: to_mm.get(key) for column, key in self.keys.items()}}

    def _nested(self, row: Data) -> Data:
        to_mm = {key: row[column] for column, key in self.keys.items() if column in row}
        return {name: value for name, value in row.items() if name not in self.keys} | (
            {"to_mm": to_mm} if to_mm else {}
        )
