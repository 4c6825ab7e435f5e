"""How a capability plugs into the portal without the portal naming it.

A capability is a folder with an apps.py. Each module in `NAMES` is optional, but one that exists
must define at least one of its names. What happens to a ready alert is not a hook: it is the
list in alerts/when_ready.py.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, fields
from difflib import get_close_matches
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.http import HttpRequest

from plans.access import Member
from plans.document import PlanDocument
from plans.models import Participant, Plan

if TYPE_CHECKING:
    from codec.cap.message import CapMessage
    from plans.proof.findings import Finding
    from plans.proof.reception import Measurements

NAMES = {
    "shell": ("HOOKS",),
    "urls": ("urlpatterns", "api_urlpatterns"),
    "tasks": ("SCHEDULE",),  # of its Celery tasks; importing the module also declares its jobs
    "demo": ("seed",),  # takes the demo's plan
}
Hook = TypeVar("Hook")


@dataclass(frozen=True)
class MenuItem:
    label: str
    url: str
    group: str
    order: int = 50


@dataclass(frozen=True)
class Notice:
    level: Literal["error", "warning", "info"]
    text: str
    url: str = ""
    action: str = "Open"
    # For a banner that waits for this person's decision: words for the tab's title.
    waiting: str = ""


@dataclass(frozen=True, kw_only=True)
class Hooks:
    """What a capability adds to the portal's pages. Its shell.py ends with `HOOKS = Hooks(…)`."""

    menu: Callable[[Member], Iterable[MenuItem]] | None = None
    # Items that need no plan. It takes the user, who may be anonymous.
    account_menu: Callable[[Any], Iterable[MenuItem]] | None = None
    # Notices and HTML for Home.
    attention: Callable[[Member], Iterable[Notice]] | None = None
    home_panel: Callable[[HttpRequest, Member], str] | None = None
    # Notices for every page. It is polled, so keep it cheap.
    banners: Callable[[Member], Iterable[Notice]] | None = None
    # A template for a live alert's page.
    alert_panel: str | None = None
    # Doubts about an unreleased alert: a `Check` of alerts/origination/warnings/warning.py.
    alert_warnings: Callable[[Any, PlanDocument], Iterable[Any]] | None = None
    # What else stops an alert from being released, by field.
    alert_problems: Callable[[Any, PlanDocument], Mapping[str, str]] | None = None
    # The name of what an agency's alerts are posted to, given its key; empty if nothing.
    gateway_for: Callable[[Plan, str], str] | None = None
    # A released alert's CAP message, once it has been published.
    published_message: Callable[[Any], CapMessage | None] | None = None
    # For the plan's proof and its diagram.
    plan_findings: Callable[[Plan, PlanDocument], Iterable[Finding]] | None = None
    measured_links: Callable[[Plan], Measurements] | None = None
    link_notes: Callable[[Plan], Mapping[tuple[str, str], str]] | None = None
    # Queues the parsing of an uploaded roster, given its ID.
    queue_roster: Callable[[str], None] | None = None
    # Two participants are one station: moves the rows of the first to the second.
    on_new_call_sign: Callable[[Participant, Participant], None] | None = None
    # For rows that hold a call sign and no foreign key. It takes the new call signs by the old.
    on_call_signs_changed: Callable[[Plan, Mapping[str, str]], None] | None = None


def hooks(pick: Callable[[Hooks], Hook | None]) -> list[Hook]:
    """One hook from each capability that has it, as in `hooks(lambda of: of.menu)`."""
    return [hook for each in collected("shell", "HOOKS") if (hook := pick(each)) is not None]


@cache
def collected(module: str, name: str) -> tuple[Any, ...]:
    """`name` from that module of each capability that has it."""
    paths = (f"{capability}.{module}" for capability in settings.EAS_CAPABILITIES)
    modules = [import_module(path) for path in paths if find_spec(path)]
    for found in modules:
        check_names(found, NAMES.get(module, ()))
    return tuple(getattr(found, name) for found in modules if hasattr(found, name))


def check_names(module: ModuleType, expected: tuple[str, ...]) -> None:
    """A misspelt or unlisted hook would otherwise do nothing, and say nothing."""
    defined = vars(module)
    if expected and defined.keys().isdisjoint(expected):
        raise ImproperlyConfigured(f"{module.__name__} must define {' or '.join(expected)}.")
    for name in defined.keys() - set(expected):
        if not name.startswith("_") and (meant := get_close_matches(name, expected, 1, 0.9)):
            raise ImproperlyConfigured(f"{module.__name__} has {name}. Is {meant[0]} meant?")
    if "HOOKS" in expected:
        for hook in (field.name for field in fields(Hooks)):
            written = {hook, hook.upper()} & defined.keys()
            if written and getattr(defined["HOOKS"], hook) is None:
                raise ImproperlyConfigured(f"{module.__name__} leaves {hook} out of its HOOKS.")
