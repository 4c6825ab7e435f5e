"""The proof's map: stations where they stand, and who monitors whom."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from plans.access import Member
from plans.maps.view import MapView
from plans.proof.outage import simulate
from plans.web.guards import ANY_ROLE, for_roles
from plans.workbench.proof.frame import framed, report_for
from plans.workbench.proof.geography import Geography
from plans.workbench.proof.looks import link_looks, station_looks


@require_safe
@for_roles(*ANY_ROLE)
def map_page(request: HttpRequest, member: Member) -> HttpResponse:
    report = report_for(request, member)
    network = report.network
    looks = station_looks(network, simulate(network, []), report.station_url)
    return framed(
        request,
        report,
        "proof/map.html",
        geography=Geography(network, looks, link_looks(report)),
        map=MapView("Map of the stations and what they monitor", report.document.places),
    )
