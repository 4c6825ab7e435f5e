from alerts.origination.models import MessageTemplate
from plans.models import Role
from tests.fixtures.people import api_client, make_member, signed_in

TEMPLATES = "/api/v1/plans/sacramento-sierra/templates/"
LEVEE = {"agency": "sacramento-county", "name": "Levee", "event": "EVI", "text": "Leave [island]."}


def test_an_agency_keeps_its_templates_and_is_offered_them_first(originator):
    api = api_client(originator)
    key = api.post(TEMPLATES, LEVEE).data["key"]
    assert api.put(f"{TEMPLATES}{key}/", LEVEE | {"name": "Levee break"}).status_code == 200
    assert [one["name"] for one in api.get(TEMPLATES).data][:2] == ["Levee break", "Evacuate now"]
    home = signed_in(originator).get("/").text
    assert home.index("Levee break") < home.index("Evacuate now")
    assert "(FFW)" not in home  # the plan does not let the county send it
    assert api.delete(f"{TEMPLATES}{key}/").status_code == 204
    assert not MessageTemplate.objects.exists()


def test_a_template_stays_within_the_agencys_grant(originator):
    api = api_client(originator)
    assert "event" in api.post(TEMPLATES, LEVEE | {"event": "TOR"}).data["errors"]
    assert "text" in api.post(TEMPLATES, LEVEE | {"text": ""}).data.get("errors", ())
    assert "duration_minutes" in api.post(TEMPLATES, LEVEE | {"duration_minutes": 7}).data["errors"]


def test_who_may_not_keep_templates(plan, chair, reader, outsider):
    key = api_client(chair).post(TEMPLATES, LEVEE).data["key"]
    other = make_member(plan, Role.ORIGINATOR, official="san-joaquin-coordinator")
    for user, making, changing in ((other, 403, 404), (reader, 403, 403), (outsider, 404, 404)):
        assert api_client(user).post(TEMPLATES, LEVEE).status_code == making
        assert api_client(user).delete(f"{TEMPLATES}{key}/").status_code == changing
        page = signed_in(user).post(f"/plans/{plan.slug}/templates/{key}/", {"delete": ""})
        assert page.status_code == changing
    assert MessageTemplate.objects.count() == 1
