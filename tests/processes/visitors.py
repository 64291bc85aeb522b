"""A customer and an engineer who use the pages over HTTP, without a browser."""

import html
import json
import random
import re
from dataclasses import dataclass

import requests

from tests.helpers import rail_sheet


def drawing(seed, size=300_000):
    return b"%PDF-1.4\n" + random.Random(seed).randbytes(size) + b"\n%%EOF\n"


def hidden(page, name):
    return html.unescape(re.search(f'name="{name}" value="([^"]*)"', page)[1])


@dataclass
class Sent:
    link: str
    reference: str
    company: str
    drawing: bytes
    approved: bool = False
    tried: bool = False


class Visitor:
    """Raises a `requests.RequestException` for anything but success."""

    def __init__(self, site):
        self.site, self.session = site, requests.Session()
        self.session.trust_env = False
        self.session.headers["Connection"] = "close"

    def get(self, path):
        response = self.session.get(self.site.url + path, timeout=90)
        response.raise_for_status()
        return response

    def post(self, path, data=None, files=None):
        """Gives the path that the answer leads to."""
        if "csrftoken" not in self.session.cookies:
            self.get("/")
        headers = {"X-CSRFToken": self.session.cookies["csrftoken"]}
        response = self.session.post(
            self.site.url + path, data, files=files, headers=headers, allow_redirects=False, timeout=90
        )
        response.raise_for_status()
        assert response.status_code == 302, response.text
        return response.headers["Location"]

    def begin(self, sheet=None):
        """The path of a new draft, opened from a saved file."""
        return self.post("/open/", files={"sheet": json.dumps(sheet or rail_sheet())}).removesuffix("review/")

    def send(self, draft, company):
        header = {"company": company, "contact": "Design department", "email": "design@example.com"}
        content = drawing(company)
        link = self.post(f"{draft}send/", header | {"action": "send"}, {"drawings": ("axis.pdf", content)})
        return Sent(link, "", company, content)

    def submit(self, company, sheet=None):
        sent = self.send(self.begin(sheet), company)
        sent.reference = self.reference(sent)
        return sent

    def reference(self, sent):
        return re.search(r"NBS-\d{4}-\d{5}", self.get(sent.link).text)[0]

    def sign_in(self):
        self.post("/office/sign-in/", {"username": "engineer", "password": self.site.password})
        return self

    def approve(self, sent):
        path = f"/office/sheets/{sent.reference}/"
        page = self.get(path).text
        self.post(path, {"action": "approve"} | {name: hidden(page, name) for name in ("seen", "once", "seen_result")})
        sent.approved = True

    def finds_whole(self, sent):
        page = self.get(sent.link).text
        assert json.loads(self.get(f"{sent.link}revisions/1.json").text)["company"]["name"] == sent.company
        assert self.get(re.search(r'href="([^"]*/drawings/\d+/)view/"', page)[1]).content == sent.drawing
        if sent.approved:
            query = f"SELECT 1 FROM submissions_submission WHERE state = 'approved' AND reference = '{sent.reference}'"
            assert self.site.sql(query)
            assert self.get(f"{sent.link}report.pdf").content.rstrip().endswith(b"%%EOF")
