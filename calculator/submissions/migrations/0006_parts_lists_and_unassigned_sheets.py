from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("submissions", "0005_count_issued_reports"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name="submission",
            name="submission_has_engineer_once_taken",
        ),
        migrations.AddField(
            model_name="report",
            name="parts_lists",
            field=models.JSONField(default=dict),
        ),
        migrations.AddConstraint(
            model_name="submission",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("assignee", None), ("state__in", ["submitted", "waiting"])),
                    models.Q(models.Q(("state", "submitted"), _negated=True), ("assignee__isnull", False)),
                    _connector="OR",
                ),
                name="submission_has_engineer_once_taken",
            ),
        ),
    ]
