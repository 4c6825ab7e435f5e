from types import ModuleType

import pytest
from django.apps import apps
from django.core.exceptions import ImproperlyConfigured

from alerts.delivery import shell
from plans.web.hooks import NAMES, Hooks, check_names, collected


@pytest.mark.parametrize(
    ("kind", "source", "cause"),
    [
        ("shell", "HOKS = Hooks()", "must define HOOKS"),
        ("shell", "menu = list; HOOKS = Hooks()", "leaves menu out"),
        ("shell", "ALERT_PANEL = 'a.html'; HOOKS = Hooks()", "leaves alert_panel out"),
        ("urls", "urlpatterns = api_urlpattern = []", "Is api_urlpatterns meant"),
        ("tasks", "SCHEDULES = {}", "must define SCHEDULE"),
        ("demo", "sede = print", "must define seed"),
    ],
)
def test_a_wrong_name_is_refused(kind, source, cause):
    module = ModuleType(f"alerts.new.{kind}")
    module.Hooks = Hooks
    exec(source, vars(module))
    with pytest.raises(ImproperlyConfigured, match=cause):
        check_names(module, NAMES[kind])


def test_a_wrong_name_stops_the_start(monkeypatch):
    monkeypatch.delattr(shell, "HOOKS")
    collected.cache_clear()
    with pytest.raises(ImproperlyConfigured, match=r"alerts\.delivery\.shell must define HOOKS"):
        apps.get_app_config("home").ready()
