import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("logs", "0001_initial"),
        ("plans", "0005_fill_in_identities"),
    ]

    operations = [
        migrations.CreateModel(
            name="EarlierLog",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("first_sequence", models.PositiveBigIntegerField(default=1)),
                (
                    "last_sequence",
                    models.PositiveBigIntegerField(help_text="empty for all the rest", null=True),
                ),
                (
                    "chain",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plans.participant",
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plans.participant",
                    ),
                ),
            ],
        ),
    ]
