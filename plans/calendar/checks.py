"""Where a plan's tests break 11.61, or could not be sent as written."""

from calendar import month_name
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from codec.same.location import compact
from codec.same.protocol import FIRST_YEAR, LAST_YEAR, MAX_LOCATIONS
from plans.calendar.daylight import DAY_BEGINS, Site, is_day, is_daytime_month, sunset
from plans.calendar.days import days_named, month_days, months_from
from plans.calendar.expansion import occurrences, occurrences_in
from plans.calendar.occurrence import Occurrence
from plans.calendar.weekly import weekly_obstacle, weekly_senders
from plans.calendar.wording import clock_words, day_words, when_words
from plans.document import PlanDocument
from plans.document.schedule import Sending
from plans.places.table import counties_in, counties_of
from plans.proof.findings import Finding, Severity, listed

LIVE_CODE_TESTS_A_YEAR = 2  # 11.61(a)(5)
PROVED_AHEAD = timedelta(days=365)
_ORIGINATING_DESIGNATIONS = ("LP", "SP")  # 11.61(a)(1)(i)


def findings_ahead(document: PlanDocument, today: date) -> list[Finding]:
    """The calendar's part of a plan's proof."""
    if not FIRST_YEAR <= today.year < LAST_YEAR:
        return []
    return calendar_findings(document, today, today + PROVED_AHEAD)


def calendar_findings(document: PlanDocument, first: date, last: date) -> list[Finding]:
    """What is wrong with the tests of a period. Each fault of a rule is given once."""
    tests = [test for test in occurrences(document, first, last) if test.stands]
    found = [finding for test in tests for finding in findings_of(document, test)]
    found += _months_without_one_test(document, first, last)
    found += _idle_exceptions(document, first)
    found += _idle_turns(document)
    found += _weekly_obstacles(document)
    return list(dict.fromkeys(found))


def findings_of(document: PlanDocument, test: Occurrence) -> list[Finding]:
    if not test.stands:
        return []
    found = [*_day_and_night(test), *_live_code_limit(document, test)]
    if obstacle := obstacle_to(document, test):
        message = f"The portal cannot send {test.rule.name}: {obstacle}."
        remedy = "Mend the test, or set its sending to calendar only."
        found.append(_finding("test_cannot_be_sent", Severity.WARNING, message, remedy, test))
    station = document.station(test.originator)
    primary = station and any(d.startswith(_ORIGINATING_DESIGNATIONS) for d in station.designations)
    if test.is_monthly and station and not primary:
        message = f"{station.key} originates {test.rule.name}, but is no Local or State Primary."
        remedy = "Name an LP or SP station (47 CFR 11.61(a)(1)(i))."
        found.append(_finding("test_not_from_a_primary", Severity.WARNING, message, remedy, test))
    relay = document.station(test.relay_station)
    if relay and not relay.is_key_source:
        message = f"{relay.key} relays {test.rule.name} first, but is no primary or relay station."
        remedy = "Name a station that the others monitor."
        found.append(_finding("test_not_from_a_primary", Severity.WARNING, message, remedy, test))
    return list(map(_for_the_state, found)) if test.rule.from_state_plan else found


def _for_the_state(finding: Finding) -> Finding:
    """A local plan does not fail for what only the state can mend."""
    severity = Severity.WARNING if finding.severity is Severity.ERROR else finding.severity
    return finding._replace(severity=severity, remedy="The state plan sets this. Tell its chair.")


def header_locations(test: Occurrence) -> list[str]:
    """Its own codes if they fit a header, else with every complete state as one code."""
    if len(test.locations) <= MAX_LOCATIONS:
        return list(test.locations)
    states = {code[1:3] for code in test.locations}
    counties = {state: [county.code for county in counties_of(state)] for state in states}
    return list(compact(test.locations, counties))


def obstacle_to(document: PlanDocument, test: Occurrence) -> str:
    """Why the portal could not send a test that the plan asks it to; empty if it can."""
    if test.sending is Sending.OFF:
        return ""
    station = document.station(test.originator)
    if station and station.outside:
        return f"{station.key} belongs to another plan"
    if not station and not document.agency(test.agency):
        return "it names no originating station or agency"
    if test.rule.by_ipaws and station:
        return f"only an agency can post it to IPAWS, and {station.key} is a station"
    if not test.rule.script and test.event != "RWT":
        return "it has no script"
    if not 0 < (count := len(header_locations(test))) <= MAX_LOCATIONS:
        return f"it has {count} location codes, and a header holds 1 to {MAX_LOCATIONS}"
    return ""


def _finding(rule: str, severity: Severity, message: str, remedy: str, test: Occurrence) -> Finding:
    return Finding(rule, severity, message, remedy, section="tests", key=test.rule.key)


