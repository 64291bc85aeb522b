from typing import TYPE_CHECKING

from django.apps import AppConfig

if TYPE_CHECKING:
    from calculator.submissions.models import Action, Submission


class QuotationsConfig(AppConfig):
    name = "calculator.quotations"

    def ready(self) -> None:
        """Follow the changes of sheets, which can outdate a quotation."""
        from calculator.submissions.history import recorded

        recorded.connect(_outdate)


def _outdate(submission: "Submission", action: "Action", **_signal: object) -> None:
    # Loaded late, so that a command starts without the forms and the reports.
    from calculator.quotations.changes import outdate_on_other_parts

    outdate_on_other_parts(submission, action)
