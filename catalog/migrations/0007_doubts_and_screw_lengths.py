import re

import django.core.validators
from django.db import migrations, models
from django.db.migrations.state import StateApps

import catalog.fields


def fill_rail_fixing(apps: StateApps, _editor: object) -> None:
    """Until now the comparison of blocks read a rail's bolts from these words in a note."""
    for name in ("OtherBlock", "MakersBlock"):
        for block in apps.get_model("catalog", name).objects.filter(origin=None).exclude(note=""):
            note = re.sub(r"NBS's .*?\.(?= |$)", "", block.note)
            block.rail_bolts = ";".join(sorted(re.findall(r"takes (M[0-9]{1,2})\b", note))[:10])
            if hole := re.search(r"rail has ([1-9][0-9]?(?:\.[0-9]+)?) mm holes", note):
                block.rail_hole_diameter_mm = float(hole[1])
            block.save()


class Migration(migrations.Migration):
    dependencies = [
        ("catalog", "0006_other_makers"),
    ]

    operations = [
        migrations.AddField(
            model_name="actuator",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="actuatorlength",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="ballnut",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="block",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="bushing",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="leadaccuracy",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="locknut",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="makersblock",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="makersblock",
            name="rail_bolts",
            field=catalog.fields.ShortText(
                blank=True,
                max_length=60,
                validators=[
                    django.core.validators.RegexValidator(
                        "\\AM[0-9]+(\\.[0-9]+)?(;M[0-9]+(\\.[0-9]+)?)*\\Z",
                        "Write the bolts with semicolons between them, like M3;M4.",
                    )
                ],
                verbose_name="Rail bolt",
            ),
        ),
        migrations.AddField(
            model_name="makersblock",
            name="rail_hole_diameter_mm",
            field=catalog.fields.Measure(
                blank=True, least=0.0001, most=100000000, null=True, verbose_name="Rail hole diameter"
            ),
        ),
        migrations.AddField(
            model_name="otherblock",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="otherblock",
            name="rail_bolts",
            field=catalog.fields.ShortText(
                blank=True,
                max_length=60,
                validators=[
                    django.core.validators.RegexValidator(
                        "\\AM[0-9]+(\\.[0-9]+)?(;M[0-9]+(\\.[0-9]+)?)*\\Z",
                        "Write the bolts with semicolons between them, like M3;M4.",
                    )
                ],
                verbose_name="Rail bolt",
            ),
        ),
        migrations.AddField(
            model_name="otherblock",
            name="rail_hole_diameter_mm",
            field=catalog.fields.Measure(
                blank=True, least=0.0001, most=100000000, null=True, verbose_name="Rail hole diameter"
            ),
        ),
        migrations.AddField(
            model_name="otherbushing",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="othernut",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="othershaft",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="othershaftsupport",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="rail",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="rotarybushing",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="screwbearing",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="screwend",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="screwsupport",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="seal",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="shaft",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="shaftsupport",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="slide",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="slidescrew",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="snrscrewsupport",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.AddField(
            model_name="spline",
            name="doubtful_columns",
            field=catalog.fields.ShortText(
                blank=True,
                help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                max_length=500,
                verbose_name="Figures in doubt",
            ),
        ),
        migrations.CreateModel(
            name="SnrScrewLength",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("origin", models.CharField(editable=False, max_length=80, null=True, unique=True)),
                ("note", models.TextField(blank=True, max_length=2000, verbose_name="Note")),
                (
                    "doubtful_columns",
                    catalog.fields.ShortText(
                        blank=True,
                        help_text="The columns that the note puts in doubt, like static_rating_n;mass_kg, or the word none. If this is empty, the note counts as a doubt about every figure.",
                        max_length=500,
                        verbose_name="Figures in doubt",
                    ),
                ),
                ("screw", catalog.fields.ShortText(max_length=60, verbose_name="Screw")),
                (
                    "nut_series",
                    catalog.fields.ShortText(
                        max_length=60,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Z0-9]+(;[A-Z0-9]+)*\\Z",
                                "Write the series in capitals with semicolons between them, like SC;DC.",
                            )
                        ],
                        verbose_name="Nut series",
                    ),
                ),
                (
                    "nominal_diameter_mm",
                    catalog.fields.Measure(least=1, most=100000000, verbose_name="Nominal diameter"),
                ),
                ("lead_mm", catalog.fields.Measure(least=0.1, most=100000000, verbose_name="Lead")),
                (
                    "root_diameter_mm",
                    catalog.fields.Measure(least=0.0001, most=100000000, verbose_name="Root diameter"),
                ),
                ("max_length_mm", catalog.fields.Measure(least=1, most=100000000, verbose_name="Longest piece")),
            ],
            options={
                "verbose_name": "SNR screw length",
                "verbose_name_plural": "SNR screw lengths",
                "constraints": [models.UniqueConstraint(fields=("screw", "nut_series"), name="snrscrewlength_key")],
            },
        ),
        migrations.RunPython(fill_rail_fixing, migrations.RunPython.noop),
    ]
