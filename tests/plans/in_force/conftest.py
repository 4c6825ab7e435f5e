import pytest

from plans.revisions.install import install_plan
from tests.fixtures.people import bundled_document


@pytest.fixture
def plan(db):
    return install_plan(bundled_document())
