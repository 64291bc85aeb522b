"""`make messages`: collect the texts to translate into config/locale, and compile the translations."""

import csv
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import polib

from catalog.notes import patterns

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ("calculator", "catalog", "common", "config", "templates")
LANGUAGES = ("it", "es")


def po_path(language: str) -> Path:
    """Return the path of a language's translations."""
    return ROOT / "config" / "locale" / language / "LC_MESSAGES" / "django.po"


def collected() -> polib.POFile:
    """Return the marked texts and the catalogue's notes. Django works on a copy, so the checkout stays as it is."""
    with tempfile.TemporaryDirectory() as folder:
        for name in SOURCES:
            shutil.copytree(
                ROOT / name, Path(folder, name), ignore=shutil.ignore_patterns("locale", "migrations", "*.pyc")
            )
        Path(folder, "locale").mkdir()
        command = [sys.executable, "-m", "django", "makemessages", "--locale=it", "--add-location=file", "-v0"]
        plain = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
        subprocess.run(command, cwd=folder, env=plain, check=True)
        texts = polib.pofile(f"{folder}/locale/it/LC_MESSAGES/django.po")
    for note in _catalogue_notes():
        texts.append(polib.POEntry(msgctxt="catalogue note", msgid=note, occurrences=[("fixtures/catalogue", "")]))
    return texts


def _catalogue_notes() -> set[str]:
    found = set()
    for path in (ROOT / "fixtures" / "catalogue").glob("*.csv"):
        notes = {
            row["note"] for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines()) if row.get("note")
        }
        found |= {text for note in notes for text, _ in patterns(note)} if path.stem == "equivalents" else notes
    return found


def main() -> None:
    """Merge the texts into each language's file, and compile it."""
    source = collected()
    for language in LANGUAGES:
        translations = polib.pofile(str(po_path(language)), wrapwidth=0)
        translations.merge(source)
        translations[:] = sorted((e for e in translations if not e.obsolete), key=lambda e: (e.occurrences[0], e.msgid))
        translations.save()
        translations.save_as_mofile(str(po_path(language).with_suffix(".mo")))
        print(f"{po_path(language).relative_to(ROOT)}: {len(translations.untranslated_entries())} to translate")


if __name__ == "__main__":
    main()
