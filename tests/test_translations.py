import ast
import gettext
import json
import re
import shutil

import polib
import pytest

from catalog.models import Block
from scripts.messages import LANGUAGES, ROOT, SOURCES, collected, po_path
from tests.helpers import rail_sheet

# Placeholders, escaped per-cent signs and tags: a translation that loses one crashes or misleads.
MARKS = re.compile(r"%\(\w+\)[sd]|%%|%[sd]\b|</?\w+")


@pytest.fixture(scope="module")
def source():
    if not shutil.which("xgettext"):
        pytest.fail("This test needs gettext: apt-get install gettext")
    return collected()


def forms(entry):
    return list(entry.msgstr_plural.values()) or [entry.msgstr]


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_text_is_translated(source, language):
    done = {(entry.msgctxt, entry.msgid) for entry in polib.pofile(po_path(language)).translated_entries()}
    assert [entry.msgid for entry in source if (entry.msgctxt, entry.msgid) not in done] == [], "see make messages"


@pytest.mark.parametrize("language", LANGUAGES)
def test_translations_keep_their_placeholders_and_are_compiled(language):
    with po_path(language).with_suffix(".mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)._catalog
    for entry in polib.pofile(po_path(language)):
        key = f"{entry.msgctxt}\x04{entry.msgid}" if entry.msgctxt else entry.msgid
        for number, (text, original) in enumerate(zip(forms(entry), (entry.msgid, entry.msgid_plural), strict=False)):
            assert sorted(MARKS.findall(text)) == sorted(MARKS.findall(original)), original
            assert compiled[(key, number) if entry.msgid_plural else key] == text


def test_no_text_is_marked_inside_an_f_string_where_xgettext_would_miss_it():
    texts = {path: path.read_text() for name in SOURCES for path in (ROOT / name).rglob("*.py")}
    trees = {path: ast.parse(text) for path, text in texts.items() if re.search(r"\{.*(\b_|gettext\w*)\(", text)}
    missed = [
        f"{path}:{node.lineno}"
        for path, tree in trees.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.FormattedValue) and re.search(r"(\b_|gettext\w*)\(", ast.unparse(node.value))
    ]
    assert missed == []


def numbers(data):
    if isinstance(data, dict | list):
        return [number for item in (data.values() if isinstance(data, dict) else data) for number in numbers(item)]
    return [] if isinstance(data, str) else [data]


@pytest.mark.django_db
@pytest.mark.parametrize(("language", "title"), [("it-IT", "Durata nominale"), ("es", "Vida útil nominal")])
def test_the_api_words_follow_the_language_and_its_codes_and_numbers_do_not(client, language, title):
    def sized(language):
        body = json.dumps(rail_sheet(requirements={"load_factor": 1.2}))
        return client.post("/api/v1/size", body, "application/json", headers={"Accept-Language": language}).json()

    english, other = sized("en"), sized(language)
    assert (other["selected"]["checks"][0]["title"], other["warnings"][0]["code"]) == (title, "load_factor_low")
    assert "1,5" in other["warnings"][0]["message"]
    assert numbers(other) == numbers(english)


@pytest.mark.django_db
def test_a_shipped_note_is_translated_and_an_edited_one_stays_as_written(client):
    def page():
        return client.get("/catalogue/blocks/RLX 25/", headers={"Accept-Language": "it"}).text

    assert ("449" in page(), "is printed" in page()) == (True, False)
    Block.objects.filter(designation="RLX 25").update(note="M0y is confirmed")
    assert "M0y is confirmed" in page()
