"""Who may use each page. A method that a row leaves out must change nothing."""

from tests.access.rows import (
    ADMINISTRATOR,
    ANYONE,
    APPROVER,
    AUTHOR,
    CHAIR,
    EDITORS,
    MEMBERS,
    NONE,
    OFFICIALS,
    OPERATOR,
    OPERATORS,
    ORIGINATORS,
    OUTSIDER,
    PEOPLE,
    TRUSTED,
    rows,
)

DRAFT, WAITING, PRACTICE = {"alert_id": "draft"}, {"alert_id": "waiting"}, {"alert_id": "practice"}
FAILED, FALSE = {"alert_id": "failed"}, {"alert_id": "false"}
STATION_MANAGERS = OPERATOR | CHAIR
LOG_READERS = OPERATOR | EDITORS
KEEPERS = ORIGINATORS | CHAIR  # of templates
SEEN = {"confirm": "EVI", "fingerprint": "0"}
FOUNDERS = CHAIR | OUTSIDER | ADMINISTRATOR

PORTAL = [
    *rows("livez banners api-viewer", GET=ANYONE),
    *rows("healthz readyz", GET=ANYONE, POST=ANYONE),  # they try a write
    *rows("metrics", GET=NONE),  # it has a token of its own
    *rows("sign-in sign-in-code password-forgotten password-set", GET=ANYONE, POST=ANYONE),
    *rows("plan-invitation", on={"secret": "invitation_secret"}, GET=ANYONE, POST=ANYONE),
    *rows("sign-out", POST=PEOPLE),
    *rows("home account plan-list places-list", GET=PEOPLE),
    *rows("account-password account-email tokens-own", GET=PEOPLE, POST=PEOPLE),
    *rows("account-second-factor account-recovery-codes", GET=PEOPLE, POST=PEOPLE),
    *rows("accounts", GET=ADMINISTRATOR),
    *rows("accounts-administer", on={"number": "user"}, GET=ADMINISTRATOR, POST=ADMINISTRATOR),
    *rows("places-import", GET=ADMINISTRATOR, POST=ADMINISTRATOR),
    *rows("map-tile map-search streets-list", GET=ANYONE),
    *rows("streets-tile", on={"kind": "street_kind"}, GET=ANYONE),
    *rows("streets", GET=ADMINISTRATOR, POST=ADMINISTRATOR),
    *rows("streets-remove", on={"source_id": "street_source"}, POST=ADMINISTRATOR),
    *rows("places-confirm places-remove", POST=ADMINISTRATOR),
    *rows("setup-administrator", on={"secret": "invitation_secret"}, GET=NONE, POST=NONE),
    *rows("setup-start setup-counties", GET=ADMINISTRATOR, POST=ADMINISTRATOR),
    *rows("plan-new", GET=FOUNDERS, POST=FOUNDERS),
]
PLAN = [
    *rows("alert-zones", GET=ORIGINATORS | OPERATORS),
    *rows("alert-perimeter", POST=ORIGINATORS | OPERATORS),
    *rows("home-plan plan-home plan-records plan-record plan-station", GET=MEMBERS),
    *rows("plan-revisions plan-revision plan-checklist plan-changes", GET=MEMBERS),
    *rows(
        "plan-home plan-revision", on={"number": "draft_number"}, query="revision=3", GET=EDITORS
    ),
    *rows("plan-record-edit plan-record-remove plan-record-add", GET=EDITORS, POST=EDITORS),
    *rows("plan-call-sign roster-import", GET=EDITORS, POST=EDITORS),
    *rows("plan-choices roster-sample", GET=EDITORS),
    *rows("plan-draft", GET=EDITORS, POST=EDITORS),
    *rows("plan-discard", GET=CHAIR, POST=CHAIR),
    *rows("plan-withdraw", POST=CHAIR),
    *rows("plan-file", GET=MEMBERS, POST=EDITORS),
    *rows("plan-file-preview", on={"number": "plan_upload"}, GET=CHAIR, POST=CHAIR),  # its uploader
    *rows("roster-preview", GET=EDITORS, POST=EDITORS),
    *rows("plan-people", GET=CHAIR, POST=CHAIR),
    *rows("plan-role-remove", on={"number": "membership"}, POST=CHAIR),
    *rows("plan-invitation-withdraw", on={"number": "invitation"}, POST=CHAIR),
    *rows("proof-page proof-outage proof-findings proof-paths proof-station", GET=MEMBERS),
    *rows("proof-accept", POST=EDITORS),
    *rows("publishing-copies publishing-plan publishing-sheet", GET=MEMBERS),
    *rows("publishing-matrix publishing-mapbook", GET=MEMBERS),
    *rows("publishing-plan", on={"audience": "confidential"}, GET=TRUSTED),
    *rows("publishing-open", GET=ANYONE),
    *rows("journal", GET=CHAIR),
    *rows("schedule-calendar schedule-download", GET=MEMBERS),
    *rows("schedule-feed", on={"secret": "calendar_secret"}, GET=ANYONE),
    *rows("schedule-feed", on={"secret": "invitation_secret"}, GET=NONE),
    *rows("schedule-reminders", POST=MEMBERS),
    *rows("schedule-switch", POST=CHAIR),
    *rows("schedule-test", on={"key": "test"}, body={"confirm": "RMT"}, GET=MEMBERS, POST=OPERATOR),
    *rows("schedule-withdraw", on={"key": "test"}, POST=OPERATOR | CHAIR),
]
ALERTS = [
    *rows("alert-start", GET=ORIGINATORS),
    *rows("alert-new-live alert-new-practice", GET=ORIGINATORS, POST=ORIGINATORS),
    *rows("templates", GET=KEEPERS),
    *rows("template-new", GET=KEEPERS, POST=KEEPERS),
    *rows("template-edit", GET=AUTHOR | CHAIR, POST=AUTHOR | CHAIR),
    *rows("alert-log alert alert-watch alert-audio alert-voice", GET=MEMBERS),
    *rows("alert alert-watch alert-voice", on=DRAFT, GET=AUTHOR),
    *rows("alert", on=WAITING, GET=AUTHOR | APPROVER | CHAIR),
    *rows("alert alert-audio", on=PRACTICE, GET=OFFICIALS | CHAIR),
    *rows("alert-edit", on=DRAFT, GET=AUTHOR, POST=AUTHOR),
    *rows("alert-edit", on=WAITING, GET=AUTHOR, POST=AUTHOR),
    *rows("alert-recording alert-discard", on=WAITING, POST=AUTHOR),
    *rows("alert-release", on=DRAFT, body={"confirm": "FRW"}, POST=AUTHOR),
    *rows("alert-release", on=WAITING, body=SEEN, POST=AUTHOR | APPROVER),
    *rows("alert-decline", on=WAITING, body={"reason": "Wrong county."}, POST=APPROVER),
    *rows("alert-retry", on=FAILED, POST=AUTHOR | CHAIR),
    *rows("alert-follow-up", body={"kind": "cancel"}, POST=AUTHOR),
    *rows("alert-false-report", on=FALSE, GET=AUTHOR | CHAIR, POST=AUTHOR | CHAIR),
    *rows("call-take", GET=OPERATORS, POST=OPERATORS),
    *rows("call-challenge", GET=OPERATOR, POST=OPERATOR),
    *rows("call-script", GET=OFFICIALS),
]
CAP = [
    *rows("cap-inbox", GET=MEMBERS),
    *rows("cap-upload", GET=CHAIR | ORIGINATORS, POST=CHAIR | ORIGINATORS),
    *rows("cap-received", on={"pk": "received"}, GET=MEMBERS, POST=CHAIR),
    *rows("cap-original cap-received-signer", on={"pk": "received"}, GET=MEMBERS),
    *rows("cap-dismiss", on={"pk": "received"}, POST=CHAIR),
    *rows("cap-sources", GET=CHAIR),
    *rows("cap-source-new-feed cap-source-new-signer cap-new-certificate", GET=CHAIR, POST=CHAIR),
    *rows("cap-source-feed", on={"pk": "feed"}, GET=CHAIR, POST=CHAIR),
    *rows("cap-source-remove-feed", on={"pk": "feed"}, POST=CHAIR),
    *rows("cap-source-distrust", on={"pk": "signer"}, POST=CHAIR),
    *rows("cap-outgoing cap-alert-panel", GET=MEMBERS),
    *rows("cap-certificate", on={"pk": "certificate"}, GET=MEMBERS),
    *rows("cap-retire", on={"pk": "certificate"}, GET=CHAIR, POST=CHAIR),
    *rows("cap-pin", body={"station": "KFBK"}, POST=STATION_MANAGERS),
    *rows("cap-public cap-text-feed cap-feed cap-message cap-audio", GET=ANYONE),
    *rows("cap-message cap-audio", on=PRACTICE, GET=NONE),
    *rows("cap-message cap-audio", on=WAITING, GET=NONE),
    *rows("cap-unit-update cap-unit-feed cap-unit-message", query="pin=1234", GET=ANYONE),
    *rows("cap-unit-message", on=PRACTICE, query="pin=1234", GET=NONE),
    *rows("cap-units", GET=CHAIR | OPERATORS),
    *rows("cap-plan-unit", GET=CHAIR),
    *rows("cap-unit", GET=STATION_MANAGERS, POST=STATION_MANAGERS),
    *rows("cap-station-feed", GET=NONE),
    *rows("cap-station-feed", query="pin=1234", GET=ANYONE),
]
STATION = [
    *rows("tokens-station delivery-webhooks", GET=STATION_MANAGERS, POST=STATION_MANAGERS),
    *rows("delivery-webhook", GET=STATION_MANAGERS, POST=STATION_MANAGERS),
    *rows("delivery-station delivery-wav delivery-mp3", GET=STATION_MANAGERS),
    *rows("delivery-message", body={"status": "received"}, GET=STATION_MANAGERS, POST=OPERATOR),
    *rows("delivery-connections", GET=CHAIR),
    *rows("delivery-progress", GET=MEMBERS),
    *rows("logs-station compliance-station compliance-inspection", GET=LOG_READERS),
    *rows(
        "logs-entry compliance-week logs-equipment logs-retention", GET=LOG_READERS, POST=OPERATOR
    ),
    *rows("logs-add logs-import", GET=OPERATOR, POST=OPERATOR),
    *rows("logs-import-review", on={"number": "log_upload"}, GET=OPERATOR, POST=OPERATOR),
    *rows("logs-export compliance-scoreboard", GET=EDITORS),
    *rows("compliance-messages compliance-alert", GET=EDITORS | OFFICIALS),
    *rows("compliance-message", on={"key": "message"}, GET=EDITORS | OFFICIALS),
    *rows("monitoring-station monitoring-message", GET=LOG_READERS, POST=OPERATOR),
    *rows("monitoring-air-check monitoring-overview", GET=LOG_READERS),
    *rows("monitoring-picture monitoring-voice", GET=LOG_READERS),
    *rows("monitoring-delete", POST=OPERATOR),
]
PAGES = PORTAL + PLAN + ALERTS + CAP + STATION
