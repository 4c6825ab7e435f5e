from django.urls import path

from plans.roster import api, views

urlpatterns = [
    path("plans/<slug:slug>/roster/", views.upload, name="roster-import"),
    path("plans/<slug:slug>/roster/sample.csv", views.sample, name="roster-sample"),
    path("plans/<slug:slug>/roster/<uuid:upload_id>/", views.preview, name="roster-preview"),
    path("plans/<slug:slug>/roster/<uuid:upload_id>/file/", views.original, name="roster-file"),
]
api_urlpatterns = [
    path("plans/<slug:slug>/roster/", api.RosterImportView.as_view(), name="api-roster-import"),
    path(
        "plans/<slug:slug>/roster/preview/",
        api.RosterPreviewView.as_view(),
        name="api-roster-preview",
    ),
]