def _day_and_night(test: Occurrence) -> Iterator[Finding]:
    if not test.is_monthly:
        return
    by_day = is_daytime_month(test.day.month)
    # A window with any lawful time in it has been cut down to that, so its start tells.
    wrong = [site for site in test.sites if is_day(site, test.spans[0].start) != by_day]
    if wrong:
        morning = f"{DAY_BEGINS:%I:%M %p}".lstrip("0")
        hours = f"from {morning} to sunset" if by_day else f"from sunset to {morning}"
        message = (
            f"{test.rule.name}, {when_words(test)}, falls by {'night' if by_day else 'day'} in "
            f"{_counties(wrong)}. {_local_facts(wrong[0], test)}"
        )
        remedy = f"Move it: {test.day:%B}'s test runs {hours} (47 CFR 11.61(a)(1)(i))."
        yield _finding("day_and_night_rule", Severity.ERROR, message, remedy, test)
    if polar := [site for site in test.sites if sunset(site, test.day).polar]:
        message = (
            f"There is no sunset on {day_words(test.day)} in {_counties(polar)}. The moment when "
            "the sun is nearest the horizon is taken for it."
        )
        remedy = "The rule does not provide for this. Say in the plan how the committee reads it."
        yield _finding("test_without_a_sunset", Severity.NOTE, message, remedy, test)


def _counties(sites: Sequence[Site]) -> str:
    first, *others = dict.fromkeys(site.label for site in sites)
    return f"{first} and {len(others)} more" if others else first


def _local_facts(site: Site, test: Occurrence) -> str:
    local = test.start.astimezone(site.zone)
    # Before morning, it is the sunset of the day before that counts.
    day = (local - timedelta(hours=DAY_BEGINS.hour, minutes=DAY_BEGINS.minute)).date()
    sets = sunset(site, day).moment.astimezone(site.zone)
    return f"In {site.label} that is {clock_words(local)}, and sunset is at {clock_words(sets)}."


def _live_code_limit(document: PlanDocument, test: Occurrence) -> Iterator[Finding]:
    """The limit is each participant's, so tests for different counties do not add up."""
    if not test.is_live_code:
        return
    year = [t for t in occurrences_in(document, test.day.year) if t.is_live_code and t.stands]
    earlier = year[: [each.key for each in year].index(test.key)]
    counts = Counter(county for each in earlier for county in _covered(document, each))
    if any(counts[county] >= LIVE_CODE_TESTS_A_YEAR for county in _covered(document, test)):
        message = (
            f"{test.rule.name}, {when_words(test)}, comes after {LIVE_CODE_TESTS_A_YEAR} other "
            f"live-code tests for the same stations in {test.day.year}."
        )
        remedy = "Call one off, or use a test code: no more are allowed (47 CFR 11.61(a)(5))."
        yield _finding("too_many_live_code_tests", Severity.ERROR, message, remedy, test)


def _covered(document: PlanDocument, test: Occurrence) -> set[str]:
    codes = test.locations or document.places
    return {county.code for county in counties_in(codes)} or set(codes) or {""}


def _months_without_one_test(document: PlanDocument, first: date, last: date) -> Iterator[Finding]:
    if not document.tests:
        return  # the plan's checklist already asks for a schedule
    faults: dict[tuple[str, bool], list[str]] = defaultdict(list)
    for year, month in months_from(first, last):
        days = month_days(year, month)
        tests = [test for test in occurrences(document, days[0], days[-1]) if test.stands]
        if any(test.is_national for test in tests):
            continue
        for area in document.areas:
            places = document.area_places(area.key)
            own = [t for t in tests if t.is_monthly and area.key in (t.rule.areas or [area.key])]
            own = [test for test in own if not places or test.reaches(places)]
            twice = len({code for t in own for code in t.locations}) < sum(
                len(t.locations) for t in own
            )
            if twice or not own:
                faults[area.name, twice].append(f"{days[0]:%B %Y}")
    for (name, twice), months in faults.items():
        yield Finding(
            "two_monthly_tests" if twice else "month_without_a_test",
            Severity.WARNING,
            f"{name} has {'more than one' if twice else 'no'} monthly test in {listed(months)}.",
            "Give each month one Required Monthly Test (47 CFR 11.61(a)(1)).",
            section="tests",
        )


def _idle_exceptions(document: PlanDocument, first: date) -> Iterator[Finding]:
    for change in document.test_exceptions:
        rule = document.by_key("tests").get(change.rule)
        ahead = (change.year, change.month) >= (first.year, first.month)
        if ahead and rule and not days_named(rule, change.year, change.month):
            month = date(change.year, change.month, 1)
            yield Finding(
                "exception_without_a_test",
                Severity.WARNING,
                f"An exception changes {rule.name} in {month:%B %Y}, when it has no test.",
                "Choose the test that falls in that month. Until then nothing is changed.",
                section="test_exceptions",
                key=change.key,
            )


def _idle_turns(document: PlanDocument) -> Iterator[Finding]:
    for turn in document.test_turns:
        rule = document.by_key("tests")[turn.rule]
        held = (rule.date.month,) if rule.date else rule.months or turn.months
        if idle := [month_name[month] for month in turn.months if month not in held]:
            yield Finding(
                "exception_without_a_test",
                Severity.WARNING,
                f"A turn says who sends {rule.name} in {listed(idle)}, when it has no test.",
                "Choose the test that falls then. Until you do, the turn changes nothing there.",
                section="test_turns",
                key=turn.key,
            )


def _weekly_obstacles(document: PlanDocument) -> Iterator[Finding]:
    for station in weekly_senders(document):
        if obstacle := weekly_obstacle(station):
            message = f"The portal cannot send {station.key}'s weekly test: {obstacle}."
            remedy = "Give the station its county of licence (47 CFR 11.51(m))."
            yield Finding("test_cannot_be_sent", Severity.WARNING, message, remedy, station.key)
