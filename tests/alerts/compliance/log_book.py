"""A station's records, written by hand for one rule at a time."""

from datetime import UTC, date, datetime, timedelta
from types import SimpleNamespace
from zoneinfo import ZoneInfo

from alerts.compliance.evidence import Evidence, HeldTest
from alerts.compliance.weekly import judge_weeks
from alerts.logs.kinds import message_key
from alerts.logs.records import Record
from alerts.logs.timeline import PlanTimeline
from codec.same.header import Header
from tests.fixtures.people import bundled_document

ZONE = ZoneInfo("America/Los_Angeles")
SUNDAY = date(2026, 3, 1)
TEST_TIME = datetime(2026, 3, 2, 9, 50, tzinfo=ZONE).astimezone(UTC)
LONG_AGO = datetime(2025, 1, 1, tzinfo=UTC)
DAY, MINUTE = timedelta(days=1), timedelta(minutes=1)


def header(event, issued=TEST_TIME, place="006007", sender="KFBK"):
    return Header.parse(f"ZCZC-EAS-{event}-{place}+0100-{issued:%j%H%M}-{sender:<8}-")


class LogBook:
    def __init__(self, call_sign="DEMO01", document=None):
        self.call_sign, self.records, self.held = call_sign, [], []
        self.editions = [
            SimpleNamespace(effective_at=LONG_AGO, document=document or bundled_document())
        ]

    def add(self, kind, at, message=None, event="", source="", subject="", text="", **details):
        named = (
            (message.event, str(message), message_key(message, at)) if message else (event, "", "")
        )
        number = len(self.records) + 1
        self.records.append(Record(number, kind, at, *named, source, subject, text, "op", details))
        return self

    def hears(self, *sources, at=TEST_TIME):
        for source in sources:
            self.add(
                "received",
                at,
                header("RWT", at, sender=source[:8].replace("-", "/")),
                source=source,
            )
        return self

    def others_logged(self, message):
        self.held.append(
            HeldTest(message_key(message, TEST_TIME), message, message.issued_at(TEST_TIME))
        )
        return self

    def weeks(self, first=SUNDAY, last=SUNDAY, now=TEST_TIME + 120 * DAY, since=LONG_AGO):
        records = sorted(self.records, key=lambda record: record.at)
        evidence = Evidence(self.call_sign, PlanTimeline(self.editions), records, self.held, now)
        return judge_weeks(evidence, first, last, since)

    def verdicts(self, sunday=SUNDAY, **when):
        (week,) = self.weeks(sunday, sunday, **when)
        short = {"relay": "relay", "monthly": "monthly"}
        return {short.get(c.duty.split(":")[0], c.duty): c.status for c in week.checks}
