from django.urls import include, path

from plans.evacuation import api, views

_pages = [
    path("", views.overview, name="evacuation-zones"),
    path("<int:number>/", views.detail, name="evacuation-map"),
    path("<int:number>/settle/", views.settle, name="evacuation-settle"),
    path("<int:number>/remove/", views.remove, name="evacuation-remove"),
    path("<int:number>/<int:zone_number>/", views.zone, name="evacuation-zone"),
]
_calls = [
    path("evacuation-maps/", api.MapList.as_view(), name="api-evacuation-maps"),
    path("evacuation-maps/<int:number>/", api.MapDetail.as_view(), name="api-evacuation-map"),
    path("evacuation-zones/", api.ZoneList.as_view(), name="api-evacuation-zones"),
    path("evacuation-zones/<int:number>/", api.ZoneDetail.as_view(), name="api-evacuation-zone"),
    path("evacuation-fit/", api.ZoneFit.as_view(), name="api-evacuation-fit"),
    path("perimeter-fit/", api.PerimeterFit.as_view(), name="api-perimeter-fit"),
]
urlpatterns = [path("plans/<slug:slug>/evacuation-zones/", include(_pages))]
api_urlpatterns = [path("plans/<slug:slug>/", include(_calls))]
