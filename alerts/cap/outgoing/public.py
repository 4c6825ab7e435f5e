"""The public's view of alerts: a plan's page, its text feed, and a page for each alert.

An alert's link may go to every phone in a county, so a view only picks bytes that are ready. It
reads no session, and so is the same for everyone.
"""

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseNotModified
from django.template.loader import render_to_string
from django.views.decorators.http import require_safe

from alerts.cap.outgoing.board import drawing, keeping
from alerts.cap.outgoing.board.boards import Board, alert_board, plan_board
from alerts.cap.outgoing.board.bulletins import Bulletin, bulletins
from alerts.cap.outgoing.board.words import LANGUAGES

__all__ = ["Bulletin", "alert_page", "bulletins", "page", "text_feed"]

SHARED_CACHE_SECONDS = 5  # for a proxy in front; a browser asks every time
LONGEST_PLACE = 60


@login_not_required
@require_safe
def page(request: HttpRequest, slug: str) -> HttpResponse:
    return _page(request, *_kept(plan_board, slug))


@login_not_required
@require_safe
def alert_page(request: HttpRequest, code: str) -> HttpResponse:
    board, is_stale = keeping.current(alert_board, code.lower())
    if board is None:
        return HttpResponse(render_to_string("cap/no_such_alert.html"), status=404)
    return _page(request, board, is_stale)


@login_not_required
@require_safe
def text_feed(request: HttpRequest, slug: str) -> HttpResponse:
    board, is_stale = _kept(plan_board, slug)
    if is_stale:  # A program that reads this must not take old news for new.
        return HttpResponse("The alerts cannot be checked now.\n", "text/plain", status=503)
    return _response(request, drawing.text_of(board), "text/plain")


def _kept(read: keeping.Reader, key: str) -> tuple[Board, bool]:
    board, is_stale = keeping.current(read, key)
    if board is None:
        raise Http404("There is no such public page.")
    return board, is_stale


def _page(request: HttpRequest, board: Board, is_stale: bool) -> HttpResponse:
    language = request.GET.get("lang") or request.META.get("HTTP_ACCEPT_LANGUAGE", "")[:2].lower()
    place = " ".join(request.GET.get("place", "")[:LONGEST_PLACE].split())
    drawn = drawing.page_of(board, language if language in LANGUAGES else "en", place, is_stale)
    return _response(request, drawn, "text/html")


def _response(request: HttpRequest, drawn: drawing.Drawn, kind: str) -> HttpResponse:
    headers = {
        "ETag": drawn.etag,
        "Cache-Control": f"public, max-age=0, s-maxage={SHARED_CACHE_SECONDS}",
        "Vary": "Accept-Encoding, Accept-Language",
    }
    if drawn.etag in request.META.get("HTTP_IF_NONE_MATCH", ""):
        return HttpResponseNotModified(headers=headers)
    body = drawn.body
    if "gzip" in request.META.get("HTTP_ACCEPT_ENCODING", ""):
        body, headers["Content-Encoding"] = drawn.gzipped, "gzip"
    return HttpResponse(body, f"{kind}; charset=utf-8", headers=headers)
