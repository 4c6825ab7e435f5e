from plans.revisions.install import install_plan
from tests.fixtures.alerts import FIRE
from tests.fixtures.people import bundled_document


def revise(*records, remove=(), **settings):
    """Put a changed revision of the bundled plan in force."""
    document = bundled_document()
    changed = document.settings.replace(**settings)
    return install_plan(document.with_records([*records, changed], remove))


def create(client, **changes):
    return client.post(
        "/api/v1/alerts/", {"plan": "sacramento-sierra", "mode": "live"} | FIRE | changes
    )


def act(client, alert_id, action, **body):
    return client.post(f"/api/v1/alerts/{alert_id}/{action}/", body)


def warnings_of(client, alert_id):
    found = client.get(f"/api/v1/alerts/{alert_id}/preview/").json()["warnings"]
    return {one["code"]: one for one in found}


def from_template(client, key, **changes):
    body = {"plan": "sacramento-sierra", "mode": "live", "locations": ["006067"]}
    response = client.post("/api/v1/alerts/", body | ({"template": key} if key else {}) | changes)
    assert response.status_code == 201, response.data
    return response.data


def patch(client, alert, **changes):
    response = client.patch(f"/api/v1/alerts/{alert['id']}/", changes)
    assert response.status_code == 200, response.data
    return response.data


def preview(client, alert):
    return client.get(f"/api/v1/alerts/{alert['id']}/preview/").json()
