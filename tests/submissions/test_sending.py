import re
from copy import deepcopy

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.sizing.sheet import Company
from calculator.submissions import vat
from calculator.submissions.models import Mail, ReferenceCounter, Submission
from common import ratelimit
from tests.helpers import rail_sheet
from tests.submissions.helpers import (
    ADDRESS,
    HEADER,
    corrected,
    fresh,
    history,
    send,
    sheet,
    stored_files,
    submitted,
    upload,
)

pytestmark = pytest.mark.django_db


def test_a_customer_gets_a_reference_and_a_private_link_on_the_page_and_by_mail(client, settings):
    settings.SITE_URL = "https://sizing.example.com"
    response = send(client, drafts.create(rail_sheet()), message="It is urgent.")

    submission = Submission.objects.get()
    link = f"https://sizing.example.com/private/{submission.token}/"
    page = client.get(response.url).text
    assert submission.reference == f"NBS-{timezone.localdate().year}-00001"
    assert submission.reference in page
    assert link in page
    assert link in Mail.objects.get(to=ADDRESS).body
    assert submission.newest().data == sheet()
    assert submission.events.get().text == "It is urgent."


def test_references_count_up_and_start_again_each_year():
    year = timezone.localdate().year
    ReferenceCounter.objects.create(year=year - 1, last=812)
    assert [submitted().reference for _ in range(2)] == [f"NBS-{year}-00001", f"NBS-{year}-00002"]


def test_a_repeated_request_submits_once(client):
    draft = drafts.create(rail_sheet())
    first, second = (send(client, draft, drawings=[upload()]) for _ in range(2))
    assert first.url == second.url
    assert history(Submission.objects.get()) == ["submitted"]
    assert Mail.objects.filter(to=ADDRESS).count() == len(stored_files()) == 1


@pytest.mark.parametrize(
    ("field", "value"),
    [("company", " "), ("contact", ""), ("email", ""), ("email", "no address"), ("company", "a\0b"), ("contact", "\a")],
)
def test_a_bad_header_field_is_named_and_the_drawing_and_message_are_kept(client, field, value):
    draft = drafts.create(rail_sheet())
    response = send(client, draft, drawings=[upload()], message="Keep this.", **{field: value})
    assert list(response.context["form"].errors) == [field]
    assert "Keep this." in response.text
    assert draft.attachments.count() == 1
    assert not Submission.objects.exists()


def test_going_to_the_company_step_keeps_what_was_typed(client):
    draft = drafts.create(rail_sheet())
    response = send(client, draft, action="company", email="", message="Please hurry")
    assert response.url == reverse("sheets:step", args=[draft.key, "company"])
    assert fresh(draft).data["company"] == {"name": "Sample Machines", "technical": {"person": "Chief designer"}}
    assert "Please hurry" in client.get(reverse("submissions:send", args=[draft.key])).text


def test_a_change_of_language_keeps_what_was_typed_and_attached(client):
    draft = drafts.create(rail_sheet())
    typed = {"project": "Saw", "email": "design@", "quantity": "12", "message": "Is it enough?"}
    fields = typed | {"page_language": "it", "drawings": [upload()]}
    page = client.post(reverse("submissions:send", args=[draft.key]), fields)
    assert {name: page.context["form"][name].value() for name in typed} == typed
    assert ('<html lang="it"' in page.text, draft.attachments.count(), Submission.objects.count()) == (True, 1, 0)


def test_a_vat_number_that_looks_wrong_gets_a_hint_and_is_accepted(client):
    draft = drafts.create(rail_sheet(company={"vat_number": "IT00743110158"}))
    assert "does not look right" in client.get(reverse("submissions:send", args=[draft.key])).text
    assert send(client, draft).status_code == 302


# The valid numbers are the examples in python-stdnum's documentation.
@pytest.mark.parametrize(
    ("number", "country", "wrong"),
    [
        ("", "", False),
        ("IT 00743110157", "", False),
        ("00743110157", "Italia", False),
        ("00743110157", "", False),
        ("B-58378431", "ES", False),
        ("136695976", "Germany", False),
        ("12-3456789", "US", False),
        ("00743110158", "IT", True),
        ("DE136695978", "", True),
        ("12345", "", True),
        ("²²²", "IT", True),
    ],
)
def test_vat_numbers_are_judged_by_their_country(number, country, wrong):
    assert vat.looks_wrong(Company(vat_number=number, country=country)) is wrong


