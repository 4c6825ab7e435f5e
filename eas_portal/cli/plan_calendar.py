"""`eas-portal plan calendar`: a plan's tests for a year, checked against the rules."""

import json
from datetime import date, datetime

from plans.calendar.checks import calendar_findings
from plans.calendar.expansion import occurrences_in
from plans.calendar.wording import route_words, sender_words, when_words
from plans.document import PlanDocument
from plans.proof.findings import counted


def print_calendar(document: PlanDocument, year: int | None, *, as_json: bool) -> int:
    year = datetime.now(document.time_zone).year if year is None else year
    tests = occurrences_in(document, year)
    findings = calendar_findings(document, date(year, 1, 1), date(year, 12, 31))
    standing = [test for test in tests if test.stands]
    if as_json:
        answer = {
            "plan": document.name,
            "year": year,
            "tests": [test.as_json() for test in standing],
            "called_off": [test.as_json() for test in tests if not test.stands],
            "findings": [finding.as_json() for finding in findings],
        }
        print(json.dumps(answer))
        return 0
    width = max((len(when_words(test)) for test in tests), default=0)
    for test in tests:
        sender = f", from {name}" if (name := sender_words(document, test)) else ""
        title = f"{test.rule.name} ({test.event}){sender}{route_words(test)}."
        print(f"{when_words(test):{width}}  {title} {test.called_off or test.note}".rstrip())
    for finding in findings:
        print(f"{finding.severity}: {finding.message}\n  Remedy: {finding.remedy}")
    print(f"{document.name}: {counted(len(standing), 'test')} in {year}.")
    return 0
