from django.urls import path

from plans.residents import views

urlpatterns = [
    path("population/", views.overview, name="residents"),
    path("population/<int:number>/use/", views.use, name="residents-use"),
    path("population/<int:number>/remove/", views.remove, name="residents-remove"),
]
