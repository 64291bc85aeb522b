import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("submissions", "0003_outlast_a_restore"),
    ]

    operations = [
        migrations.AddField(
            model_name="report",
            name="choice_reason",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="report",
            name="chosen",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="report",
            name="number",
            field=models.PositiveIntegerField(default=1),
        ),
        migrations.AddField(
            model_name="report",
            name="superseded_at",
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="report",
            name="translations",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="submission",
            name="known_product",
            field=models.TextField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="submission",
            name="last_report",
            field=models.PositiveIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="submission",
            name="needed_by",
            field=models.DateField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="submission",
            name="quantity",
            field=models.PositiveIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="submission",
            name="quotation",
            field=models.CharField(
                blank=True,
                choices=[("asked", "Quotation wanted"), ("sent", "Quotation sent")],
                db_index=True,
                max_length=8,
            ),
        ),
        migrations.AddField(
            model_name="submission",
            name="unanswered",
            field=models.BooleanField(db_index=True, default=False),
        ),
        migrations.AddField(
            model_name="submission",
            name="unfinished",
            field=models.BooleanField(default=False),
        ),
        migrations.AlterField(
            model_name="event",
            name="action",
            field=models.CharField(
                choices=[
                    ("submitted", "Sent to the technical office"),
                    ("keyed_in", "Keyed in from paper"),
                    ("taken", "Taken for review"),
                    ("released", "Put back in the queue"),
                    ("handed_over", "Handed to a colleague"),
                    ("resumed", "Review resumed"),
                    ("revised", "Inputs corrected"),
                    ("chosen", "Product changed"),
                    ("asked", "Question to the customer"),
                    ("answered", "Message from the customer"),
                    ("wrote", "Message from the technical office"),
                    ("settled", "Message dealt with"),
                    ("quotation_asked", "Quotation wanted"),
                    ("quotation_sent", "Quotation sent"),
                    ("attached", "Drawing attached"),
                    ("detached", "Drawing removed"),
                    ("approved", "Approved"),
                    ("declined", "Declined"),
                    ("reopened", "Opened for a new version"),
                    ("kept", "Closed without a new version"),
                    ("version_lost", "Opened again after a backup was restored"),
                    ("link_replaced", "Private link replaced"),
                    ("link_renewed", "Private link replaced after a backup was restored"),
                    ("erased", "Personal data erased"),
                ],
                max_length=16,
            ),
        ),
        migrations.AlterField(
            model_name="report",
            name="revision",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="submissions.revision"
            ),
        ),
        migrations.AlterField(
            model_name="report",
            name="submission",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="reports", to="submissions.submission"
            ),
        ),
        migrations.AlterField(
            model_name="withdrawal",
            name="of",
            field=models.CharField(
                choices=[
                    ("sheet", "Sheet"),
                    ("link", "Link"),
                    ("draft", "Draft"),
                    ("drawing", "Drawing"),
                    ("mail", "Mail"),
                    ("report", "Report"),
                ],
                max_length=8,
            ),
        ),
        migrations.AddConstraint(
            model_name="report",
            constraint=models.UniqueConstraint(fields=("submission", "number"), name="report_number_once"),
        ),
        migrations.AddConstraint(
            model_name="report",
            constraint=models.UniqueConstraint(
                condition=models.Q(("superseded_at", None)), fields=("submission",), name="report_one_in_force"
            ),
        ),
    ]
