"""Clients that stall, flood, close late or send in chunks, against the real server without a proxy."""

import json
import socket
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

import pytest
import requests

from tests.helpers import rail_sheet
from tests.processes.site import wait_for
from tests.processes.visitors import Visitor, drawing

pytestmark = pytest.mark.processes
API = b"POST /api/v1/size HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\n"
HOLDING_ON = [
    b"",
    API,
    API + b"Content-Length: 500\r\n\r\n{",
    API + b"Transfer-Encoding: chunked\r\n\r\n50\r\n{",
    b"GET /healthz HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n",  # is answered, and never closes
]


@pytest.fixture
def site(new_site):
    return new_site().serve("--workers", "1")


def opened(site, sent):
    client = socket.create_connection(("127.0.0.1", site.port), timeout=30)
    client.sendall(sent)
    return client


def answer_after_stopping(site, sent):
    with opened(site, sent) as client:
        client.shutdown(socket.SHUT_WR)
        return client.makefile("rb").read()


def test_clients_that_stall_or_close_late_hold_up_nobody(site):
    customer = Visitor(site)
    with ExitStack() as clients:
        held = [clients.enter_context(opened(site, sent)) for sent in HOLDING_ON for _ in range(30)]
        assert site.health() == 200
        customer.finds_whole(customer.submit("Served meanwhile"))
        held[60].sendall(json.dumps(rail_sheet()).encode()[1:].ljust(499))
        assert held[60].recv(12) == b"HTTP/1.1 200"
    site.server.terminate()
    assert (site.server.wait(30), "Traceback" in site.log) == (0, False)


def test_while_one_address_floods_the_site_others_get_pages(new_site):
    site = new_site(NBS_RATE_LIMITS="on", NBS_PROXY_COUNT="1").serve("--workers", "1", "--no-mail")
    customer, flooder = Visitor(site), Visitor(site)
    draft = flooder.begin()
    flooder.session.headers["X-Forwarded-For"] = "192.0.2.1:4711"
    flooder.session.headers["X-CSRFToken"] = flooder.session.cookies["csrftoken"]

    def type_in():
        return flooder.session.post(f"{site.url}{draft}layout/live/", {"count": 1}, timeout=60).status_code

    # The lock stands in for slow work, whatever the machine's speed. It holds up only those who write.
    with ThreadPoolExecutor(32) as pool, closing(sqlite3.connect(site.data / "nbs.sqlite3")) as database:
        database.execute("BEGIN IMMEDIATE")
        flood = [pool.submit(type_in) for _ in range(32)]
        wait_for(lambda: site.health() == 200 and customer.get("/") and sum(each.done() for each in flood) == 30, 20)
    assert sorted(each.result() for each in flood)[2:] == [429] * 30
    assert type_in() < 300


def test_a_chunked_body_is_read_within_the_limit_and_a_cut_off_one_changes_nothing(site):
    customer, sheet = Visitor(site), json.dumps(rail_sheet()).encode()

    def size(body):
        return customer.session.post(f"{site.url}/api/v1/size", body, timeout=60)

    assert size(iter([sheet[:40], sheet[40:]])).json() == size(sheet).json()
    assert [size(iter([sheet, b" " * spaces])).status_code for spaces in (300_000, 6_000_000)] == [413, 413]
    unfinished = API + b"Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n" % (len(sheet), sheet)
    assert b"did not arrive whole" in answer_after_stopping(site, unfinished)

    path = f"{customer.begin()}send/"
    fields = {"action": "send", "company": "Stopped", "contact": "Design", "email": "design@example.com"}
    fields["csrfmiddlewaretoken"] = customer.session.cookies["csrftoken"]
    upload = requests.Request("POST", site.url + path, data=fields, files={"drawings": drawing(1, 900_000)})
    upload = customer.session.prepare_request(upload)
    headers = "".join(f"{name}: {value}\r\n" for name, value in upload.headers.items())
    whole = f"POST {path} HTTP/1.1\r\nHost: 127.0.0.1\r\n{headers}\r\n".encode() + upload.body
    assert answer_after_stopping(site, whole[:-200_000]).startswith(b"HTTP/1.1 400")
    assert site.sql("SELECT 1 FROM submissions_submission") == []
    assert answer_after_stopping(site, whole).startswith(b"HTTP/1.1 302")
