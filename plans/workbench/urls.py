from django.urls import include, path

from plans.workbench.api import dependents as dependents_api
from plans.workbench.api import people as people_api
from plans.workbench.api import plans as plans_api
from plans.workbench.api import records as records_api
from plans.workbench.api import revisions as revisions_api
from plans.workbench.pages import (
    dependents,
    editing,
    files,
    founding,
    history,
    overview,
    people,
    records,
    revisions,
    station,
)
from plans.workbench.proof import urls as proof

_pages = [
    path("", overview.home, name="plan-home"),
    path("checklist/", overview.checklist_page, name="plan-checklist"),
    path("records/<slug:section>/", records.record_list, name="plan-records"),
    path("records/<slug:section>/<str:key>/", records.record_page, name="plan-record"),
    path("records/<slug:section>/<str:key>/edit/", editing.edit, name="plan-record-edit"),
    path("records/<slug:section>/<str:key>/remove/", editing.remove, name="plan-record-remove"),
    path("add/<slug:section>/", editing.add, name="plan-record-add"),
    path("choices/<slug:section>/<slug:field>/", editing.choices, name="plan-choices"),
    path("stations/<str:call_sign>/", station.station_page, name="plan-station"),
    path("stations/<str:call_sign>/call-sign/", station.change_call_sign, name="plan-call-sign"),
    path("dependents/", dependents.dependents_page, name="plan-dependents"),
    path("draft/", revisions.draft_page, name="plan-draft"),
    path("draft/discard/", revisions.discard, name="plan-discard"),
    path("revisions/", history.revision_list, name="plan-revisions"),
    path("revisions/changes/", history.change_list, name="plan-changes"),
    path("revisions/<int:number>/", revisions.revision_page, name="plan-revision"),
    path("revisions/<int:number>/withdraw/", revisions.withdraw, name="plan-withdraw"),
    path("file/", files.file_page, name="plan-file"),
    path("file/<int:number>/", files.preview, name="plan-file-preview"),
    path("people/", people.people_page, name="plan-people"),
    path("people/<int:number>/remove/", people.take_role, name="plan-role-remove"),
    path(
        "people/invitations/<int:number>/withdraw/",
        people.withdraw,
        name="plan-invitation-withdraw",
    ),
]
urlpatterns = [
    path("your-plans/", founding.plan_list, name="plan-list"),
    path("your-plans/new/", founding.new_plan, name="plan-new"),
    path("invitations/<slug:secret>/", people.invitation_page, name="plan-invitation"),
    path("plans/<slug:slug>/", include(_pages)),
    *proof.urlpatterns,
]

_calls = [
    ("", plans_api.PlanDetail, "detail"),
    ("checklist/", plans_api.Checklist, "checklist"),
    ("file/", plans_api.PlanFile, "file"),
    ("records/<slug:section>/", records_api.RecordList, "records"),
    ("records/<slug:section>/<str:key>/", records_api.RecordDetail, "record"),
    ("monitoring/", records_api.MonitoringList, "monitoring"),
    ("dependents/", dependents_api.PlanList, "dependents"),
    ("dependents/stations/", dependents_api.StationList, "dependent-stations"),
    ("revisions/", revisions_api.RevisionList, "revisions"),
    ("revisions/<int:number>/withdraw/", revisions_api.Withdraw, "withdraw"),
    ("differences/", revisions_api.DifferenceList, "differences"),
    ("changes/", revisions_api.ChangeList, "changes"),
    ("draft/", revisions_api.Draft, "draft"),
    ("draft/signatures/", revisions_api.Sign, "sign"),
    ("draft/publish/", revisions_api.Publish, "publish"),
    ("members/", people_api.MemberList, "members"),
    ("members/<int:number>/", people_api.MemberDetail, "member"),
    ("invitations/", people_api.InvitationList, "invitations"),
    ("invitations/<int:number>/", people_api.InvitationDetail, "invitation"),
]
api_urlpatterns = [
    path("plan-schema/", plans_api.RecordSchema.as_view(), name="api-plan-schema"),
    path("plans/", plans_api.PlanList.as_view(), name="api-plan-list"),
    *(
        path(f"plans/<slug:slug>/{route}", view.as_view(), name=f"api-plan-{name}")
        for route, view, name in _calls
    ),
    *proof.api_urlpatterns,
]
