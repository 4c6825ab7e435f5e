from django.urls import path

from plans.public_data import api, views

_ROUTE = "plans/<slug:slug>/public-data/"

urlpatterns = [path(_ROUTE, views.public_data, name="public-data")]
api_urlpatterns = [path(_ROUTE, api.PublicDataView.as_view(), name="api-public-data")]
