from dataclasses import dataclass

from django.utils.translation import gettext as _


@dataclass(frozen=True)
class ImportProblem:
    """Lines count from 1, as an editor or a spreadsheet shows them. Line 0 is the file as a whole."""

    message: str
    line: int = 0
    column: str = ""

    def __str__(self) -> str:
        if self.column:
            return _("Line %(line)d, column %(column)s: %(message)s") % vars(self)
        return _("Line %(line)d: %(message)s") % vars(self) if self.line else self.message


class ImportRefusedError(Exception):
    """The file is not imported, and nothing has changed."""

    def __init__(self, *problems: ImportProblem) -> None:
        super().__init__(*problems)
        self.problems = problems


class TenfoldChangeError(ImportRefusedError):
    """The file is valid, but someone must confirm ratings that move tenfold."""


def refusal(message: str, line: int = 0) -> ImportRefusedError:
    """Return the error for a file with one problem."""
    return ImportRefusedError(ImportProblem(message, line))
