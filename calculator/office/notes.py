from calculator.office.models import Note
from calculator.submissions.history import Actor, locked
from calculator.submissions.models import Submission


def add(submission: Submission, actor: Actor, *, note: str) -> None:
    """Any engineer may, also on a closed sheet. It does not outdate a colleague's open page."""
    assert actor.engineer
    with locked(submission, Actor(actor.engineer)):
        if not (actor.once and Note.objects.filter(once=actor.once).exists()):
            Note.objects.create(submission=submission, engineer=actor.engineer, text=note, once=actor.once)
