"""A browser tab without JavaScript, on Django's test client."""

import re
from html import unescape
from html.parser import HTMLParser
from urllib.parse import urlencode

from calculator.sheets import drafts
from tests.helpers import rail_sheet

_TAG = re.compile(r"<[^>]*>")
# The parser is slow, and most of a page's tags are shapes and wrappers.
_IGNORED_TAG = re.compile(r"<(?!/?(?:input|select|option|textarea|button|div|p)\b)[^>]*>")


class _Page(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.fields, self.buttons, self.notes, self.focus = {}, [], {}, None
        self._select = self._textarea = self._note = None
        self._depth, self.ticks = 0, {}
        self.feed(_IGNORED_TAG.sub(" ", markup))

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name = given.get("name")
        if "autofocus" in given:
            self.focus = name
        if given.get("type") == "checkbox" and name.endswith(".during"):
            self.ticks.setdefault(name, []).append(given["value"])
            if "checked" in given:
                self.fields[name] = [*(self.fields[name] or [""]), given["value"]]
        elif tag == "input" and name and (given.get("type") != "radio" or "checked" in given):
            self.fields[name] = given.get("value", "")
        elif tag == "select":
            self._select = name
        elif tag == "option" and self._select and ("selected" in given or self._select not in self.fields):
            self.fields[self._select] = given.get("value")
        elif tag == "textarea":
            self._textarea, self.fields[name] = name, ""
        elif tag == "button":
            self.buttons.append((name, given.get("value")))
        elif tag == "div" and self._note:
            self._depth += 1
        elif tag == "div" and (mark := given.get("id") or given.get("data-for") or "").startswith("note-"):
            self._note = mark.removeprefix("note-")

    def handle_endtag(self, tag):
        self._textarea = None
        if tag == "select":
            self._select = None
        elif tag == "div" and self._depth:
            self._depth -= 1
        elif tag == "div":
            self._note = None

    def handle_data(self, data):
        if self._textarea:
            self.fields[self._textarea] += data.removeprefix("\n")
        elif self._note and data.strip():
            self.notes[self._note] = re.sub("[ \n]+", " ", f"{self.notes.get(self._note, '')} {data}").strip()


def text_of(response):
    return " ".join(unescape(_TAG.sub("", response.content.decode())).split())


class Tab:
    def __init__(self, client, draft, step, with_advice=False):
        """`with_advice` also fetches what the script of a result page would."""
        self.client, self.draft, self.count, self.with_advice = client, draft, 0, with_advice
        self.open(f"/sheet/{draft.key}/{step}/")

    def open(self, url):
        return self._show(self.client.get(url, follow=True))

    def reload(self):
        return self.open(self.path)

    def type(self, texts):
        assert set(texts) <= set(self.fields), "the page has no such field"
        self.fields |= texts
        return self

    def press(self, name="go", value="next"):
        assert (name, value) in self.buttons, "the page has no such button"
        return self._show(self._post(self.path, {name: value}, follow=True))

    def save(self):
        """Presses Next, but does not load the next page."""
        assert self._post(self.path, {"go": "next"}).status_code == 302
        return self

    def live(self, count=None):
        """What the page's script sends as one types. The answer's notes replace the page's."""
        self.count = self.count + 1 if count is None else count
        self.fields["count"] = str(self.count)
        response = self._post(f"{self.path}live/", {}, headers={"HX-Request": "true"})
        page = _Page(response.content.decode())
        self.notes, self.buttons = page.notes, self.buttons + page.buttons
        return response

    def values(self, name):
        return [value for button, value in self.buttons if button == name]

    @property
    def step(self):
        return self.path.split("/")[3]

    @property
    def data(self):
        self.draft.refresh_from_db()
        return self.draft.data

    def _post(self, url, more, **options):
        body = urlencode(self.fields | more, doseq=True)
        return self.client.post(url, body, "application/x-www-form-urlencoded", **options)

    def _show(self, response):
        assert response.status_code == 200
        if self.with_advice and (later := re.search(r'later\.js[^"]*" data-url="([^"]*)"', response.content.decode())):
            response.content += self.client.get(unescape(later[1])).content
        page = _Page(response.content.decode())
        self.path, self.text, self.count = response.request["PATH_INFO"], text_of(response), 0
        self.fields, self.buttons, self.notes, self.focus = page.fields, page.buttons, page.notes, page.focus
        self.ticks, self.method = page.ticks, response.request["REQUEST_METHOD"]
        self.url = f"{self.path}?{response.request.get('QUERY_STRING', '')}"
        return self


def blank_draft(kind="rail"):
    return drafts.create({"format": 1, "kind": kind})


def full_draft(**sections):
    return drafts.create(rail_sheet(**sections))
