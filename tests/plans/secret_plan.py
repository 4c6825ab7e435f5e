"""The bundled plan with an entry in every section, and a marker in every confidential field."""

from functools import cache

from plans.bundled import load_bundled
from plans.document import (
    SECTIONS,
    Authenticator,
    Booster,
    Contact,
    ScheduleException,
    ScheduleTurn,
    Waiver,
    field_specs,
)
from plans.workbench.choices import shape_of

MARKER = "zqxsecret"


def marked(record, section, edition):
    secrets = {}
    for name, spec in field_specs(type(record)).items():
        if spec.confidential or (record.wholly_confidential and name == "notes"):
            value = f"{MARKER}-{section}-{name}-{edition}"
            secrets[name] = [value] if shape_of(spec).many else value
    return record.replace(key=record.key, **secrets)


@cache
def secret_plan(edition=1):
    document = load_bundled("sacramento-sierra").with_records(
        [
            Booster(key="KFBK-FM1", station="KFBK", originates_programs=True),
            Contact(key="chief", title="Chief operator", station="KFBK"),
            Waiver(key="ridge", station="DEMO05", sources=["KFBK"], expires="2150-01-01"),
            ScheduleException(key="moved", rule="rmt-odd", year=2027, month=1, time="10:20"),
            ScheduleTurn(key="july", rule="rmt-odd", months=[7], relay_station="KSTE"),
            Authenticator(key="extra", challenge="1", answer="x", agency="nws"),
        ]
    )
    return document.with_records(
        marked(document.records(section)[0], section, edition) for section in SECTIONS
    )
