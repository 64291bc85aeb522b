from dataclasses import dataclass

from django.utils.translation import gettext as _


@dataclass(frozen=True)
class Problem:
    """Lines count from 1, as an editor or a spreadsheet shows them. Line 0 is the file as a whole."""

    message: str
    line: int = 0
    column: str = ""

    def __str__(self) -> str:
        if self.column:
            return _("Line %(line)d, column %(column)s: %(message)s") % vars(self)
        return _("Line %(line)d: %(message)s") % vars(self) if self.line else self.message


class RefusedError(Exception):
    """The file is not imported, and nothing has changed."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems


class UnconfirmedError(RefusedError):
    """The file is sound, but someone must vouch for ratings that move tenfold."""


def refusal(message: str, line: int = 0) -> RefusedError:
    return RefusedError(Problem(message, line))
