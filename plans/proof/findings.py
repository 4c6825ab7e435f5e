"""What the proof can find, how much each kind matters, and how it is said."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from codec import text
from codec.text import counted as counted
from plans.document import PlanDocument

MOST_NAMED = 6


class Severity(StrEnum):
    ERROR = "error"  # the plan breaks a rule of Part 11, or would lose a message
    WARNING = "warning"
    NOTE = "note"


class Finding(NamedTuple):
    """`section` and `key` name the record to open in order to mend it, unless `url` is given.

    Findings of one rule and severity share a cause, unless they give it different headlines.
    """

    rule: str
    severity: Severity
    message: str
    remedy: str
    station: str | None = None
    via: str | None = None
    section: str = "stations"
    key: str = ""
    url: str = ""
    cause: str = ""  # the headline of its cause, if not the title of its rule

    @property
    def title(self) -> str:
        return title_of(self.rule)

    @property
    def record_key(self) -> str:
        return self.key or (self.station or "" if self.section == "stations" else "")

    def as_json(self) -> dict[str, str | None]:
        return {
            "rule": self.rule,
            "severity": self.severity,
            "station": self.station,
            "via": self.via,
            "message": self.message,
            "remedy": self.remedy,
            "section": self.section,
            "key": self.record_key,
        }


TITLES = {
    "no_entry_point": "No Primary Entry Point",
    "no_national_path": "No path for the national message",
    "unfed_loop": "A loop that nothing feeds",
    "too_few_sources": "Too few sources",
    "single_point_of_failure": "Single point of failure",
    "single_source_of_failure": "Depends on one source that is not a station",
    "single_site_of_failure": "Depends on one shared site",
    "county_without_lp": "County with no Local Primary",
    "county_without_area": "County in no Local Area",
    "event_policy_conflict": "Conflict in the event policy",
    "retired_code": "Retired code",
    "header_id_collision": "The same ID in headers",
    "state_plan_not_used": "The state plan is not drawn on",
    "state_plan_changed": "The state plan has changed",
    "state_plan_unavailable": "The state plan cannot be checked",
    "unknown_place": "Unknown location code",
    "unproved_source": "Source with no known feed",
    "missing_source": "Assigned to a station that does not exist",
    "source_without_encoder": "Monitored station may have no encoder",
    "waiver_ending": "Waiver ended or ending",
    "spans_areas": "Station in several areas, proved as if it were in one",
    "source_out_of_range": "Assigned source is probably out of range",
    "source_doubtful": "Assigned source may be too faint",
    "choice_assumed": "Has not said which source it uses",
}


def title_of(rule: str) -> str:
    return TITLES.get(rule) or rule.replace("_", " ").capitalize()


def name_of(document: PlanDocument, key: str) -> str:
    """A station goes by its call sign, and any other source by its name."""
    source = document.source(key)
    return source.name if source else key


def listed(names: Sequence[str], joiner: str = "and") -> str:
    """Names as a phrase, with a long list cut short."""
    return text.listed(names, joiner, most=MOST_NAMED)
