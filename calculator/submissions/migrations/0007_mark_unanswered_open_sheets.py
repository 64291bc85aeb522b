from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.models import Exists, OuterRef, Q


def mark(apps: Apps, _editor: BaseDatabaseSchemaEditor) -> None:
    """Mark the open sheets whose customer wrote last. Until now, only closed ones were marked."""
    events = apps.get_model("submissions", "Event").objects
    replies = events.filter(action__in=["asked", "wrote", "settled", "approved", "declined", "reopened", "kept"])
    later_reply = replies.filter(submission=OuterRef("submission"), number__gt=OuterRef("number"))
    messages = events.filter(Q(action="answered") | Q(action="revised", engineer=None) & ~Q(text=""))
    sheets = apps.get_model("submissions", "Submission").objects.exclude(state__in=["approved", "declined"])
    sheets.filter(pk__in=messages.filter(~Exists(later_reply)).values("submission")).update(unanswered=True)


class Migration(migrations.Migration):
    dependencies = [("submissions", "0006_parts_lists_and_unassigned_sheets")]
    operations = [migrations.RunPython(mark, migrations.RunPython.noop)]
