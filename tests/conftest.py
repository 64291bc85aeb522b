import os
import shutil
import threading

import pytest
from django.contrib.auth.models import Group, User
from django.utils import translation

from common.access import OFFICE_GROUP


def load_catalogue():
    from catalog.loading import load_fixtures

    load_fixtures()


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        load_catalogue()


@pytest.fixture(autouse=True)
def _catalogue_after_a_flush(request):
    """Tests with real transactions empty the database when they end."""
    if request.node.get_closest_marker("django_db") or {"db", "transactional_db", "live_server"} & {
        *request.fixturenames
    }:
        from catalog.models import Block

        request.getfixturevalue("_django_db_helper")
        if not Block.objects.exists():
            load_catalogue()


@pytest.fixture(autouse=True)
def _english():
    """A request leaves its language active in the thread."""
    with translation.override("en"):
        yield


@pytest.fixture
def engineer(db):
    user = User.objects.create_user("engineer", "engineer@example.com", "a long password", first_name="Engineer")
    user.groups.add(Group.objects.get_or_create(name=OFFICE_GROUP)[0])
    return user


@pytest.fixture(scope="session")
def chromium():
    from playwright.sync_api import sync_playwright

    names = [os.environ.get("NBS_CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        pytest.fail("Chromium is missing. Install it (apt-get install chromium), or set NBS_CHROMIUM to its path.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-quic"])
        yield browser
        browser.close()


@pytest.fixture
def new_page(chromium, live_server):
    """Opens pages on the live server. A script error, a CSP violation or a request to elsewhere fails the test."""
    contexts, faults = [], []

    def open_page(**options):
        defaults = {"base_url": live_server.url, "viewport": {"width": 1360, "height": 900}, "locale": "en-GB"}
        contexts.append(chromium.new_context(**defaults | options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        page.on("request", lambda r: r.url.startswith((live_server.url, "data:", "blob:")) or faults.append(r.url))
        return page

    yield open_page
    for context in contexts:
        context.close()
    # A request that is still being served would collide with the emptying of the database.
    for thread in threading.enumerate():
        if "process_request_thread" in thread.name:
            thread.join(30)
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()
