"""The classes of WEA (47 CFR 10.400), and what a message of any class must say in CAP.

The class is the sender's choice. It does not follow from urgency, severity and certainty, which
must be high in every class. All of this is second-hand: docs/reference/ipaws.md has the sources.
"""

IMMINENT_THREAT = "Imminent Threat"
PUBLIC_SAFETY = "Public Safety"
AMBER = "Amber"
TEST = "WEA Test"

# Whose phone takes each class.
CLASSES = {
    IMMINENT_THREAT: "unless their owners have turned off emergency alerts",
    PUBLIC_SAFETY: "unless their owners have turned off public safety messages",
    AMBER: "unless their owners have turned off AMBER alerts",
    TEST: "only if their owners have turned on test alerts",
}
GRADES = {
    "urgency": ("Immediate", "Expected"),
    "severity": ("Extreme", "Severe"),
    "certainty": ("Observed", "Likely"),
}
RESPONSE_TYPES = ("Shelter", "Evacuate", "Prepare", "Execute", "Avoid", "Monitor")
# One validator refuses these as an Imminent Threat, but real alerts have gone out so.
SELDOM_IMMINENT = frozenset({"TOE", "LAE", "MEP"})

_OF_EVENT = {"ADR": (), "CAE": (AMBER,)} | dict.fromkeys(("DMO", "RMT", "RWT"), (TEST,))


def classes_for(event: str) -> tuple[str, ...]:
    """The classes that an event may have, the usual one first; none if phones never get it."""
    if event in SELDOM_IMMINENT:
        return PUBLIC_SAFETY, IMMINENT_THREAT
    return _OF_EVENT.get(event, (IMMINENT_THREAT, PUBLIC_SAFETY))


def usual_class(event: str) -> str:
    return next(iter(classes_for(event)), "")


def low_grades(graded: object) -> dict[str, str]:
    """Those of an alert's urgency, severity and certainty that are too low for phones."""
    grades = {name: getattr(graded, name) for name in GRADES}
    return {name: grade for name, grade in grades.items() if grade not in GRADES[name]}
