from django.apps import AppConfig


class QuotationsConfig(AppConfig):
    name = "calculator.quotations"

    def ready(self) -> None:
        """Follow the changes of sheets, which can outdate a quotation."""
        from calculator.quotations.changes import outdate_on_other_parts
        from calculator.submissions.history import recorded

        recorded.connect(outdate_on_other_parts)
