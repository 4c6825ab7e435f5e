import gc

import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = [
    f"tests.fixtures.{name}"
    for name in ("people", "browser", "database", "jobs", "places", "processes")
]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    """Mark tests by what they use, so that `-m` can choose them."""
    for item in items:
        used = set(item.fixturenames)
        if "chromium" in used:
            item.add_marker("browser")
        if used & {"db", "transactional_db"} or item.get_closest_marker("django_db"):
            item.add_marker("database")
    yield
    # Files that start real servers go first, so that no core is left to finish one alone.
    slow = {item.path for item in items if item.get_closest_marker("processes")}
    items.sort(key=lambda item: item.path not in slow)


def pytest_collection_finish():
    """What is loaded by now lives to the end, so the collector need not keep walking it."""
    gc.freeze()
    gc.set_threshold(50_000, 20, 20)
