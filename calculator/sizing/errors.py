"""What is wrong with a sheet, field by field."""

from collections.abc import Callable
from dataclasses import dataclass, replace

WHOLE_SHEET = "sheet"


@dataclass(frozen=True)
class FieldError:
    field: str  # a dotted path, with rows counted from 0: masses.0.kg
    message: str
    answers: tuple[str, ...] = ()  # what the field may have meant, for the form to offer


class SheetError(Exception):
    def __init__(self, *errors: FieldError) -> None:
        super().__init__("; ".join(f"{error.field}: {error.message}" for error in errors))
        self.errors = errors

    def under(self, prefix: str) -> "SheetError":
        """Return the same errors, for a sheet that stands inside another at `prefix` (such as "rail.")."""
        return SheetError(*(replace(error, field=prefix + error.field) for error in self.errors))

    def naming(self, part_at: Callable[[str], str]) -> "SheetError":
        """Return the same errors, each after the name that `part_at` gives for its field, if any."""
        named = [(part_at(error.field), error) for error in self.errors]
        return SheetError(*(replace(e, message=f"{name}: {e.message}") if name else e for name, e in named))


class NotJsonError(SheetError):
    pass


class TooLargeError(SheetError):
    pass
