import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("plans", "0005_fill_in_identities"),
        ("schedule", "0002_outages_restores_and_opt_outs"),
    ]

    operations = [
        migrations.AddField(
            model_name="dispatch",
            name="station",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="plans.participant",
            ),
        ),
    ]
