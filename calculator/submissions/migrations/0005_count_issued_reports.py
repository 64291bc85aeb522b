from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.models import F


def count(apps: Apps, _editor: BaseDatabaseSchemaEditor) -> None:
    sheets = apps.get_model("submissions", "Submission").objects
    sheets.filter(state="approved").update(last_report=1)
    sheets.filter(revision_number=1).update(known_product=F("product"))


class Migration(migrations.Migration):
    # Apart from the new columns: PostgreSQL alters no table whose rows the same transaction has changed.
    dependencies = [("submissions", "0004_versions_and_quotations")]
    operations = [migrations.RunPython(count, migrations.RunPython.noop)]
