"""Every route of the site, tried by everyone. A route that is missing from the tables fails.

A stranger knows the reference, another customer has secrets of their own, and only the owner has this sheet's.
An outsider is signed in but not in the office. Neither that nor being an engineer stands in for a secret.
"""

import re
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import cached_property

import pytest
from django.contrib.auth.models import User
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from calculator.office import notes
from calculator.projects.models import SentProject
from calculator.quotations import changes
from calculator.sheets import drafts
from calculator.submissions import intake, versions
from calculator.submissions.history import Actor
from catalog.models import Block
from tests.projects.helpers import project_of
from tests.quotations.helpers import decide, issued
from tests.submissions.helpers import PDF, approve, guard, own_folders, quick_pdf, send, sheet, signed_in, upload  # noqa: F401

pytestmark = pytest.mark.django_db

EVERYONE = {"stranger", "other customer", "owner", "outsider", "engineer"}
OWNER, OFFICE = {"owner"}, {"engineer"}
SECRET = "Confidential Works"
PRICE = "987.61"
POSTED = {"choose": "block="}  # without it, sheets:choose answers its owner 404 too

# The routes by who may use them, each with its arguments. Words in capitals stand for the visitor's own.
TABLE = [
    (
        EVERYONE,
        {
            "healthz": "",
            "logo": "",
            "set_language": "",
            "admin:login": "",
            "api:api-root": "",
            "api:dxf": "",
            "api:openapi-json": "",
            "api:openapi-view": "",
            "api:parts": "",
            "api:products": "",
            "api:report": "",
            "api:size": "",
            "catalog:index": "",
            "catalog:measure": "",
            "catalog:parts": "",
            "catalog:family": "FAMILY",
            "catalog:product": "FAMILY DESIGNATION",
            "office:sign_in": "",
            "office:sign_out": "",
            "office:ask_for_reset": "",
            "office:reset": "MQ expired-token",
            "projects:new": "",
            "projects:open": "",
            "sheets:home": "",
            "sheets:start": "",
            "sheets:new": "rail",
            "sheets:open": "",
            "submissions:contact": "",
            "submissions:send_parts": "",
            "submissions:lost_link": "",
        },
    ),
    (
        OWNER,
        {
            "projects:page": "PROJECT",
            "projects:add": "PROJECT",
            "projects:variants": "PROJECT 1",
            "projects:send": "PROJECT",
            "projects:file": "PROJECT",
            "projects:csv": "PROJECT",
            "projects:xlsx": "PROJECT",
            "projects:pdf": "PROJECT",
            "projects:of_sheet": "KEY",
            "projects:resume": "KEY",
            "projects:sent": "TOKEN",
            "projects:project_csv": "TOKEN",
            "projects:project_xlsx": "TOKEN",
            "projects:project_pdf": "TOKEN",
            "sheets:edit": "KEY",
            "sheets:step": "KEY company",
            "sheets:live": "KEY company",
            "sheets:result": "KEY",
            "sheets:choose": "KEY",
            "sheets:apply": "KEY",
            "sheets:pdf": "KEY",
            "sheets:dxf": "KEY",
            "sheets:parts": "KEY",
            "sheets:file": "KEY",
            "sheets:action": "KEY axis parts",
            "submissions:send": "KEY",
            "submissions:status": "TOKEN",
            "submissions:result": "TOKEN",
            "submissions:revisions": "TOKEN",
            "submissions:correct": "TOKEN",
            "submissions:copy": "TOKEN",
            "submissions:replace_link": "TOKEN",
            "submissions:report": "TOKEN",
            "submissions:parts": "TOKEN",
            "submissions:dxf": "TOKEN",
            "submissions:sheet_file": "TOKEN 1",
            "submissions:drawing": "TOKEN DRAWING",
            "submissions:drawing_shown": "TOKEN DRAWING",
            "quotations:pdf": "TOKEN QUOTATION",
            "quotations:decide": "TOKEN QUOTATION",
            "submissions:version": "TOKEN 1",
            "submissions:version_parts": "TOKEN 1",
        },
    ),
    (
        OFFICE,
        {
            "catalog:manage": "",
            "catalog:manage_table": "MAKER FAMILY",
            "catalog:apply": "MAKER FAMILY",
            "catalog:export": "MAKER FAMILY",
            "catalog:retire": "MAKER FAMILY",
            "catalog:settle": "MAKER FAMILY",
            "office:queue": "",
            "office:export": "",
            "office:paper": "",
            "office:failing": "",
            "office:key_in": "PAPER",
            "office:scan": "PAPER",
            "office:known_customers": "",
            "office:statistics": "",
            "office:mail": "",
            "office:erase": "",
            "office:password": "",
            "office:project": "REFERENCE",
            "office:project_csv": "REFERENCE",
            "office:project_xlsx": "REFERENCE",
            "office:project_pdf": "REFERENCE",
            "office:review": "REFERENCE",
            "office:revisions": "REFERENCE",
            "office:correct": "REFERENCE",
            "office:copy": "REFERENCE",
            "office:prices": "",
            "office:prices_csv": "",
            "office:quotation": "REFERENCE",
            "office:start_quotation": "REFERENCE",
            "office:quotation_pdf": "REFERENCE QUOTATION",
            "office:quotation_csv": "REFERENCE QUOTATION",
            "office:start_sheet": "REFERENCE",
            "office:report": "REFERENCE",
            "office:parts": "REFERENCE",
            "office:dxf": "REFERENCE",
            "office:sheet_file": "REFERENCE 1",
            "office:drawing": "REFERENCE DRAWING",
            "office:drawing_shown": "REFERENCE DRAWING",
            "office:version": "REFERENCE 1",
            "office:version_parts": "REFERENCE 1",
        },
    ),
    (set(), {"office:firm": "", "office:engineers": ""}),  # the head's alone: see tests/office/test_head.py
]
ROUTES = {name: (allowed, arguments.split()) for allowed, routes in TABLE for name, arguments in routes.items()}
# They answer 404 to all: no logo is set, and the API's root is only a prefix.
EMPTY = {"logo", "api:api-root"}


