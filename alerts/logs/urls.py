from django.urls import path

from alerts.logs import api
from alerts.logs.pages import checking, entries, importing, upkeep

STATION = "plans/<slug:slug>/stations/<str:call_sign>"

urlpatterns = [
    path(f"{STATION}/log/", entries.station_log, name="logs-station"),
    path(f"{STATION}/log/add/", entries.add_entry, name="logs-add"),
    path(f"{STATION}/log/<int:number>/", entries.entry_page, name="logs-entry"),
    path(f"{STATION}/log/import/", importing.upload, name="logs-import"),
    path(f"{STATION}/log/import/<int:number>/", importing.review, name="logs-import-review"),
    path(f"{STATION}/log/check/", checking.check_imports, name="logs-check"),
    path(f"{STATION}/log/equipment/", upkeep.equipment_page, name="logs-equipment"),
    path(f"{STATION}/log/retention/", upkeep.retention_page, name="logs-retention"),
    path("plans/<slug:slug>/scoreboard/export/", upkeep.plan_export, name="logs-export"),
]
api_urlpatterns = [
    path("station/log/", api.Log.as_view(), name="api-logs-own"),
    path("station/log/batch/", api.LogBatch.as_view(), name="api-logs-own-batch"),
    path(f"{STATION}/log/", api.PersonLog.as_view(), name="api-logs-station"),
    path(f"{STATION}/log/batch/", api.PersonLogBatch.as_view(), name="api-logs-station-batch"),
]
