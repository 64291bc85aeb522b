"""The queue's filters, search and export. They read the fields that submissions.summary fills."""

from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from functools import reduce
from operator import or_

from django import forms
from django.contrib.auth.models import User
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.db.models.functions import Lower
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from calculator.sizing import kinds
from calculator.submissions.forms import TextField
from calculator.submissions.models import (
    OPEN_STATES,
    QUOTATION_TO_DO,
    EnquiryKind,
    QuotationState,
    State,
    Submission,
    name_of,
)
from calculator.submissions.search_text import fold
from common.access import OFFICE_GROUP
from common.spreadsheet import csv_line

SORTS: dict[str, F | Lower] = {
    "received": F("submitted_at"),
    "changed": F("changed_at"),
    "reference": F("reference"),
    "company": Lower("company"),
    "kind": F("kind"),
    "result": F("passes"),
    "state": F("state"),
    "assignee": F("assignee_id"),  # groups by engineer; a join for the names would double the time
}
AGES = {
    "-1": _("Under a day"),
    "-7": _("Under a week"),
    "-30": _("Under 30 days"),
    "2": _("Over 2 days"),
    "7": _("Over a week"),
    "30": _("Over 30 days"),
}
# Each with its label. `unanswered__in`, because SQLite uses no index for a bare truth value.
REQUESTS = {
    "quotation": (_("Quotation wanted"), Q(quotation__in=QUOTATION_TO_DO)),
    "quoted": (_("Quotation sent"), Q(quotation=QuotationState.SENT)),
    "accepted": (_("Quotation accepted"), Q(quotation=QuotationState.ACCEPTED)),
    "unfinished": (_("Unfinished"), Q(unfinished=True, state__in=OPEN_STATES)),
    "message": (_("New message"), Q(unanswered__in=[True])),
}
# Work that is left, whatever the state.
FOLLOW_UPS = ("quotation", "message")
MAX_WORDS = 8


def _kind_choices() -> list[tuple[str, str]]:
    sheets = [(name, str(kinds.get(name).label)) for name in kinds.NAMES]
    return [("", gettext("Any kind")), *sheets, *((kind.value, str(kind.label)) for kind in EnquiryKind)]


def _assignee_choices() -> list[tuple[str, str]]:
    in_office = Exists(User.groups.through.objects.filter(user=OuterRef("pk"), group__name=OFFICE_GROUP))
    has_sheets = Exists(Submission.objects.filter(assignee=OuterRef("pk")))  # also those who have left
    people = User.objects.filter(in_office | has_sheets).order_by("first_name", "username")
    groups = [("", gettext("Anyone")), ("me", gettext("My sheets")), ("none", gettext("Nobody yet"))]
    return groups + [(str(user.pk), name_of(user)) for user in people]


