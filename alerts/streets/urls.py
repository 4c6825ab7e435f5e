from django.urls import path

from alerts.streets import pages, serving

urlpatterns = [
    path("streets/", pages.streets, name="streets"),
    path("streets/<uuid:source_id>/remove/", pages.remove, name="streets-remove"),
    path("map/streets/", serving.listing, name="streets-list"),
    path(
        "map/streets/<slug:kind>/<int:z>/<int:x>/<int:y>", serving.street_tile, name="streets-tile"
    ),
]
