"""The frame around every page: the menu and the banners, gathered from the capabilities."""

from functools import cached_property
from typing import Literal

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse

from plans.access import Member
from plans.web.guards import current_member, members_of
from plans.web.hooks import Hooks as Hooks
from plans.web.hooks import MenuItem, Notice, hooks
from plans.web.hooks import collected as collected

MENU_GROUPS = ("", "Alerts", "Plan", "Tests and logs", "Station", "Account")


def notices(hook: Literal["attention", "banners"], member: Member) -> list[Notice]:
    """What the capabilities have to say to this person, gravest first."""
    sources = hooks(lambda of: of.banners if hook == "banners" else of.attention)
    found = [notice for source in sources for notice in source(member)]
    return sorted(found, key=lambda notice: ("error", "warning", "info").index(notice.level))


def banners_for(request: HttpRequest, page: str) -> list[Notice]:
    """Banners from all of a person's plans, less those that point at the page they are on."""
    found = (notice for member in members_of(request) for notice in notices("banners", member))
    return [notice for notice in dict.fromkeys(found) if notice.url != page]


class PageFrame:
    """What base.html draws around a page. Lazy, since fragments draw none of it."""

    def __init__(self, request: HttpRequest) -> None:
        self.request = request
        self.demo = settings.EAS_DEMO

    @cached_property
    def member(self) -> Member | None:
        return current_member(self.request)

    @cached_property
    def items(self) -> list[MenuItem]:
        items = [MenuItem("Home", reverse("home"), "", 0)]
        for source in hooks(lambda of: of.account_menu):
            items += source(self.request.user)
        if self.member:
            for menu in hooks(lambda of: of.menu):
                items += menu(self.member)
        return sorted(items, key=lambda item: item.order)

    @property
    def menu(self) -> list[tuple[str, list[MenuItem]]]:
        groups: dict[str, list[MenuItem]] = {name: [] for name in MENU_GROUPS}
        for item in self.items:
            groups.setdefault(item.group, []).append(item)
        return [(name, items) for name, items in groups.items() if items]

    @cached_property
    def current(self) -> MenuItem | None:
        path = self.request.path
        above = [
            i for i in self.items if i.url == path or (i.url != "/" and path.startswith(i.url))
        ]
        return max(above, key=lambda item: len(item.url), default=None)

    @property
    def banners(self) -> list[Notice]:
        return banners_for(self.request, self.request.path)


def page_frame(request: HttpRequest) -> dict[str, PageFrame]:
    return {"frame": PageFrame(request)}
