"""Indexes for the queue's search. Only PostgreSQL has a trigram index, so that one is not on the model."""

import logging

from django.apps.registry import Apps
from django.db import DatabaseError, migrations, models, transaction
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.models.functions import Lower


def add(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    if editor.connection.vendor != "postgresql":
        return
    try:
        with transaction.atomic(editor.connection.alias):
            editor.execute("CREATE EXTENSION IF NOT EXISTS pg_trgm")
            editor.execute("CREATE INDEX submission_search ON submissions_submission USING gin (search gin_trgm_ops)")
    except DatabaseError:
        logging.getLogger(__name__).warning("The extension pg_trgm is not available. Searches work, but more slowly.")


def remove(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    editor.execute("DROP INDEX IF EXISTS submission_search")


class Migration(migrations.Migration):
    dependencies = [("submissions", "0001_initial")]
    operations = [
        migrations.AddIndex("submission", models.Index(Lower("company"), models.F("id"), name="submission_company")),
        migrations.RunPython(add, remove),
    ]
