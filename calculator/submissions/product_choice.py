"""Who chose a sheet's products, and what the customer knew of them."""

from itertools import pairwise

from django.utils.translation import gettext as _

from calculator.sizing import service
from calculator.sizing.paths import value_at
from calculator.sizing.result import Result
from calculator.submissions.models import Action, Submission
from calculator.submissions.stored_sheets import open_data
from calculator.submissions.summary import product_of


def by_the_office(submission: Submission, result: Result) -> list[str]:
    """Return the prefixes of the components whose product an engineer chose, and the customer did not."""
    revisions = list(submission.revisions.order_by("number"))
    edits = submission.events.filter(action__in=[Action.REVISED, Action.CHOSEN]).exclude(engineer=None)
    ours = set(edits.values_list("revision_number", flat=True))
    prefixes = []
    for prefix, part in result.components():
        path = prefix + part.sheet.product_key
        named = [(revision.number, value_at(revision.data, path)) for revision in revisions]
        theirs = named[0][1]
        for (_before, was), (number, now) in pairwise(named):
            if now != was and number not in ours:
                theirs = now
        if named[-1][1] not in (None, theirs):
            prefixes.append(prefix)
    return prefixes


def labels(submission: Submission, result: Result | None, *, for_office: bool = False) -> dict[str, str]:
    """Return what stands beside a product in place of "your choice", by the prefix of its component."""
    if result is None:
        return {}
    customers = {prefix: _("the customer's choice") for prefix, _part in result.components() if for_office}
    return customers | dict.fromkeys(by_the_office(submission, result), _("the office's choice"))


def needing_a_reason(result: Result, prefixes: list[str]) -> str:
    """Return the office's products that pass but are not the recommended ones. One that fails has its own reason."""
    return " + ".join(
        part.selected.designation
        for prefix, part in result.components()
        if prefix in prefixes and part.selected and part.passes and part.selected.designation != part.recommended
    )


def not_sold(result: Result) -> str:
    """Return the selected products that we do not sell: another maker's, or one given by its ratings."""
    selected = (part.selected for _prefix, part in result.components())
    return " + ".join(each.designation for each in selected if each and each.order_code is None)


def as_issued(result: Result, prefixes: list[str]) -> Result:
    """Return the result as an approved report has it: it recommends the office's product, and never another.

    The engineer has read the notes, so it does not call them unchecked.
    """
    for prefix, part in result.components():
        if part.selected and part.selected.designation != part.recommended:
            result = service.recommending(result, prefix, part.selected.designation if prefix in prefixes else None)
    return service.with_notes_read(result)


def known_product(submission: Submission) -> str:
    """Return the product that the customer last had as the answer."""
    if submission.known_product is not None:
        return submission.known_product
    return product_of(open_data(submission.revisions.get(number=1).data).result)
