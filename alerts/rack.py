"""Forwards `alerts.rack` and its modules to `station`, for programs that use the old names."""

import sys
from importlib import import_module
from types import ModuleType

_MODULES = """
dispatcher inbox message outbox portal rack sinks store listening.command listening.desk
listening.listener listening.relaying listening.source listening.watch
"""
_TARGETS = {name: f"station.{name}" for name in _MODULES.split()}
_TARGETS["listening.national"] = "station.live.message"
_TARGETS["listening.rules"] = "alerts.monitoring.plan_excerpt"  # it needs the plan's own types

__path__: list[str] = []
listening = sys.modules[f"{__name__}.listening"] = ModuleType(f"{__name__}.listening")
listening.__path__ = []
for _name, _target in _TARGETS.items():
    _package, _, _last = f"{__name__}.{_name}".rpartition(".")
    sys.modules[f"{_package}.{_last}"] = import_module(_target)
    setattr(sys.modules[_package], _last, import_module(_target))