def every_route(patterns=None, prefix="/", namespace=""):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from every_route(entry.url_patterns, prefix + str(entry.pattern), inner)
        else:
            yield f"{namespace}{entry.name}", prefix + str(entry.pattern)


def is_behind_the_admins_door(name):
    """The admin makes its routes from the models, so they are found and not listed."""
    return name.startswith("admin:") and name not in ROUTES


@dataclass(frozen=True)
class Visitor:
    name: str
    user: User | None
    knows: dict

    @cached_property
    def client(self):
        return signed_in(self.user) if self.user else Client()

    def tries(self, path):
        """By GET and by POST. Whatever that changes is undone."""
        client, cookies = self.client, self.client.cookies
        for method in ("get", "post"):
            with transaction.atomic():
                client.cookies = deepcopy(cookies)
                response = client.post(path, POSTED) if method == "post" else client.get(path)
                response.body = response.getvalue()
                transaction.set_rollback(True)
            client.cookies = cookies
            yield response

    def path(self, name):
        return reverse(name, args=[self.knows.get(word, word) for word in ROUTES[name][1]])


@pytest.fixture
def visitors(engineer, quick_pdf, monkeypatch):  # noqa: F811
    project_keys = []

    def customer(company):
        send(Client(), draft := drafts.create(sheet()), company=company, drawings=[upload()])
        approve(submission := intake.link_of(draft).submission, engineer)
        versions.reopen(submission, Actor(engineer))
        SentProject.objects.create(name=company, machines=1).sheets.create(submission=submission, quantity=1)
        project_keys.append(project_of(sheet(), name=company).key)
        return submission, drafts.create(sheet(company=company)).key

    monkeypatch.setattr("calculator.reports.renderer.shared.render", lambda _html: PDF)
    monkeypatch.setattr("calculator.projects.views.downloads.project_pdf", lambda *_args: PDF)
    monkeypatch.setattr("calculator.submissions.pictures.of_drawing", lambda *_args, **_options: None)
    (owners, owners_key), (others, others_key) = customer(SECRET), customer("Other Works")
    notes.add(owners, Actor(engineer), note="For the office alone")
    quotation = issued(owners, engineer, prices=f"code,price,unit\nSNA 20 N P1,{PRICE},piece\nR20,{PRICE},metre")
    decide(Client(), owners, quotation, "accept")
    changes.start(owners, Actor(engineer))
    block = Block.objects.first()
    public = {
        "REFERENCE": owners.reference,
        "DRAWING": owners.attachments.get().pk,
        "QUOTATION": quotation.number,
        "PAPER": drafts.create(sheet(), editor=engineer).key,
        "FAMILY": block.family,
        "MAKER": block.maker,
        "DESIGNATION": block.designation,
        "TOKEN": owners.reference,
        "KEY": owners.reference,
        "PROJECT": owners.reference,
    }
    return [
        Visitor("stranger", None, public),
        Visitor(
            "other customer", None, public | {"TOKEN": others.token, "KEY": others_key, "PROJECT": project_keys[1]}
        ),
        Visitor("owner", None, public | {"TOKEN": owners.token, "KEY": owners_key, "PROJECT": project_keys[0]}),
        Visitor("outsider", User.objects.create_user("outsider"), public),
        Visitor("engineer", engineer, public),
    ]


