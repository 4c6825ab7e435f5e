from django.urls import path

from plans.state_plan import api, views

_ROUTE = "plans/<slug:slug>/state-plan/"

urlpatterns = [path(_ROUTE, views.state_plan, name="state-plan")]
api_urlpatterns = [path(_ROUTE, api.StatePlanView.as_view(), name="api-state-plan")]
