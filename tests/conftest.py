import gc
import os
import shutil
import threading

import pytest
from django.apps import apps
from django.contrib.auth.models import Group, User
from django.db import connection, transaction
from django.test import Client
from django.utils import translation

from catalog.loading import load_fixtures
from catalog.models import Block
from common import firm
from common.access import OFFICE_GROUP

_CATALOGUE = pytest.StashKey()


@pytest.fixture(scope="session")
def django_db_setup(request, django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        load_fixtures()
        request.config.stash[_CATALOGUE] = ShippedCatalogue(django_db_blocker)
    gc.freeze()  # all that is loaded by now stays, and the collector need not walk it again and again


class ShippedCatalogue:
    """The catalogue's raw rows. They include its stamp, so the snapshot in memory stays good when they are put back."""

    def __init__(self, blocker):
        self.blocker, self.rows = blocker, {}
        with connection.cursor() as cursor:
            for model in apps.get_app_config("catalog").get_models():
                cursor.execute(f"SELECT * FROM {model._meta.db_table}")
                self.rows[model._meta.db_table] = cursor.fetchall()

    def put_back(self):
        with self.blocker.unblock(), transaction.atomic(), connection.cursor() as cursor:
            if Block.objects.exists():  # the test was skipped
                return
            for table, rows in self.rows.items():
                cursor.execute(f"DELETE FROM {table}")
                if rows:
                    cursor.executemany(f"INSERT INTO {table} VALUES ({', '.join(['%s'] * len(rows[0]))})", rows)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_teardown(item, nextitem):
    """Tests with real transactions empty the database as the last thing they do."""
    marker = item.get_closest_marker("django_db")
    flushes = (marker and marker.kwargs.get("transaction")) or {"transactional_db", "live_server"} & {
        *item.fixturenames
    }
    try:
        return (yield)
    finally:
        if flushes and nextitem and _CATALOGUE in item.config.stash:
            item.config.stash[_CATALOGUE].put_back()


@pytest.fixture(autouse=True)
def _english():
    """A request leaves its language active in the thread."""
    with translation.override("en"):
        yield


@pytest.fixture(autouse=True)
def _firm_as_in_the_settings(monkeypatch):
    """No test sees what another has saved, and none counts a query that depends on the clock."""
    monkeypatch.setattr(firm.last_read, "details", {})
    monkeypatch.setattr(firm.last_read, "good_until_s", float("inf"))


@pytest.fixture
def engineer(db):
    user = User.objects.create_user("engineer", "engineer@example.com", "a long password", first_name="Engineer")
    user.groups.add(Group.objects.get_or_create(name=OFFICE_GROUP)[0])
    return user


@pytest.fixture(scope="session")
def openapi():
    """The OpenAPI document as it is served. Tests share it, so they must not change it."""
    return Client().get("/api/v1/openapi.json").json()


@pytest.fixture(scope="session")
def chromium():
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=30_000)  # as long as an action waits: how quick a page is, the benchmarks say
    # The shell is Chromium without its window, and takes a third less time.
    names = [os.environ.get("NBS_CHROMIUM", "chromium-headless-shell"), "chromium", "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        pytest.fail("Chromium is missing: apt-get install chromium-headless-shell, or set NBS_CHROMIUM.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-quic", "--disable-gpu"])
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
