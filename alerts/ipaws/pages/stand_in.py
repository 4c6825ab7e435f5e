"""The simulating demo's view of the stand-in: the phones that would ring, and its failures."""

from collections.abc import Collection

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from alerts.ipaws.models import Posting
from alerts.ipaws.people import ROLES
from alerts.ipaws.simulation import running
from codec.ipaws.stand_in.server import FAILURES
from codec.ipaws.stand_in.service import Arrival
from plans.access import Member
from plans.web.guards import for_roles

SHOWN = 20


def arrivals_for(identifiers: Collection[str]) -> list[Arrival]:
    """What the stand-in itself took, newest first."""
    taken = running.production.service.taken if running.production else []
    return [one for one in reversed(taken) if one.message.identifier in identifiers]


@never_cache
@require_http_methods(["GET", "POST"])
@for_roles(*ROLES)
def page(request: HttpRequest, member: Member) -> HttpResponse:
    stand_in = running.production
    if stand_in is None:
        raise Http404("The stand-in runs only under serve --demo --simulate.")
    if request.method == "POST":
        chosen = request.POST.get("failure", "")
        stand_in.failure = chosen if chosen in FAILURES else ""
        how = FAILURES.get(chosen, "Work as it should")
        messages.info(request, f"The stand-in will now {how[0].lower()}{how[1:]}.")
        return redirect(request.path)
    ours = Posting.objects.filter(alert__plan=member.plan, is_stand_in=True).order_by("-began_at")
    identifiers = {str(pk) for pk in ours.values_list("pk", flat=True)[:SHOWN]}
    context = {"arrivals": arrivals_for(identifiers), "failures": FAILURES, "stand_in": stand_in}
    return render(request, "ipaws/stand_in.html", context)
