import socket
from types import SimpleNamespace

from common import server


def test_a_silent_client_counts_as_gone(monkeypatch):
    monkeypatch.setattr(server, "SILENCE_S", 0.01)
    ours, theirs = socket.socketpair()
    with ours, theirs:
        theirs.send(b"POST")
        paced = server.PacedSocket(ours)
        assert [paced.recv(100), paced.recv(100)] == [b"POST", b""]


def test_a_trickle_runs_out_of_time_and_a_slow_line_does_not(monkeypatch):
    def allowed_s(piece):
        """After 100 pieces, one a second."""
        clock, limits = SimpleNamespace(now=0), []
        monkeypatch.setattr(server, "time", SimpleNamespace(monotonic=lambda: clock.now))
        paced = server.PacedSocket(SimpleNamespace(settimeout=limits.append, recv=lambda _size: piece))
        for _ in range(100):
            clock.now += 1
            paced.recv(8192)
        return limits[-1]

    assert allowed_s(b"x") < 0.01
    assert allowed_s(b"x" * 1000) == 59
