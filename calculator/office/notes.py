from calculator.office.models import Note
from calculator.submissions import search_text
from calculator.submissions.history import Actor, locked
from calculator.submissions.models import Submission


def add(submission: Submission, actor: Actor, *, note: str) -> None:
    """Add an internal note, on any sheet. It does not make a colleague's open page out of date."""
    assert actor.engineer
    with locked(submission, Actor(actor.engineer)) as submission:
        if not (actor.once and Note.objects.filter(once=actor.once).exists()):
            Note.objects.create(submission=submission, engineer=actor.engineer, text=note, once=actor.once)
            submission.search = search_text.with_words(submission.search, note)
            submission.save(update_fields=["search"])
