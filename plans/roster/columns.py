"""A roster's columns, and the headings that chairs give them. The matrix uses the first of each."""

MAX_MONITOR_COLUMNS = 30

_MONITORS = (
    *("Monitors", "Monitor", "Monitoring", "Monitoring Assignment", "Assignment", "Mon"),
    *("Source", "Monitored Source", "Monitoring Source", "Monitor Source", "Input"),
    *("Monitoring Assignments", "Required Source", "EAS Source"),
)
_ORDINALS = {1: ("Primary", "First", "1st"), 2: ("Secondary", "Backup", "Second", "2nd")}
_ORDINALS[3] = ("Tertiary", "Third", "3rd")


def _monitor_headings(number: int) -> list[str]:
    ordinals = _ORDINALS.get(number, ())
    return [
        *(f"{word} {number}" for word in _MONITORS),
        *(f"{ordinal} {word}" for ordinal in ordinals for word in _MONITORS),
        *(f"{word} {ordinal}" for ordinal in ordinals for word in _MONITORS),
        *ordinals[:2],
    ]


NUMBERED = {f"monitors_{n}": _monitor_headings(n) for n in range(1, MAX_MONITOR_COLUMNS + 1)}
MONITOR_KEYS = ("monitors", *NUMBERED)

_DESCRIPTION = {
    "call_sign": [
        *("Call Sign", "Call Letters", "Call", "Calls", "Station Call Sign", "Call Signs"),
        *("Station", "Participant", "EAS Participant", "Station or System", "Station/System"),
        *("Stations", "PN Stations", "Participating Stations", "Participants", "Broadcaster"),
        *("Cable System", "System", "Cable Operator", "Cable Company", "Cable Provider"),
    ],
    "name": ["Name", "Station Name", "System Name"],
    "designation": [
        "Designation",
        "EAS Designation",
        "Desig",
        "EAS Role",
        "Role",
        "EAS",
        "EAS Status",
    ],
    "participant_class": ["Class", "Participant Class", "Service", "Band", "Station Type", "Type"],
    "frequency": ["Frequency", "Frequency or Channel", "Frequency/Channel", "Freq/Ch", "Freq"],
    "channel": ["Channel", "Ch", "Chan", "Virtual Channel", "TV Channel"],
    "facility_id": ["Facility ID", "FCC Facility ID", "Fac ID", "FIN", "Facility", "PSID"],
    "city": [
        *("City of License", "City of Licence", "Community of License", "COL"),
        *("City", "Community", "Location", "Town", "Headend", "Headend Location"),
    ],
    "state": ["State", "ST"],
    "county": ["County", "County of License", "County of Licence", "County Name", "Parish"],
    "fips": ["FIPS", "FIPS Code", "County FIPS", "County Code", "SAME Code", "Location Code"],
    "service_area": [
        *("Counties Served", "Service Area", "Counties", "Coverage", "FIPS Codes"),
        *("Counties Covered", "Jurisdiction"),
    ],
    "latitude": ["Latitude", "Lat"],
    "longitude": ["Longitude", "Lon", "Long"],
    "area": [
        *("Local Area", "Operational Area", "EAS Local Area", "EAS Area", "Op Area"),
        *("Area", "Region", "EAS Operational Area", "Area Name", "District"),
    ],
    "zone": ["Zone", "EAS Zone", "Zones"],
    "outside": ["In Another Plan", "Outside"],
    "carries_national": ["Carries National", "Carries EAN", "Carries the National Message"],
}
# Where a sheet has two of these headings for one thing, the one listed first is read.
RANKED = tuple(_DESCRIPTION)

COLUMNS = {
    **_DESCRIPTION,
    "hotlines": ["Hotline", "Hotlines", "EAS Hotline", "24-Hour Phone", "24 Hr Phone"],
    "monitors": [*_MONITORS, "Sources", "Assignments"],
    **NUMBERED,
    "recommended": ["Recommended", "Recommended Sources", "Optional", "Optional Sources"],
    "uses": ["Really Monitors", "Actually Monitors", "In Use"],
    "official": ["Official", "Authorized Official", "Designated Official", "Office", "Title"],
    "agency": ["Agency", "Organization", "Department", "Authorized Entity"],
    "events": ["Events", "Event Codes", "Authorized Events"],
    "phone": ["Telephone", "Phone", "Phone Number"],
}
# Read only in a table of officials, which has no call signs.
OFFICIALS_ONLY = ("official", "agency", "events", "phone")
CONFIDENTIAL = ("hotlines", "phone")
# The matrix works these out, so an import passes over them without remark.
COMPUTED = ("Primary Path", "Backup Path", "Path Remarks", "Boosters")


def heading(key: str) -> str:
    return COLUMNS[key][0]
