"""The office's queue among many sheets."""

import random
from datetime import timedelta
from string import ascii_lowercase

from django.contrib.auth.models import User
from django.db import connection
from django.test import Client as InProcessClient
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from benchmarks.client import Client
from benchmarks.measuring import benchmark, medians_ms, ms, row
from calculator.submissions import search_text, summary
from calculator.submissions.models import State, Submission
from calculator.submissions.stored_sheets import open_data
from tests.helpers import rail_sheet
from tests.processes.site import Site
from tests.processes.visitors import Visitor

PATH = "/office/?q=packaging+works&state=all&kind=rail&assignee=me&sort=company"
WRITTEN_WORDS = 40  # in each sheet's messages and notes
TRADES = ["Packaging", "Robotics", "Milling", "Textile", "Printing", "Welding", "Laser", "Wood"]


@benchmark
def queue(site: Site) -> None:
    """Time the searched queue among 100 and among 100,000 sheets, and count its queries."""
    client, engineer = Client(Visitor(site).sign_in()), User.objects.get()
    counter = InProcessClient(SERVER_NAME="127.0.0.1")
    counter.force_login(engineer, "django.contrib.auth.backends.ModelBackend")
    figures = []
    for count in (100, 100_000):
        _fill(count, engineer)
        assert b"Packaging Works" in client.ask(PATH)
        with CaptureQueriesContext(connection) as queries:
            counter.get(PATH)
        figures.append((*medians_ms(lambda: client.ask(PATH), runs=20), len(queries)))
    (few_ms, few), (many_ms, many) = figures
    row(
        "The queue, searched, filtered and sorted, among 100,000 sheets",
        "≤ 150 ms, as many queries as among 100",
        f"{ms(many_ms)}, {many} queries",
        f"among 100 {ms(few_ms)}, {few} queries",
        met=many_ms <= 150 and many == few,
    )
    word = max(Submission.objects.earliest("pk").search.partition("\n")[2].split(), key=len)
    word_ms, plain_ms = medians_ms(lambda: client.ask(f"/office/?q={word}"), lambda: client.ask("/office/"), runs=20)
    row(
        "The queue, searched for a word of a message, among 100,000 sheets",
        "≤ 150 ms",
        ms(word_ms),
        f"not searched {ms(plain_ms)}",
        met=word_ms <= 150,
    )


def _fill(count: int, engineer: User) -> None:
    r, now = random.Random(count), timezone.now()
    fields = summary.fields("", open_data(rail_sheet()))
    vocabulary = ["".join(r.choices(ascii_lowercase, k=r.randint(3, 9))) for _word in range(5000)]

    def sheet(number: int) -> Submission:
        reference, company = f"NBS-2000-{number:06}", f"{r.choice(TRADES)} Works {number % 3000}"
        state = r.choices(State.values, (1, 1, 1, 90, 7, 0))[0]
        own = {
            "company": company,
            "search": search_text.with_words(
                search_text.fold(f"{reference} {company} design{number}@example.com {fields['search']}"),
                " ".join(r.choices(vocabulary, k=WRITTEN_WORDS)),
            ),
        }
        return Submission(
            reference=reference,
            kind="rail",
            language="en",
            state=state,
            assignee=None if state == State.SUBMITTED else engineer,
            submitted_at=now - timedelta(days=r.uniform(0, 3650)),
            **fields | own,
        )

    Submission.objects.bulk_create(map(sheet, range(Submission.objects.count(), count)), batch_size=2000)
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE submissions_submission")
