import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("plans", "0005_fill_in_identities"),
    ]

    operations = [
        migrations.CreateModel(
            name="Place",
            fields=[
                ("code", models.CharField(max_length=6, primary_key=True, serialize=False)),
                ("name", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="Agency",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=64)),
                ("name", models.TextField()),
                ("originator", models.CharField(max_length=3)),
                ("sender_id", models.CharField(max_length=8)),
                ("events", models.JSONField()),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="plans.plan",
                    ),
                ),
                ("places", models.ManyToManyField(related_name="agencies", to="in_force.place")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Snapshot",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("current", models.BooleanField(default=False)),
                (
                    "is_public",
                    models.BooleanField(help_text="anyone may read the plan's public copy"),
                ),
                ("begun_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "good_until",
                    models.DateTimeField(help_text="when a waiver next starts or ends", null=True),
                ),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="snapshots",
                        to="plans.plan",
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="plans.revision",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Official",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=64)),
                ("name", models.TextField()),
                ("starts", models.DateField(null=True)),
                ("ends", models.DateField(null=True)),
                ("events", models.JSONField(help_text="empty for all of the agency's")),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="officials",
                        to="in_force.agency",
                    ),
                ),
                (
                    "designee_of",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="designees",
                        to="in_force.official",
                    ),
                ),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="plans.plan",
                    ),
                ),
                (
                    "places",
                    models.ManyToManyField(
                        help_text="none for all of the agency's",
                        related_name="officials",
                        to="in_force.place",
                    ),
                ),
                (
                    "snapshot",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="in_force.snapshot",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="LocalArea",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=64)),
                ("name", models.TextField()),
                ("committee", models.TextField()),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="plans.plan",
                    ),
                ),
                (
                    "places",
                    models.ManyToManyField(
                        help_text="with its zones'", related_name="areas", to="in_force.place"
                    ),
                ),
                (
                    "snapshot",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="in_force.snapshot",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="agency",
            name="snapshot",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="in_force.snapshot",
            ),
        ),
        migrations.CreateModel(
            name="Station",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("call_sign", models.CharField(db_index=True, max_length=64)),
                ("name", models.TextField()),
                ("designation", models.CharField(max_length=16)),
                ("is_key_source", models.BooleanField()),
                ("participant_class", models.CharField(max_length=16)),
                ("frequency", models.TextField()),
                ("facility_id", models.TextField()),
                ("city", models.TextField()),
                ("time_zone", models.TextField()),
                (
                    "cuts_off",
                    models.PositiveIntegerField(
                        help_text="stations with no national message without it"
                    ),
                ),
                (
                    "areas",
                    models.ManyToManyField(
                        help_text="with its zones'",
                        related_name="stations",
                        to="in_force.localarea",
                    ),
                ),
                (
                    "county",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="licensed_stations",
                        to="in_force.place",
                    ),
                ),
                (
                    "participant",
                    models.ForeignKey(
                        help_text="empty if it belongs to another plan",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="listings",
                        to="plans.participant",
                    ),
                ),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="plans.plan",
                    ),
                ),
                (
                    "service_area",
                    models.ManyToManyField(related_name="stations", to="in_force.place"),
                ),
                (
                    "snapshot",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="in_force.snapshot",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Source",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=64)),
                ("name", models.TextField()),
                ("kind", models.CharField(max_length=16)),
                ("frequency", models.TextField()),
                ("carries_national", models.BooleanField()),
                (
                    "fed_by_sources",
                    models.ManyToManyField(related_name="feeds", to="in_force.source"),
                ),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="plans.plan",
                    ),
                ),
                (
                    "snapshot",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="in_force.snapshot",
                    ),
                ),
                (
                    "fed_by_stations",
                    models.ManyToManyField(related_name="feeds", to="in_force.station"),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="MonitorAssignment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "rule",
                    models.CharField(
                        help_text="the key of the plan's assignment, if any", max_length=64
                    ),
                ),
                (
                    "in_use",
                    models.BooleanField(
                        help_text="false for a choice not taken, or one that is waived"
                    ),
                ),
                (
                    "required",
                    models.BooleanField(help_text="it is in use, and the station is bound to it"),
                ),
                (
                    "assumed",
                    models.BooleanField(help_text="the station has not said which choice it took"),
                ),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="plans.plan",
                    ),
                ),
                (
                    "snapshot",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="in_force.snapshot",
                    ),
                ),
                (
                    "monitored_source",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="listeners",
                        to="in_force.source",
                    ),
                ),
                (
                    "monitored_station",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="listeners",
                        to="in_force.station",
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="assignments",
                        to="in_force.station",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Zone",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=64)),
                ("name", models.TextField()),
                (
                    "area",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="zones",
                        to="in_force.localarea",
                    ),
                ),
                ("places", models.ManyToManyField(related_name="zones", to="in_force.place")),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="plans.plan",
                    ),
                ),
                (
                    "snapshot",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="in_force.snapshot",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="station",
            name="zones",
            field=models.ManyToManyField(related_name="stations", to="in_force.zone"),
        ),
        migrations.AddConstraint(
            model_name="snapshot",
            constraint=models.UniqueConstraint(
                condition=models.Q(("current", True)), fields=("plan",), name="one_current"
            ),
        ),
        migrations.AddConstraint(
            model_name="monitorassignment",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("monitored_station__isnull", True),
                    ("monitored_source__isnull", True),
                    _connector="XOR",
                ),
                name="monitors_one_thing",
            ),
        ),
    ]
