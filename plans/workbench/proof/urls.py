from django.urls import path

from plans.workbench.proof import api, map_page, mending_api, mending_pages, views

_PROOF = "plans/<slug:slug>/proof"

urlpatterns = [
    path(f"{_PROOF}/", views.proof_page, name="proof-page"),
    path(f"{_PROOF}/outage/", views.outage_update, name="proof-outage"),
    path(f"{_PROOF}/findings/", views.findings_page, name="proof-findings"),
    path(f"{_PROOF}/paths/", views.paths_page, name="proof-paths"),
    path(f"{_PROOF}/paths/<str:call_sign>/", views.station_page, name="proof-station"),
    path(f"{_PROOF}/map/", map_page.map_page, name="proof-map"),
    path(f"{_PROOF}/accept/", views.accept_suggestion, name="proof-accept"),
    path(f"{_PROOF}/reception/", mending_pages.reception_page, name="proof-reception"),
    path(f"{_PROOF}/make-it-pass/", mending_pages.mend_page, name="proof-mend"),
    path(f"{_PROOF}/make-it-pass/adopt/", mending_pages.adopt_proposal, name="proof-adopt"),
    path(f"{_PROOF}/entry-points/", mending_pages.designate_peps, name="proof-entry-points"),
]
api_urlpatterns = [
    path(f"{_PROOF}/", api.SummaryView.as_view(), name="api-proof-summary"),
    path(f"{_PROOF}/causes/", mending_api.CausesView.as_view(), name="api-proof-causes"),
    path(f"{_PROOF}/reception/", mending_api.ReceptionView.as_view(), name="api-proof-reception"),
    path(f"{_PROOF}/proposal/", mending_api.ProposalView.as_view(), name="api-proof-proposal"),
    path(f"{_PROOF}/findings/", api.FindingsView.as_view(), name="api-proof-findings"),
    path(f"{_PROOF}/paths/", api.PathsView.as_view(), name="api-proof-paths"),
    path(f"{_PROOF}/outage/", api.OutageView.as_view(), name="api-proof-outage"),
    path(
        f"{_PROOF}/suggestions/<str:call_sign>/",
        api.SuggestionsView.as_view(),
        name="api-proof-suggestions",
    ),
]
