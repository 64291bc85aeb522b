"""What follows a result page: its advice and its comparison."""

import re
from html import unescape

import pytest

from calculator.sheets import drafts
from calculator.sizing import service
from tests.sheets.pages import full_draft

HEAVY = {"masses": [{"kg": 400, "x_mm": 150, "y_mm": 200}]}


def address(page, pattern):
    return unescape(re.search(pattern, page)[1])


@pytest.mark.django_db
def test_the_page_is_sized_once_and_a_link_gives_the_rest_without_scripts(client, monkeypatch):
    draft, sized, size = full_draft(**HEAVY), [], service.size
    monkeypatch.setattr(service, "size", lambda sheet: sized.append(sheet) or size(sheet))
    page = client.get(f"/sheet/{draft.key}/result/").text
    assert (len(sized), "data-tip=" in page) == (1, False)

    whole = client.get(address(page, r'href="([^"]*)#advice">Show the advice')).text
    assert ("data-tip=" in whole, "exhibit comparison" in whole, "later.js" in whole) == (True, True, False)


@pytest.mark.django_db
def test_advice_on_a_changed_sheet_does_not_join_the_earlier_result(client):
    draft = full_draft(**HEAVY)
    later = address(client.get(f"/sheet/{draft.key}/result/").text, r'later\.js[^"]*" data-url="([^"]*)"')
    assert "data-tip=" in client.get(later).text
    with drafts.changing(draft) as changed:
        changed.data["masses"][0]["kg"] = 10
    assert client.get(later).status_code == 409
