"""A lean HTTP client, so that the figures are the server's."""

import http.client
import itertools
import json
from collections.abc import Callable
from html.parser import HTMLParser
from urllib.parse import urlencode

from benchmarks.sheets import SheetData
from tests.processes.site import Site
from tests.processes.visitors import Visitor

_unique = itertools.count(1)


def _fresh_mm() -> float:
    """Return a length from 300 to 500 mm that is never the same, so that no cache helps."""
    return (30_000 + 37 * next(_unique) % 20_000) / 100


class Client:
    """Sends requests over one connection, with a visitor's cookies."""

    def __init__(self, visitor: Visitor) -> None:
        self.connection = http.client.HTTPConnection("127.0.0.1", visitor.site.port, timeout=120)
        cookies = dict(visitor.session.cookies)
        self.headers = {
            "Cookie": "; ".join(f"{name}={value}" for name, value in cookies.items()),
            "X-CSRFToken": cookies.get("csrftoken") or "",
        }

    def ask(self, path: str, body: str | None = None, content_type: str = "application/json") -> bytes:
        """Return the body of the answer to a GET, or to a POST of `body`. Any status but 200 is an error."""
        request = "GET" if body is None else "POST", path, body, self.headers | {"Content-Type": content_type}
        try:
            self.connection.request(*request)
            response = self.connection.getresponse()
        except (http.client.RemoteDisconnected, BrokenPipeError, ConnectionResetError):
            # The server closes an idle connection, and a browser then opens a new one too.
            self.connection.close()
            self.connection.request(*request)
            response = self.connection.getresponse()
        content = response.read()
        if response.status != 200:
            raise RuntimeError(f"{path} answered {response.status}")
        return content

    def new_pdf(self, sheet: SheetData) -> bytes:
        """Return the report of this sheet with an L1 that no cache has seen."""
        return self.ask("/api/v1/report", json.dumps(sheet | {"layout": sheet["layout"] | {"l1_mm": _fresh_mm()}}))


def sizing(site: Site, sheet: SheetData) -> Callable[[], bytes]:
    """Return a job that sizes this sheet through the API."""
    client, body = Client(Visitor(site)), json.dumps(sheet)
    return lambda: client.ask("/api/v1/size", body)


class Typist:
    """Types a value that nobody has typed before, and asks for the live panel as the page does."""

    def __init__(self, visitor: Visitor, sheet: SheetData, step: str, field: str) -> None:
        self.draft, self.field = visitor.begin(sheet), field
        self.path, self.client = f"{self.draft}{step}/live/", Client(visitor)
        self.fields, self.count = _Fields(visitor.get(f"{self.draft}{step}/").text).values, 0

    def type(self) -> None:
        """Send a new value, and wait for the live panel."""
        self.count += 1
        body = urlencode(self.fields | {self.field: _fresh_mm(), "count": self.count})
        page = self.client.ask(self.path, body, "application/x-www-form-urlencoded")
        assert b"<svg" in page
        assert b"verdict" in page

    def result(self) -> None:
        """Open the result page."""
        assert b"verdict" in self.client.ask(f"{self.draft}result/")

    def whole_result(self) -> None:
        """Open the result page with its tips, curves and comparison."""
        assert b"<svg" in self.client.ask(f"{self.draft}result/?whole=1")


class _Fields(HTMLParser):
    def __init__(self, page: str) -> None:
        super().__init__()
        self.values: dict[str, object] = {}
        self._select = ""
        self.feed(page)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = dict(attrs)
        if tag == "select":
            self._select = given.get("name") or ""
        elif tag == "option" and ("selected" in given or self._select not in self.values):
            self.values[self._select] = given.get("value") or ""
        elif tag == "input" and (given.get("type") not in ("radio", "checkbox") or "checked" in given):
            self.values[given.get("name") or ""] = given.get("value") or ""
