"""Each kind of sheet the whole way."""

import pytest

from calculator.sheets.kinds import form_of
from calculator.sheets.models import Draft
from calculator.sizing import kinds
from calculator.submissions.models import Submission
from calculator.submissions.stored_sheets import open_newest
from tests.helpers import repeated
from tests.sheets.pages import Tab
from tests.submissions.helpers import act, fresh, send, words_of

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("name", repeated(kinds.NAMES, quick=["spline"]))
def test_every_kind_goes_from_its_starter_to_an_approved_report(client, desk, html_as_pdf, name):
    kind = kinds.get(name)
    key, data = next(
        ((each.key, each.data) for each in form_of(kind.name).starters), ("example", form_of(kind.name).example)
    )
    assert f'action="/new/{name}/"' in client.get("/start/").text
    client.post(f"/new/{name}/", {"starter": key})
    tab = Tab(client, Draft.objects.get(), form_of(kind.name).steps[0].slug)
    for _step in form_of(kind.name).pages:
        if tab.step != "result":
            tab.press()
    assert tab.step == "result"

    send(client, Draft.objects.get())
    submission = Submission.objects.get()
    assert act(desk, submission, "approve", remarks="Checked for this machine.").status_code == 302

    result = open_newest(fresh(submission)).result
    report = words_of(client.get(f"{submission.private_path}report.pdf"))
    expected = [str(kind.title), str(data["project"]["name"]), submission.reference, "Checked for this machine."]
    assert result.passes
    codes = [part.selected.order_code for _prefix, part in result.components()]
    assert [words for words in (*expected, *codes) if words not in report] == []
    assert ("Nippon Bearing" in str(kind.title)) == (kind.maker == "NB")
    assert "Preliminary" not in report
    assert ("that of the NBS catalogue" in report) == (kind.maker == "NBS")


def test_nippon_bearings_sheets_stand_together_below_those_of_nbs(client):
    above, below = client.get("/start/").text.split('id="nippon-bearing"')
    for kind in kinds.every():
        assert f'id="kind-{kind.name}"' in (below if kind.maker == "NB" else above)