@pytest.mark.postgres
def test_a_failure_half_way_leaves_no_sheet_no_mail_and_no_gap(client, monkeypatch):
    draft = drafts.create(rail_sheet())
    with monkeypatch.context() as patch:
        patch.setattr("calculator.submissions.emails.to_office", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            send(client, draft)
    assert (Submission.objects.count(), Mail.objects.count(), fresh(draft).sent_at) == (0, 0, None)
    send(client, draft)
    assert Submission.objects.get().reference.endswith("-00001")


def test_a_submission_outlives_its_draft(client):
    draft = drafts.create(rail_sheet())
    link = send(client, draft, drawings=[upload()]).url
    Draft.objects.all().delete()
    download = re.search(r'href="([^"]*/drawings/\d+/)view/"', client.get(link).text)[1]
    assert client.get(download).getvalue().startswith(b"%PDF")


@pytest.mark.parametrize("action", ["submission", "upload", "mail", "pdf", "draft"])
def test_each_costly_action_has_a_rate_limit(client, monkeypatch, quick_pdf, action):
    token = submitted().token
    request = {
        "submission": lambda: send(client, drafts.create(rail_sheet())),
        "upload": lambda: send(client, drafts.create(rail_sheet()), action="attach", drawings=[upload()]),
        "mail": lambda: client.post(reverse("submissions:lost_link"), {"email": ADDRESS}),
        "pdf": lambda: client.get(reverse("submissions:report", args=[token])),
        "draft": lambda: client.post(reverse("submissions:copy", args=[token])),
    }[action]
    monkeypatch.setitem(ratelimit.PER_HOUR, action, 1)
    monkeypatch.setattr(ratelimit, "WINDOW_S", 10**10)  # so that the hour cannot turn between the two
    assert request().status_code < 400
    refused = request()
    assert refused.status_code == 429
    assert int(refused["Retry-After"]) > 0


@pytest.mark.parametrize("button", [{}, {"action": ""}, {"action": "sen"}])
def test_a_form_that_names_no_button_changes_nothing(client, button):
    draft = drafts.create(rail_sheet())
    assert client.post(f"/sheet/{draft.key}/send/", HEADER | button).status_code == 400
    assert (Submission.objects.count(), fresh(draft).data) == (0, rail_sheet())


@pytest.mark.parametrize("is_correction", [False, True])
def test_a_sent_drafts_address_leads_only_its_sender_on(client, is_correction):
    draft = corrected(submitted(), {"layout.l1_mm": 410}) if is_correction else drafts.create(rail_sheet())
    colleague = Client()
    colleague.get(f"/sheet/{draft.key}/send/")
    link = send(client, draft, drawings=[upload("secret.pdf")]).url
    for page in ("", "send/", "loads/", "result/", "report.pdf", "sheet.json"):
        path = f"/sheet/{draft.key}/{page}"
        assert client.get(path, follow=True).redirect_chain[-1][0] == link
        for other in (colleague, Client()):
            shown = other.get(path, follow=True).text
            assert "This sheet has been sent" in shown
            assert not any(secret in shown for secret in (link, "secret.pdf", HEADER["email"]))
    late = send(colleague, draft, message="My own words")
    assert (late.status_code, "My own words" in late.text, link in late.text) == (409, True, False)


def test_the_sender_is_led_on_though_the_first_answer_was_lost(client):
    draft, lost = drafts.create(rail_sheet()), Client()
    client.get(f"/sheet/{draft.key}/send/")
    lost.cookies = deepcopy(client.cookies)
    link = send(lost, draft).url
    assert send(client, draft).url == link


def test_a_draft_whose_sender_is_unknown_leads_nobody_on(client):
    draft = submitted().draft_links.get().draft
    assert "This sheet has been sent" in client.get(f"/sheet/{draft.key}/send/").text
