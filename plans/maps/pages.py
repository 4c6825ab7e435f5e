"""The map's tiles and its search. They hold only public data and use no database, so anyone may
ask, as the public page does."""

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from plans.maps import base_map
from plans.maps.finding import find
from plans.maps.tiles import VECTOR_TYPE, Tile
from plans.places.table import built_in

DAY_SECONDS = 24 * 3600
LONGEST_SEARCH = 100
MOST_CODES = 300


@login_not_required
@require_safe
@cache_control(public=True, max_age=DAY_SECONDS)
def base_tile(request: HttpRequest, z: int, x: int, y: int) -> HttpResponse:
    tile = Tile(z, x, y)
    if not tile.exists or z > base_map.DEEPEST_ZOOM:
        raise Http404("The map has no such tile.")
    return vector_response(base_map.base_tile(tile))


def vector_response(gzipped: bytes) -> HttpResponse:
    return HttpResponse(gzipped, VECTOR_TYPE, headers={"Content-Encoding": "gzip"})


@login_not_required
@require_safe
@cache_control(public=True, max_age=DAY_SECONDS)
def search(request: HttpRequest) -> HttpResponse:
    text, codes = request.GET.get("q", ""), request.GET.get("in", "").split(",")[:MOST_CODES]
    if len(text) > LONGEST_SEARCH:
        detail = f"A search has at most {LONGEST_SEARCH} characters."
        return JsonResponse({"detail": detail}, status=400)
    return JsonResponse({"results": find(text, [code for code in codes if code in built_in()])})
