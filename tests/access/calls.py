"""Who may make each API call. A row names every method that its view has."""

from tests.access.pages import (
    DRAFT,
    FAILED,
    FALSE,
    FOUNDERS,
    KEEPERS,
    LOG_READERS,
    PRACTICE,
    WAITING,
)
from tests.access.rows import (
    ADMINISTRATOR,
    ANYONE,
    APPROVER,
    AUTHOR,
    CHAIR,
    EDITORS,
    KFBK,
    MEMBERS,
    NONE,
    OFFICIALS,
    OPERATOR,
    ORIGINATORS,
    OUR_STATIONS,
    PEOPLE,
    STATIONS,
    TRUSTED,
    rows,
)
from tests.fixtures.alerts import FIRE

NEW_ALERT = FIRE | {"plan": "sacramento-sierra", "mode": "live"}
TEMPLATE = {"agency": "sacramento-county", "name": "Flood", "event": "EVI", "text": "Leave."}
CALL = {"call_sign": "KFBK", "official": "sacramento-coordinator", "mode": "live"}
TEST, CONFIRMED = {"key": "test"}, {"confirm": "RMT"}

PLAN = [
    *rows("api-schema", GET=ANYONE),
    *rows("api-places-list api-plan-schema", GET=PEOPLE),
    *rows("api-places-import", POST=ADMINISTRATOR),
    *rows("api-places-detail", GET=PEOPLE, DELETE=ADMINISTRATOR),
    *rows("api-plan-list", body={"name": "New", "states": ["NV"]}, GET=PEOPLE, POST=FOUNDERS),
    *rows("api-plan-detail api-plan-checklist api-plan-monitoring", GET=MEMBERS),
    *rows("api-plan-revisions api-plan-differences api-plan-changes", GET=MEMBERS),
    *rows("api-plan-monitoring api-proof-summary", query="revision=3", GET=EDITORS),
    *rows("api-plan-file", GET=MEMBERS, PUT=EDITORS),
    *rows("api-plan-records", GET=MEMBERS, POST=EDITORS),
    *rows("api-plan-record", GET=MEMBERS, PATCH=EDITORS, DELETE=EDITORS),
    *rows("api-plan-draft", GET=EDITORS, DELETE=CHAIR),
    *rows("api-plan-sign", body={"stamp": "0", "signatory": "nws", "name": "A"}, POST=CHAIR),
    *rows("api-plan-publish api-plan-withdraw", POST=CHAIR),
    *rows("api-plan-members api-plan-invitations", GET=CHAIR, POST=CHAIR),
    *rows("api-plan-member", on={"number": "membership"}, DELETE=CHAIR),
    *rows("api-plan-invitation", on={"number": "invitation"}, DELETE=CHAIR),
    *rows("api-roster-import api-roster-preview", POST=EDITORS),
    *rows("api-proof-summary api-proof-findings api-proof-paths", GET=MEMBERS),
    *rows("api-proof-outage api-proof-suggestions", GET=MEMBERS),
    *rows("api-publishing-plan api-publishing-sheet", GET=MEMBERS),
    *rows("api-publishing-matrix api-publishing-mapbook", GET=MEMBERS),
    *rows("api-publishing-plan", on={"audience": "confidential"}, GET=TRUSTED),
    *rows("api-schedule-calendar", GET=MEMBERS),
    *rows("api-schedule-sending", body={"automatic": True}, GET=MEMBERS, PUT=CHAIR),
    *rows(
        "api-schedule-confirmation", on=TEST, body=CONFIRMED, POST=OPERATOR, DELETE=OPERATOR | CHAIR
    ),
]
ALERTS = [
    *rows("api-alerts", body=NEW_ALERT, GET=PEOPLE, POST=ORIGINATORS),
    *rows("api-alert", GET=MEMBERS, PATCH=AUTHOR, DELETE=AUTHOR),
    *rows("api-alert", on=DRAFT, GET=AUTHOR, PATCH=AUTHOR, DELETE=AUTHOR),
    *rows("api-alert", on=WAITING, GET=AUTHOR | APPROVER | CHAIR, PATCH=AUTHOR, DELETE=AUTHOR),
    *rows("api-alert-preview", on=DRAFT, GET=AUTHOR),
    *rows("api-alert-recording", on=WAITING, body={"file": b"RIFF"}, PUT=AUTHOR, DELETE=AUTHOR),
    *rows("api-alert-audio api-alert-voice api-cap-message", GET=MEMBERS),
    *rows("api-alert-audio", on=PRACTICE, GET=OFFICIALS | CHAIR),
    *rows("api-alert-release", on=DRAFT, body={"confirm": "FRW"}, POST=AUTHOR),
    *rows("api-alert-release", on=WAITING, body={"confirm": "EVI"}, POST=AUTHOR | APPROVER),
    *rows("api-alert-approve", on=WAITING, body={"confirm": "EVI"}, POST=APPROVER),
    *rows("api-alert-decline", on=WAITING, body={"reason": "Wrong county."}, POST=APPROVER),
    *rows("api-alert-retry", on=FAILED, POST=AUTHOR | CHAIR),
    *rows("api-alert-follow-ups", body={"kind": "cancel"}, POST=AUTHOR),
    *rows("api-alert-false api-alert-raise api-alert-extend", POST=AUTHOR),
    *rows("api-alert-end-part", body={"ended": "Galt", "remains": "Folsom"}, POST=AUTHOR),
    *rows("api-alert-incident", body={"name": "Park Fire"}, GET=MEMBERS, PUT=AUTHOR | CHAIR),
    *rows("api-alert-not-false", on=FALSE, body={"reason": "A stray click."}, POST=AUTHOR | CHAIR),
    *rows("api-alert-false-report", on=FALSE, GET=AUTHOR | CHAIR, POST=AUTHOR | CHAIR),
    *rows("api-calls", body=CALL, POST=OPERATOR),
    *rows("api-call-answer", body={"answer": "x"}, POST=OPERATOR),
    *rows("api-templates", body=TEMPLATE, GET=KEEPERS, POST=AUTHOR | CHAIR),
    *rows("api-template", body=TEMPLATE, PUT=AUTHOR | CHAIR, DELETE=AUTHOR | CHAIR),
    *rows("api-cap-inbox", GET=MEMBERS, POST=CHAIR | ORIGINATORS),
    *rows("api-cap-received", on={"pk": "received"}, GET=MEMBERS),
]
STATION = [
    *rows("api-station-identity api-station-messages api-station-stream", GET=STATIONS),
    *rows("api-compliance-own api-monitoring-rules api-schedule-station", GET=STATIONS),
    *rows("api-station-heartbeat api-logs-own-batch api-monitoring-sources", POST=STATIONS),
    *rows("api-monitoring-heard api-monitoring-relayed", POST=STATIONS),
    *rows("api-station-webhooks api-logs-own", GET=STATIONS, POST=STATIONS),
    *rows("api-station-message api-station-audio", GET=OUR_STATIONS),
    *rows("api-station-message api-station-audio", on={"alert": "practice"}, GET=NONE),
    *rows("api-station-live", GET=NONE),  # it has no stream: see delivery/live/test_serving.py
    *rows("api-cap-search", POST=STATIONS),
    *rows("api-station-acknowledge", body={"status": "received"}, POST=OUR_STATIONS),
    *rows("api-station-webhook", DELETE=KFBK),
    *rows("api-station-webhook-deliveries", GET=KFBK),
    *rows("api-station-webhook-test api-station-webhook-replay", POST=KFBK),
    *rows("api-schedule-station-confirmation", on=TEST, body=CONFIRMED, POST=KFBK, DELETE=KFBK),
    *rows("api-logs-station", GET=LOG_READERS, POST=OPERATOR),
    *rows("api-logs-station-batch", POST=OPERATOR),
    *rows("api-compliance-station", GET=LOG_READERS),
    *rows("api-compliance-scoreboard", GET=EDITORS),
]
CALLS = PLAN + ALERTS + STATION
