import io
import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command
from django.db.models import F
from django.test import Client
from django.urls import reverse

from calculator.sheets.models import Draft
from calculator.sizing import kinds
from calculator.submissions import transitions
from calculator.submissions.history import Actor
from calculator.submissions.models import Mail, State, Submission
from tests.submissions.helpers import colleague, fresh, guard, signed_in, submitted

pytestmark = pytest.mark.django_db
SIGN_IN, PASSWORD = "/office/sign-in/", "a long password"


def command(*arguments):
    """The sign-in that it prints."""
    out = io.StringIO()
    call_command(*arguments, stdout=out)
    return {name.lower(): value for name, value in re.findall(r"(Username|Password): (\S+)", out.getvalue())}


def sign_in(password, path=SIGN_IN, **extra):
    return Client().post(path, {"username": "engineer", "password": password}, **extra)


def test_one_command_makes_an_account_with_a_password_of_its_own(client):
    first, second = (command("add_engineer", name, f"{name}@example.com") for name in ("first", "second"))
    assert first["password"] != second["password"]
    assert client.post(SIGN_IN, first, follow=True).request["PATH_INFO"] == "/office/"
    with pytest.raises(CommandError, match=r"(?s)(?=.*username: )(?=.*email: )"):
        command("add_engineer", "first", "no address")


@pytest.mark.parametrize(
    ("flags", "catalogue", "accounts"), [([], 302, 302), (["--staff"], 200, 403), (["--admin"], 200, 200)]
)
def test_only_staff_use_the_catalogues_admin(client, flags, catalogue, accounts):
    client.post(SIGN_IN, command("add_engineer", "first", "first@example.com", *flags))
    assert client.get(reverse("admin:catalog_block_changelist")).status_code == catalogue
    assert client.get(reverse("admin:auth_user_changelist")).status_code == accounts


def test_an_account_outside_the_office_cannot_sign_in():
    User.objects.create_user("engineer", password=PASSWORD)
    assert "does not belong to the technical office" in sign_in(PASSWORD).text


@pytest.mark.parametrize("path", [SIGN_IN, "/admin/login/"])
def test_five_failures_lock_a_name_out_for_a_while_from_that_address(engineer, settings, path):
    User.objects.update(is_staff=True)
    settings.PROXY_COUNT = 1
    here, elsewhere = ({"headers": {"x-forwarded-for": f"192.0.2.{number}"}} for number in (1, 2))
    assert [sign_in("wrong", path, **here).status_code for _ in range(5)] == [200, 200, 200, 200, 429]
    locked = sign_in(PASSWORD, path, **here)
    assert (locked.status_code, locked["Retry-After"]) == (429, "900")
    assert sign_in(PASSWORD, path, **elsewhere).status_code == 302

    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert sign_in(PASSWORD, path, **here).status_code == 302


@pytest.mark.postgres
@pytest.mark.parametrize("username", ["a\0b", "x" * 5000])
def test_an_impossible_name_is_just_a_failure(client, username):
    assert client.post(SIGN_IN, {"username": username, "password": "x"}).status_code == 200


def test_a_reset_link_comes_from_the_configured_address_works_once_and_ends_a_lock_out(client, engineer, settings):
    settings.SITE_URL = "https://sizing.example.com"
    User.objects.create_user("outsider", "outsider@example.com", PASSWORD)
    for _ in range(5):
        sign_in("wrong")
    answers = {
        client.post(reverse("office:ask_for_reset"), {"email": address}, headers={"host": "localhost:9999"}).url
        for address in (engineer.email, "outsider@example.com", "nobody@example.com")
    }
    assert len(answers) == 1
    link = re.search(r"https://sizing\.example\.com(\S+)", Mail.objects.get().body)[1]

    form = client.get(link).url
    assert "too short" in client.post(form, {"new_password1": "short", "new_password2": "short"}).text
    client.post(form, {"new_password1": "rails and screws", "new_password2": "rails and screws"})
    assert sign_in("rails and screws").status_code == 302
    assert "has been used" in Client().get(link).text


def test_a_password_that_the_head_sets_ends_a_lock_out_and_other_changes_do_not(engineer):
    head = signed_in(User.objects.create_superuser("head"))
    for _ in range(5):
        sign_in("wrong")
    engineer.save()
    assert sign_in(PASSWORD).status_code == 429
    new = {"password1": "rails and screws", "password2": "rails and screws"}
    head.post(reverse("admin:auth_user_password_change", args=[engineer.pk]), new)
    assert sign_in("rails and screws").status_code == 302


@pytest.mark.postgres
@pytest.mark.parametrize("way", ["deactivated", "out of the group", "before the upgrade"])
def test_the_open_sheets_of_an_engineer_who_leaves_go_back_to_the_queue(client, engineer, way):
    taken, waiting, closed, colleagues = sheets = [submitted() for _sheet in range(4)]
    transitions.take(taken, Actor(engineer))
    transitions.ask(waiting, Actor(engineer), question="Is it dusty?")
    transitions.decline(closed, Actor(engineer), grounds="No.")
    transitions.take(colleagues, Actor(other := colleague(engineer)))
    if way == "deactivated":
        engineer.is_active = False
        engineer.save()
    elif way == "out of the group":
        engineer.groups.set([])
    else:
        User.objects.filter(pk=engineer.pk).update(is_active=False)
        call_command("send_mail", "--once")

    now = [(fresh(each).state, fresh(each).assignee) for each in sheets]
    assert now == [("submitted", None), ("waiting", None), ("declined", engineer), ("in_review", other)]
    assert taken.events.last().who == "Technical office"
    client.post(waiting.private_path, guard() | {"text": "No."})
    assert fresh(waiting).state == "submitted"


def test_the_demo_fills_an_empty_installation_with_marked_samples_and_sends_no_mail(client, quick_pdf):
    client.post(SIGN_IN, command("demo"))
    sheets = Submission.objects.all()
    assert {sheet.state for sheet in sheets} == set(State.values)
    assert (
        {sheet.kind for sheet in sheets if sheet.is_sheet}
        == {draft.kind for draft in Draft.objects.filter(sent_at=None)}
        == {*kinds.NAMES}
    )
    assert all(sheet.company.startswith("Sample") and sheet.email.endswith("@example.com") for sheet in sheets)
    assert {sheet.passes for sheet in sheets if sheet.is_sheet} == {True, False}
    assert not Mail.objects.exists()
    for sheet in {sheet.state: sheet for sheet in sheets}.values():
        for path in (sheet.office_path, sheet.private_path):
            assert client.get(path).status_code == 200
    with pytest.raises(CommandError, match="not empty"):
        command("demo")
