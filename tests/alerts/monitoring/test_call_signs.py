"""Air checks and monitored paths outlast a call sign, the station's own or its source's."""

from alerts.monitoring.paths import path_of
from plans.document import Station
from plans.revisions.install import install_plan
from tests.alerts.monitoring.test_air_checks import BEGAN, HEADER, decoded, recording
from tests.fixtures.call_signs import renamed, with_one_listing
from tests.fixtures.people import signed_in


def test_air_checks_under_an_earlier_log_are_still_the_stations(plan, kfbk, operator):
    pages, heard = signed_in(operator), {"source": "KCBS", "at": BEGAN}
    check = decoded(pages, recording(HEADER.replace("RMT", "RWT")))
    first, second = (each.get_absolute_url() for each in check.found.all())
    pages.post(first, heard)
    document = plan.in_force().document.with_records([Station(key="KNEW")])
    install_plan(document)
    install_plan(with_one_listing(document, "KFBK", "KNEW"))
    listed = pages.get(f"/plans/{plan.slug}/stations/KNEW/air-checks/").context["page"]
    assert list(listed) == [check]
    assert "entry 1 of KFBK" in pages.get(first).text
    assert "entry 1 of KNEW" in pages.post(second, heard, follow=True).text
    assert plan.participants.get(call_sign="KNEW").log.get().event == "RWT"


def test_a_listener_that_goes_by_its_sources_old_call_sign_keeps_its_path(plan, kfbk):
    before = path_of(kfbk, "KXPR")
    renamed(plan, "KXPR", "KNEW")
    assert path_of(kfbk, "KXPR") == path_of(kfbk, "KNEW") == before
    assert kfbk.paths.get().source == "KNEW"
