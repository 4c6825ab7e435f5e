from django.apps import AppConfig


class ResidentsConfig(AppConfig):
    name = "plans.residents"