def is_refused(response):
    if response.status_code == 302:
        return response.url.startswith("/office/sign-in/?next=")
    return response.status_code in (403, 404, 405)


def test_the_table_has_every_route_and_no_other():
    assert {name for name, _route in every_route() if not is_behind_the_admins_door(name)} == set(ROUTES)


def test_every_route_lets_in_those_who_belong_and_nobody_else(visitors):
    for name, (allowed, words) in ROUTES.items():
        for visitor in visitors:
            responses = list(visitor.tries(visitor.path(name)))
            case = f"{name} as {visitor.name}: {[response.status_code for response in responses]}"
            # With their own secret, another customer gets their own sheet, but never the owner's drawing or quotation.
            at_home = visitor.name == "other customer" and allowed == OWNER and not {"DRAWING", "QUOTATION"} & {*words}
            if (visitor.name in allowed or at_home) and name not in EMPTY:
                assert not all(map(is_refused, responses)), case
            else:
                assert all(map(is_refused, responses)), case
            for response in responses:
                assert response.status_code < 500, case
                assert "default-src 'none'" in response["Content-Security-Policy"], case
                if visitor.name not in allowed or allowed == EVERYONE:
                    assert SECRET.encode() not in response.body, case
                if (visitor.name, allowed) != ("engineer", OFFICE):
                    assert b"For the office alone" not in response.body, case
                    assert PRICE.encode() not in response.body, case


def test_an_engineers_draft_opens_for_that_engineer_alone_even_with_its_key(visitors, engineer):
    key = drafts.create(sheet(), editor=engineer).key
    for visitor in (replace(each, knows={"KEY": key}) for each in visitors):
        for name in (name for name, (_allowed, words) in ROUTES.items() if "KEY" in words):
            refused = all(map(is_refused, visitor.tries(visitor.path(name))))
            assert refused == (visitor.name != "engineer"), f"{name} as {visitor.name}"


def test_private_pages_stay_out_of_caches_referrers_and_search_engines(visitors):
    owner = visitors[2]
    for name in (name for name, (allowed, _words) in ROUTES.items() if allowed == OWNER):
        for response in owner.tries(owner.path(name)):
            if response.status_code < 400:
                assert "noindex" in response.get("X-Robots-Tag", ""), name
                assert "no-store" in response["Cache-Control"], name
                assert response["Referrer-Policy"] == "strict-origin", name


def test_no_form_works_without_its_csrf_token(visitors):
    for visitor, door in ((visitors[2], OWNER), (visitors[4], OFFICE)):
        client = Client(enforce_csrf_checks=True)
        if visitor.user:
            client.force_login(visitor.user)
        for name in (name for name, (allowed, _words) in ROUTES.items() if allowed == door):
            assert client.post(visitor.path(name), guard()).status_code == 403, name


def test_the_admin_is_closed_to_all_who_are_not_staff(engineer):
    routes = [route for name, route in every_route() if is_behind_the_admins_door(name)]
    paths = {
        re.sub(r"\^?\(\?P<\w+>.*\)|<[\w:]+>", "auth" if "app_label" in route else "1", route).rstrip("$")
        for route in routes
    }
    assert {"/admin/", "/admin/auth/", "/admin/auth/user/1/change/"} <= paths
    # An outsider has no right that an engineer lacks, so these two stand for all.
    for client in (Client(), signed_in(engineer)):
        for path in paths - {"/admin/logout/"}:
            for response in (client.get(path), client.post(path)):
                assert (response.status_code, response.url[:13]) == (302, "/admin/login/"), path
        assert client.post("/admin/logout/").url == "/admin/"


@pytest.mark.parametrize(
    ("origin", "field", "is_offered"),
    [
        ("http://testserver", "email", True),
        ("http://testserver", "password", False),
        ("http://elsewhere.example", "email", False),
        ("null", "email", False),
    ],
)
def test_only_a_form_from_our_own_page_is_offered_again_after_its_token_failed(origin, field, is_offered):
    posted = {"csrfmiddlewaretoken": "x" * 64, field: "what was typed"}
    response = Client(enforce_csrf_checks=True).post("/lost-link/", posted, headers={"Origin": origin})
    assert (response.status_code, "what was typed" in response.text) == (403, is_offered)
    assert "csrftoken" in response.cookies
