"""What is wrong with a sheet, field by field."""

from dataclasses import dataclass

WHOLE_SHEET = "sheet"


@dataclass(frozen=True)
class FieldError:
    field: str  # a dotted path, with rows counted from 0: masses.0.kg
    message: str


class SheetError(Exception):
    def __init__(self, *errors: FieldError) -> None:
        super().__init__("; ".join(f"{error.field}: {error.message}" for error in errors))
        self.errors = errors

    def under(self, prefix: str) -> "SheetError":
        """The same errors, for a sheet that stands inside another at `prefix` (such as "rail.")."""
        return SheetError(*(FieldError(prefix + error.field, error.message) for error in self.errors))


class NotJsonError(SheetError):
    pass


class TooLargeError(SheetError):
    pass
