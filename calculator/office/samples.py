"""Sample sheets for the demo, made by the real transitions from the form's examples and starters."""

from collections.abc import Callable, Iterator
from itertools import cycle
from string import ascii_uppercase

from django.contrib.auth.models import User
from django.core.files.base import ContentFile

from calculator.office import notes
from calculator.quotations import price_list
from calculator.quotations.models import Price
from calculator.sheets import drafts
from calculator.sheets.kinds import form_of
from calculator.sheets.models import Draft
from calculator.sizing import kinds
from calculator.sizing.paths import SheetData
from calculator.submissions import approval, drawings, enquiries, intake, transitions
from calculator.submissions.history import CUSTOMER, Actor
from calculator.submissions.models import Mail, Submission
from calculator.submissions.stored_sheets import fingerprint, open_newest

# The least that a CAD program opens: one line.
_DXF = "0 SECTION 2 ENTITIES 0 LINE 8 0 10 0 20 0 11 300 21 0 0 ENDSEC 0 EOF ".replace(" ", "\n").encode()
_LIST = ("2x HGR20 1000 mm + 4x HGH20CA", "1x SFU1605-800", "4x LM20UU", "2x BK12")
_PRICES = """code,price,unit,cutting,machining,delivery_days
SNC 20,10,piece,,,7
R20,10,metre,1,,7
VFU 1605,10,piece,,,14
SR 1605,10,metre,1,10,14
KB 20 PP,1,piece,,,7
"""


def fill(engineer: User) -> list[Draft]:
    """Make sample sheets of every kind and in every state, and return a sample draft of each kind.

    Call it in a transaction, so that no sender sees the mail.
    """
    names, actor = [kind.name for kind in kinds.offered()], Actor(engineer)
    sheets = {name: _sheets(name) for name in names}
    letters = cycle(ascii_uppercase)
    cases: list[tuple[str, Callable[[Submission, Actor], None] | None]] = [
        *((name, _approved) for name in names),
        *zip(cycle(names), (_failing, _waiting, _corrected, _declined), strict=False),
        *((name, None) for name in names),
    ]
    for name, advance in cases:
        submission = _submit(next(sheets[name]) | {"company": _company(next(letters))})
        if advance:
            advance(submission, actor)
    question = _enquire(next(letters), "Sample question: do you deliver rails cut to length?")
    enquiries.reply(question, actor, reply="Sample answer: yes, we do.")
    _enquire(next(letters), "", *_LIST)
    _sample_prices()
    Mail.objects.filter(submission__isnull=False).delete()
    return [drafts.create(next(sheets[name]) | {"company": _company(next(letters))}) for name in names]


def _sheets(kind: str) -> Iterator[SheetData]:
    form = form_of(kind)
    for title, data in cycle([(form.kind.label, form.example), *((each.title, each.data) for each in form.starters)]):
        yield form.sheet({**data, "project": {"name": f"Sample: {title}", "status": "new"}})


def _company(letter: str) -> dict[str, object]:
    contact = {"person": "Design engineer", "email": f"design-{letter.lower()}@example.com"}
    return {"name": f"Sample company {letter}", "technical": contact}


def _enquire(letter: str, message: str, *lines: str) -> Submission:
    return enquiries.submit(CUSTOMER, header={"company": _company(letter)}, language="en", message=message, lines=lines)


def _sample_prices() -> None:
    """Made-up prices for the parts of the sample list."""
    prices, _notices = price_list.read(_PRICES.encode())
    for price in prices:
        price.is_sample = True
    if not Price.objects.exists():
        price_list.replace(prices)


def _submit(data: SheetData) -> Submission:
    draft = drafts.create(data)
    with drawings.stored([drawings.checked(ContentFile(_DXF, "sample-drawing.dxf"))]) as rows:
        intake.prepare(draft, header={}, attach=rows)
    return intake.submit(draft, language="en")


def _approved(submission: Submission, actor: Actor) -> None:
    result = open_newest(submission).result
    assert result
    remarks = "Sample report: not for building a machine."
    approval.approve(submission, actor, seen_result=fingerprint(result), remarks=remarks, reason=remarks)


def _declined(submission: Submission, actor: Actor) -> None:
    transitions.decline(
        submission, actor, grounds="Sample reason: this axis works in a vacuum, which our range is not for."
    )


def _waiting(submission: Submission, actor: Actor) -> None:
    transitions.ask(submission, actor, question="Sample question: do the loads include the heaviest workpiece?")


def _corrected(submission: Submission, actor: Actor) -> None:
    _waiting(submission, actor)
    transitions.answer(submission, CUSTOMER, text="Sample answer: yes, they do. Our address was missing.")
    correction = intake.start_correction(submission, None)
    intake.prepare(correction, header={"company.city": "Sample city"})
    intake.correct(correction)
    notes.add(submission, actor, note="Sample note: the customer cannot read this.")


def _failing(submission: Submission, actor: Actor) -> None:
    """A second revision, with a product that fails."""
    result = open_newest(submission).result
    assert result
    transitions.take(submission, actor)
    prefix, part = result.components()[0]
    if weak := next((candidate for candidate in part.candidates if not candidate.passes), None):
        transitions.choose(submission, actor, path=prefix + part.sheet.product_key, designation=weak.designation)
