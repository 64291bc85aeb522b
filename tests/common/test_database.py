from concurrent.futures import ThreadPoolExecutor

import pytest
from django.contrib.auth.models import Group
from django.db import connection
from django.test import Client

from common import database

pytestmark = [
    pytest.mark.postgres,
    pytest.mark.django_db(transaction=True),
    pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has no time limit for statements."),
]


def in_a_new_thread(job):
    def run():
        try:
            return job()
        finally:
            connection.close()

    with ThreadPoolExecutor() as pool:
        return pool.submit(run).result()


def insert_slowly():
    with connection.cursor() as cursor:
        cursor.execute("INSERT INTO auth_group (name) SELECT 'Late' FROM pg_sleep(0.5)")


def test_a_slow_statement_is_cancelled_in_a_request_and_not_in_a_command(monkeypatch):
    monkeypatch.setattr(database, "STATEMENT_TIMEOUT_MS", 200)
    monkeypatch.setattr("common.ratelimit.spend", lambda *_: insert_slowly())
    assert in_a_new_thread(lambda: Client().post("/new/rail/")).status_code == 503
    assert not Group.objects.filter(name="Late").exists()
    in_a_new_thread(insert_slowly)
    assert Group.objects.filter(name="Late").exists()
