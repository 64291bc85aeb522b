from contextlib import ExitStack

import pytest

from common import queues, ratelimit
from common.refusals import QUEUE_STATUS_KEY


@pytest.mark.parametrize(
    ("forwarded", "proxies", "address", "network"),
    [
        ("192.0.2.7", 1, "192.0.2.7", "192.0.2.7"),
        ("192.0.2.7:4711", 1, "192.0.2.7", "192.0.2.7"),
        ("198.51.100.1, 192.0.2.7:4711, 10.0.0.1:80", 2, "192.0.2.7", "192.0.2.7"),
        ("2001:db8::1", 1, "2001:db8::1", "2001:db8::/64"),
        ("[2001:db8::1]", 1, "2001:db8::1", "2001:db8::/64"),
        ("[2001:db8::1]:4711", 1, "2001:db8::1", "2001:db8::/64"),
        ("2001:db8::1:54711", 1, "2001:db8::1", "2001:db8::/64"),
        ("2001:db8:1:2:3:4:5:6:80", 1, "2001:db8:1:2:3:4:5:6", "2001:db8:1:2::/64"),
        ("unknown", 1, "127.0.0.1", "127.0.0.1"),
        ("192.0.2.7", 0, "127.0.0.1", "127.0.0.1"),
        ("192.0.2.7", 2, "127.0.0.1", "127.0.0.1"),
    ],
)
def test_the_clients_address_is_the_one_that_our_proxy_saw(rf, settings, forwarded, proxies, address, network):
    settings.PROXY_COUNT = proxies
    request = rf.get("/", headers={"X-Forwarded-For": forwarded})
    assert (ratelimit.client_address(request), ratelimit.client_network(request.META)) == (address, network)


def gets_a_turn(address, path):
    with queues.turn(address, path) as has_turn:
        return has_turn


@pytest.mark.parametrize(
    ("path", "places"),
    [("/api/v1/size", 1), ("/api/v1/report", 1), ("/sheet/k/report.pdf", 1), ("/sheet/k/loads/live/", 2)],
)
def test_an_address_waits_for_its_own_work_and_for_nobody_elses(monkeypatch, settings, path, places):
    monkeypatch.setattr(queues, "MAX_WAIT_S", 0)
    with ExitStack() as running:
        turns = [running.enter_context(queues.turn("192.0.2.1", path)) for _ in range(5)]
        assert turns == [True] * places + [False] * (5 - places)
        assert gets_a_turn("192.0.2.2", path)
        assert gets_a_turn("192.0.2.1", "/healthz")
        assert gets_a_turn("192.0.2.1", "/") == (places == 1)
        settings.RATE_LIMITS = False
        assert gets_a_turn("192.0.2.1", path)
        settings.RATE_LIMITS = True
    assert all(gets_a_turn("192.0.2.1", path) for _ in range(1000))
    assert not queues._queues


@pytest.mark.parametrize(("status", "words"), [(429, "from your address"), (503, "busy just now")])
@pytest.mark.parametrize(("path", "kind"), [("/api/v1/size", "application/json"), ("/new/rail/", "text/html")])
def test_a_request_that_waited_too_long_is_refused_without_the_database(client, path, kind, status, words):
    response = client.post(path, **{QUEUE_STATUS_KEY: status})
    assert (response.status_code, response["Retry-After"]) == (status, "5")
    assert response["Content-Type"].startswith(kind)
    assert words in response.text
