"""The streets as a map asks for them. Anyone may, since the public page has a map, but only someone
who is signed in can make the portal call a tile server."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import reverse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from alerts.streets import keeping, servers, sources
from alerts.streets.archives import archive_tile
from alerts.streets.models import StreetSource
from alerts.streets.roads import road_tile
from plans.maps.pages import DAY_SECONDS, vector_response
from plans.maps.tiles import Tile

Kind = StreetSource.Kind


@login_not_required
@require_safe
@cache_control(no_cache=True)
def listing(request: HttpRequest) -> HttpResponse:
    """Lowest layer first."""
    listed = []
    for kind in Kind.values:
        if found := _of_kind(kind):
            folder = reverse("streets-tile", args=[kind, 0, 0, 0]).removesuffix("0/0/0")
            # Browsers keep tiles, so the address changes with the files.
            version = f"{found[-1].pk.hex[:8]}-{len(found)}"
            listed.append(
                {
                    "kind": kind,
                    "url": f"{folder}{{z}}/{{x}}/{{y}}?v={version}",
                    "vector": found[0].vector,
                    "deepest_zoom": found[0].deepest_zoom,
                    "credit": found[0].credit,
                }
            )
    return JsonResponse({"sources": listed})


@login_not_required
@require_safe
def street_tile(request: HttpRequest, kind: str, z: int, x: int, y: int) -> HttpResponse:
    tile, found = Tile(z, x, y), _of_kind(kind)
    if not found or not tile.exists or z > found[0].deepest_zoom:
        return _nothing()
    source = found[0]
    if source.address:
        return _from_server(request, source, tile)
    if kind == Kind.ROADS:
        data: bytes | None = road_tile(tuple(one.file for one in found), tile)
    else:
        data = archive_tile(source, tile)
    if data is None:
        return _lasting(_nothing())
    return _lasting(vector_response(data) if source.vector else _picture(data))


def _from_server(request: HttpRequest, source: StreetSource, tile: Tile) -> HttpResponse:
    kept = servers.kept(source, tile)
    if kept and servers.is_fresh(source, tile):
        return _lasting(_picture(kept))
    if request.user.is_authenticated and (new := servers.download_unless_resting(source, tile)):
        if keeping.touches(keeping.plan_counties(), tile):
            servers.keep(source, tile, new)
        return _lasting(_picture(new))
    stand_in = kept or servers.enlarged(source, tile)
    return _picture(stand_in) if stand_in else _nothing()


def _of_kind(kind: str) -> list[StreetSource]:
    return [source for source in sources.current() if source.kind == kind]


def _picture(data: bytes) -> HttpResponse:
    return HttpResponse(data, servers.picture_type(data) or "application/octet-stream")


def _nothing() -> HttpResponse:
    return HttpResponse(status=204)


def _lasting(response: HttpResponse) -> HttpResponse:
    response["Cache-Control"] = f"public, max-age={DAY_SECONDS}"
    return response
