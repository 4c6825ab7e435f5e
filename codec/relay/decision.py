"""What a station does with a message: must carry, voluntary or never, why, and by when.

One pure function decides for the feed, for messages heard off the air, and for predicted reach.
"""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from datetime import datetime, timedelta
from enum import IntEnum
from typing import TypedDict, cast
from zoneinfo import ZoneInfo

from codec.relay.policy import FEDERAL_MUST_CARRY, Duty, RelayPolicy
from codec.same.codes import NATIONAL_EVENTS, TEST_EVENTS, event_name
from codec.same.header import Header
from codec.same.location import ALL_US, is_whole_state

MAX_DELAY = timedelta(minutes=15)  # 11.51(n)
# "Approximately the same" valid period, 11.55(c)(2)(iii): the coarsest step that TTTT rounds to.
CAP_PERIOD_TOLERANCE_MINUTES = 30
ADVISORY_WORDS = ("Watch", "Statement")
NOT_EMERGENCIES = TEST_EVENTS | {"ADR", "NMN", "NIC", "EAT"}


class Priority(IntEnum):
    """Lower goes first."""

    NATIONAL_EMERGENCY = 1  # 11.2(a)
    NATIONAL_TEST = 2  # 11.51(n): at once
    LOCAL = 3
    STATE = 4
    TEST = 5


class DecisionJson(TypedDict):
    decision: str
    basis: str
    reason: str
    automatic: bool
    deadline: str | None
    priority: int
    severity: int
    preempt: bool


@dataclass(frozen=True)
class Decision:
    decision: Duty
    basis: str  # a stable word for programs; `reason` is the sentence for people
    reason: str
    automatic: bool  # may go to air unattended
    deadline: datetime | None
    priority: int
    severity: int
    preempt: bool

    def as_json(self) -> DecisionJson:
        deadline = self.deadline and self.deadline.isoformat()
        written = asdict(self) | {"decision": str(self.decision), "deadline": deadline}
        return cast(DecisionJson, written)


def decide(
    policy: RelayPolicy,
    header: Header,
    *,
    now: datetime,
    recent: Iterable[Header] = (),
    cap_copies: Iterable[Header] = (),
    recovered: bool = False,
    own: bool = False,
    ends: Iterable[str] = (),
) -> Decision:
    """The decision for a header that the station received at `now`.

    `recent` holds the headers it already has, and `cap_copies` those that came as CAP. A
    `recovered` header lacked two matching bursts. `own` marks a test that the station originates.
    An all-clear or a correction names the events that it `ends`, and binds whoever they bound.
    """
    if held := _held_back(header, now, recent, cap_copies):
        return never(header, *held)
    duty, basis, reason, automatic = _duty(policy, header, own)
    for event in ends:
        earlier, _, _, unattended = _duty(policy, replace(header, event=event), False)
        if (list(Duty).index(earlier), not unattended) < (list(Duty).index(duty), not automatic):
            duty, basis, automatic = earlier, "ends_alert", unattended
            reason = f"It ends the {event_name(event)}, and goes wherever that went."
    if duty is Duty.NEVER:
        return never(header, basis, reason)
    if recovered:
        basis, automatic = "recovered", False
        reason += " No two header bursts matched, so an operator must decide (11.33(a)(10))."
    deadline = min(now + _allowed_delay(policy, header, now), header.expires_at(now))
    preempt = automatic and header.event == "EAN"
    priority, severity = priority_of(header), severity_of(header.event)
    return Decision(duty, basis, reason, automatic, deadline, priority, severity, preempt)


def never(header: Header, basis: str, reason: str) -> Decision:
    priority, severity = priority_of(header), severity_of(header.event)
    return Decision(Duty.NEVER, basis, reason, False, None, priority, severity, False)


def is_duplicate(a: Header, b: Header, *, across_formats: bool = False) -> bool:
    """Between a CAP message and a legacy one the valid periods need only be close."""
    if not across_formats:
        return a.duplicate_key == b.duplicate_key
    return (
        (a.originator, a.event, a.timestamp) == (b.originator, b.event, b.timestamp)
        and set(a.locations) == set(b.locations)
        and abs(a.duration_minutes - b.duration_minutes) <= CAP_PERIOD_TOLERANCE_MINUTES
    )


def priority_of(header: Header) -> int:
    if header.event == "EAN":
        return Priority.NATIONAL_EMERGENCY.value
    if header.event == "NPT":
        return Priority.NATIONAL_TEST.value
    if header.event in TEST_EVENTS:
        return Priority.TEST.value
    statewide = all(code == ALL_US or is_whole_state(code) for code in header.locations)
    return (Priority.STATE if statewide else Priority.LOCAL).value


def severity_of(event: str) -> int:
    """A character generator's digit: 1 for warnings, 2 for watches and statements, 3 for tests."""
    if event in NOT_EMERGENCIES:
        return 3
    return 2 if event_name(event).endswith(ADVISORY_WORDS) else 1


EXPIRED = ("expired", "Its valid period has ended (11.33(a)(10)).")
DUPLICATE = ("duplicate", "The station already has this message (11.33(a)(10)).")
_UNTIMELY = {
    "expired": EXPIRED,
    "future": ("future", "It is dated more than 15 minutes ahead (11.33(a)(10))."),
    "unreadable": ("unreadable_time", "Its time of issue cannot be read (11.33(a)(10))."),
}


def _held_back(
    header: Header, now: datetime, recent: Iterable[Header], cap_copies: Iterable[Header]
) -> tuple[str, str] | None:
    if untimely := _UNTIMELY.get(header.timeliness(now)):
        return untimely
    if any(is_duplicate(header, other, across_formats=True) for other in cap_copies):
        return "duplicate", "The CAP copy of this message is relayed instead (11.55(c)(2))."
    return DUPLICATE if any(is_duplicate(header, other) for other in recent) else None


def _duty(policy: RelayPolicy, header: Header, own: bool) -> tuple[Duty, str, str, bool]:
    name = event_name(header.event)
    if own:
        return Duty.MUST_CARRY, "own_test", f"This is the station's own {name} (11.61(a)).", True
    carriage = policy.duty_for(header.event)
    if carriage is Duty.NEVER:
        return Duty.NEVER, "not_for_relay", f"{name} is logged, and never relayed.", False
    served = header.matches(policy.service_area)
    chosen_place = (
        header.matches(policy.preselected_places) if policy.preselected_places else served
    )
    bound = carriage is Duty.MUST_CARRY
    if served and header.event in FEDERAL_MUST_CARRY:
        return Duty.MUST_CARRY, "part_11", f"Part 11 requires relay of {name} (11.51(m)).", True
    if served and bound:
        return Duty.MUST_CARRY, "plan", f"The plan requires relay of {name} here.", True
    if not (served or chosen_place):
        return (
            Duty.NEVER,
            "outside_area",
            "It is for places that the station does not serve.",
            False,
        )
    if chosen_place and (bound or header.event in policy.preselected_events):
        reason = f"The station has chosen to relay {name} for these places (11.52(d)(4))."
        return Duty.VOLUNTARY, "preselected", reason, True
    return Duty.VOLUNTARY, "discretion", f"The plan leaves relay of {name} to the station.", False


def _allowed_delay(policy: RelayPolicy, header: Header, now: datetime) -> timedelta:
    if header.event in NATIONAL_EVENTS:
        return timedelta()
    if header.event == "RMT":
        month = header.issued_at(now).astimezone(ZoneInfo(policy.time_zone)).month
        return timedelta(minutes=policy.monthly_test_minutes[month - 1])
    return MAX_DELAY