class QueueForm(forms.Form):
    q = TextField(label=pgettext_lazy("field", "Search"), required=False)
    state = forms.ChoiceField(
        label=_("State"),
        required=False,
        choices=[
            ("", _("To do; all when searching")),
            ("open", _("All open")),
            *State.choices,
            ("all", _("Any state")),
        ],
    )
    kind = forms.ChoiceField(label=_("Kind of sheet"), required=False, choices=_kind_choices)
    request = forms.ChoiceField(
        label=_("Request"),
        required=False,
        choices=[("", _("Any request")), *((key, label) for key, (label, _rows) in REQUESTS.items())],
    )
    age = forms.ChoiceField(label=_("Age"), required=False, choices=[("", _("Any age")), *AGES.items()])
    sort = forms.ChoiceField(required=False, choices=[(sign + key, key) for key in SORTS for sign in ("", "-")])

    def __init__(self, query: QueryDict, engineer: User) -> None:
        super().__init__(query)
        self.engineer = engineer
        self.fields["assignee"] = forms.ChoiceField(label=_("Engineer"), required=False, choices=_assignee_choices())
        self.fields["q"].widget.attrs["placeholder"] = gettext("Reference, customer, product, or words of a message")

    def sheets(self) -> QuerySet[Submission]:
        """Return the matching sheets in order. None match while a filter is wrong: ignoring it would mislead."""
        if not self.is_valid():
            return Submission.objects.none().order_by("pk")
        asked = self.cleaned_data
        found = Submission.objects.filter(self._state(), self._assignee(), self._age())
        if asked["kind"]:
            found = found.filter(kind=asked["kind"])
        if asked["request"]:
            found = found.filter(REQUESTS[asked["request"]][1])
        for word in fold(asked["q"]).split()[:MAX_WORDS]:
            found = found.filter(search__contains=word)
        column = SORTS[self.order.lstrip("-")]
        return (
            found.order_by(column.desc(), "-pk") if self.order.startswith("-") else found.order_by(column.asc(), "pk")
        )

    @property
    def order(self) -> str:
        """The sort key. Unless one is given, work comes oldest first and the archive newest first."""
        is_work = self._state_asked() in ("work", "open", *OPEN_STATES)
        return self.cleaned_data.get("sort") or ("received" if is_work else "-received")

    def _state_asked(self) -> str:
        asked = self.cleaned_data
        return asked.get("state") or (
            "all" if asked.get("q") or asked.get("request") in ("quoted", "accepted") else "work"
        )

    def _state(self) -> Q:
        is_open = Q(state__in=OPEN_STATES)
        groups = {"all": Q(), "open": is_open, "work": reduce(or_, (REQUESTS[key][1] for key in FOLLOW_UPS), is_open)}
        return groups.get(self._state_asked(), Q(state=self._state_asked()))

    def _assignee(self) -> Q:
        who = self.cleaned_data["assignee"]
        return Q(assignee={"me": self.engineer, "none": None}.get(who, who)) if who else Q()

    def _age(self) -> Q:
        if not (days := int(self.cleaned_data["age"] or 0)):
            return Q()
        since = timezone.now() - timedelta(days=abs(days))
        return Q(submitted_at__lt=since) if days > 0 else Q(submitted_at__gte=since)


def csv_lines(sheets: QuerySet[Submission]) -> Iterator[str]:
    """Yield the lines of the export, starting with its headings."""
    columns: dict[str, Callable[[Submission], str | int]] = {
        gettext("Reference"): lambda sheet: sheet.reference,
        gettext("Received"): lambda sheet: _minute(sheet.submitted_at),
        gettext("Last change"): lambda sheet: _minute(sheet.changed_at),
        gettext("State"): lambda sheet: sheet.get_state_display(),
        gettext("Kind of sheet"): lambda sheet: sheet.kind_label,
        gettext("Company name"): lambda sheet: sheet.company,
        gettext("Person in charge"): lambda sheet: sheet.contact,
        gettext("E-mail"): lambda sheet: sheet.email,
        gettext("Project name"): lambda sheet: sheet.project,
        gettext("Product"): lambda sheet: sheet.product,
        gettext("Result"): lambda sheet: sheet.verdict_label,
        gettext("Failed checks"): lambda sheet: ", ".join(sheet.fail_labels),
        gettext("Warnings"): lambda sheet: ", ".join(sheet.warning_labels),
        gettext("Engineer"): lambda sheet: sheet.assignee_name,
        gettext("Revision"): lambda sheet: sheet.revision_number,
        gettext("Request"): lambda sheet: sheet.get_quotation_display(),
        gettext("Quantity to quote for"): lambda sheet: sheet.quantity or "",
        gettext("Delivery wanted by"): lambda sheet: str(sheet.needed_by or ""),
    }
    yield "\ufeff" + csv_line(columns)
    for sheet in sheets.select_related("assignee").iterator(chunk_size=1000):
        yield csv_line(cell(sheet) for cell in columns.values())


def _minute(time: datetime) -> str:
    return f"{timezone.localtime(time):%Y-%m-%d %H:%M}"
