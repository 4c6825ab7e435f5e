from django.urls import path

from plans.maps import pages

urlpatterns = [
    path("map/base/<int:z>/<int:x>/<int:y>", pages.base_tile, name="map-tile"),
    path("map/search/", pages.search, name="map-search"),
]
