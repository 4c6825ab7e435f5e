import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("plans", "0003_change_sets"),
    ]

    operations = [
        migrations.AddField(
            model_name="participant",
            name="continued_as",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="continues",
                to="plans.participant",
            ),
        ),
        migrations.AddField(
            model_name="participant",
            name="last_revision",
            field=models.PositiveIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="plan",
            name="call_signs_changed_at",
            field=models.DateTimeField(blank=True, editable=False, null=True),
        ),
        migrations.CreateModel(
            name="FormerCallSign",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("call_sign", models.CharField(db_index=True, max_length=64)),
                (
                    "until_revision",
                    models.PositiveIntegerField(help_text="the first that no longer has it"),
                ),
                ("until", models.DateTimeField()),
                (
                    "participant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="former_call_signs",
                        to="plans.participant",
                    ),
                ),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="former_call_signs",
                        to="plans.plan",
                    ),
                ),
            ],
        ),
    ]
