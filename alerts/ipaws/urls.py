from django.urls import include, path

from alerts.ipaws import api
from alerts.ipaws.pages import alert, setting_up, stand_in

_of_a_plan = [
    path("", setting_up.overview, name="ipaws"),
    path("cogs/new/", setting_up.add_cog, name="ipaws-new-cog"),
    path("cogs/<int:pk>/check/", setting_up.check_now, name="ipaws-check"),
    path("cogs/<int:pk>/demonstrate/", setting_up.demonstrate, name="ipaws-demonstrate"),
    path("cogs/<int:pk>/remove/", setting_up.remove_cog, name="ipaws-remove-cog"),
    path("alerts/<uuid:alert_id>/", alert.panel, name="ipaws-panel"),
    path("alerts/<uuid:alert_id>/decide/", alert.decide, name="ipaws-decide"),
    path("journal/<int:pk>.txt", alert.journal_entry, name="ipaws-journal-entry"),
    path("stand-in/", stand_in.page, name="ipaws-stand-in"),
]
urlpatterns = [
    path("plans/<slug:slug>/ipaws/", include(_of_a_plan)),
    path("ipaws/", setting_up.addresses, name="ipaws-addresses"),
]
api_urlpatterns = [
    path("alerts/<uuid:alert_id>/ipaws/", api.PostingView.as_view(), name="api-ipaws-posting")
]
