"""Lines laid out as the FCC's key describes them, and a plan of one county."""

from plans.document import Area, PlanDocument, Settings
from plans.public_data.lists import read_lists
from plans.public_data.review import review

LANCASTER = "031109"
WEATHER = b"""SAME,SITENAME,SITELOC,SITESTATE,FREQ,CALLSIGN,LAT,LON,STATUS,REMARKS
31109,Lincoln,Lincoln,NE,162.475,WXM20,40.8,-96.7,OUT OF SERVICE,ALL
31159,Lincoln,Lincoln,NE,162.475,WXM20,40.8,-96.7,OUT OF SERVICE,E1/2
"""


def line(call_sign, facility, service="FM", *, status="LIC", city="LINCOLN", hours="ND", kw="6."):
    frequency = {"AM": "1240  kHz", "FM": "88.1  MHz", "FL": "95.3  MHz"}.get(service, "-")
    cells = [call_sign, frequency, service, "12", hours, "", "A", "-", status, city, "NE", "US"]
    cells += ["BL-1", f"{kw} kW", "-", "100.0", "-", facility]
    cells += ["N", "40", "48", "0.0", "W", "96", "42", "0.0", "LICENSEE"]
    return "|" + "|".join(f"{cell!s:8}" for cell in cells) + "|\n"


def lists_of(*lines):
    return read_lists([("query.txt", "".join(lines).encode())])


def plan_with(*records):
    settings = Settings(name="Lincoln", states=["NE"], time_zone="America/Chicago")
    area = Area(key="lincoln", name="Lincoln", places=[LANCASTER])
    return PlanDocument(slug="lincoln", settings=settings).with_records([area, *records])


def proposed(document, lists):
    return {each.id: each for each in review(document, lists).proposals}
