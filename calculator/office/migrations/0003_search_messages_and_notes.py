"""Adds the words of stored messages and notes to each sheet's search text."""

import unicodedata

from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

BATCH = 500


def add_words(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    sheets = apps.get_model("submissions", "Submission").objects
    pks = list(sheets.filter(erased_at=None).order_by("pk").values_list("pk", flat=True))
    for start in range(0, len(pks), BATCH):
        texts: dict[int, list[str]] = {pk: [] for pk in pks[start : start + BATCH]}
        for app, model in (("submissions", "Event"), ("office", "Note")):
            rows = apps.get_model(app, model).objects.filter(submission__in=texts).exclude(text="")
            for pk, text in rows.values_list("submission", "text"):
                texts[pk].append(text)
        revisions = apps.get_model("submissions", "Revision").objects.filter(submission__in=texts)
        for pk, notes in revisions.values_list("submission", "data__notes"):
            texts[pk] += map(str, notes.values()) if isinstance(notes, dict) else []
        for pk, search in list(sheets.filter(pk__in=texts).values_list("pk", "search")):
            signs = unicodedata.normalize("NFKD", " ".join(texts[pk]))
            if words := "".join(sign for sign in signs if not unicodedata.combining(sign)).casefold().split():
                sheets.filter(pk=pk).update(search=" ".join(search.split()) + "\n" + " ".join(dict.fromkeys(words)))


class Migration(migrations.Migration):
    dependencies = [("office", "0002_recheck")]
    operations = [migrations.RunPython(add_words, migrations.RunPython.noop)]
