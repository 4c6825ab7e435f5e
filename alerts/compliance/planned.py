"""What the plan said about a month's test, for a station whose log does not show it."""

from datetime import date

from alerts.compliance.expectations import Expectation
from plans.calendar.days import month_days
from plans.calendar.expansion import occurrences
from plans.calendar.wording import route_words, sender_words


def where_to_look(expected: Expectation, call_sign: str, month: date) -> str:
    """Empty for a test that simply comes from a station, over the air."""
    days = month_days(month.year, month.month)
    for test in occurrences(expected.document, days[0], days[-1]):
        if not (test.is_monthly and test.stands and test.reaches(expected.area)):
            continue
        sender = sender_words(expected.document, test) or "its originator"
        if test.relay_station == call_sign:
            return f"It was this station's turn to take it from {sender} and relay it first."
        if test.rule.by_ipaws:
            return f"The plan has {sender} send it by IPAWS: check that the unit polls IPAWS."
        if test.relay_station or test.agency:
            return f"The plan has it come from {sender}{route_words(test)}."
    return ""
