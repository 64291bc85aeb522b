"""Bindings for values that the form spreads over several fields: a point, and a step's position for each axis."""

from pydantic.fields import FieldInfo

from calculator.sheets.bindings import FieldBinding, ReviewLine, RowsBinding, Texts
from calculator.sheets.cells import Cell, NumberCell, as_list
from calculator.sheets.steps import Data, Field, FormStep, Rows
from calculator.sizing.schema import Label


def _part_of(whole: Cell, symbol: str, name: str) -> Cell:
    label = Label(whole.label.text, symbol, whole.label.unit)
    return NumberCell(FieldInfo.from_annotation(float), Field(name), label)


class PointBinding(FieldBinding):
    """A point [x, y, z]. An empty field beside a filled one is 0."""

    def __init__(self, step: FormStep, path: str, info: FieldInfo, spec: Field) -> None:
        super().__init__(step, path, info, spec)
        self.parts = {f"{path}.{index}": _part_of(self.cell, axis, axis) for index, axis in enumerate("xyz")}

    def texts(self, value: object) -> dict[str, str]:
        values = [*as_list(value), None, None, None]
        return {name: cell.text(each) for (name, cell), each in zip(self.parts.items(), values, strict=False)}

    def value(self, texts: Texts) -> object:
        values = [cell.value(texts.get(name, "")) for name, cell in self.parts.items()]
        return [each or 0 for each in values] if values != [None] * 3 else None

    def cell_at(self, path: str) -> Cell | None:
        return self.parts.get(path)

    def name_of(self, path: str, texts: Texts) -> str:
        return path if path in self.parts else f"{self.path}.0"

    def lines(self, value: object, data: Data | None = None) -> list[ReviewLine]:
        words = (cell.in_words(each) for cell, each in zip(self.parts.values(), as_list(value), strict=False))
        return [ReviewLine(self.title, "; ".join(words))] if value else []


class KeyedRowsBinding(RowsBinding):
    """A machine's steps. Each axis in `to_mm` has a column, whose number stays the same when the axis is renamed."""

    def __init__(self, step: FormStep, path: str, info: FieldInfo, rows: Rows) -> None:
        super().__init__(step, path, info, rows)
        self.keys = {f"to{number}": key for number, key in enumerate(rows.keys or ())}
        name, (_key, to_mm), *others = self.columns.items()
        positions = [(column, _part_of(to_mm, key[:20], column)) for column, key in self.keys.items()]
        self.columns = dict([name, *positions, *others])

    def flat(self, row: Data) -> Data:
        to_mm = row["to_mm"] if isinstance(row.get("to_mm"), dict) else {}
        return row | {column: to_mm.get(key) for column, key in self.keys.items()}

    def nested(self, row: Data) -> Data:
        to_mm = {key: row[column] for column, key in self.keys.items() if column in row}
        others = {name: value for name, value in row.items() if name not in self.keys}
        return others | {"to_mm": to_mm} if to_mm else others

    def cell_at(self, path: str) -> Cell | None:
        return super().cell_at(self._field(path))

    def name_of(self, path: str, texts: Texts) -> str:
        return super().name_of(self._field(path), texts)

    def title_at(self, path: str) -> str:
        return super().title_at(self._field(path))

    def _field(self, path: str) -> str:
        row, found, key = path.partition(".to_mm")
        if not found:
            return path
        column = next((column for column, own in self.keys.items() if key in ("", f".{own}")), "")
        return f"{row}.{column}".rstrip(".")
