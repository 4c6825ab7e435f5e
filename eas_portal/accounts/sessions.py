"""Django's sessions, made safe for pages that poll."""

from typing import Any

from django.conf import settings
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.sessions.middleware import SessionMiddleware
from django.http import HttpRequest, HttpResponse


class SignInRequired(LoginRequiredMiddleware):
    """Django looks up the user even for an open page, which costs queries and forbids caching."""

    def process_view(self, request: HttpRequest, view: Any, args: Any, kwargs: Any) -> Any:
        if getattr(view, "login_required", True):
            return super().process_view(request, view, args, kwargs)
        return None


class Sessions(SessionMiddleware):
    """Django deletes the cookie of a session that has ended.

    A poll sent with that cookie can be answered after its browser has signed in again, or followed
    a reset link, and would then delete the new one. A dead cookie opens nothing, so it may stay.
    """

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        response = super().process_response(request, response)
        if request.resolver_match and request.resolver_match.url_name == "sign-out":
            return response
        cookie = response.cookies.get(settings.SESSION_COOKIE_NAME)
        if cookie is not None and not cookie.value:
            del response.cookies[settings.SESSION_COOKIE_NAME]
        return response
