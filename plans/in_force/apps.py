from django.apps import AppConfig


class InForceConfig(AppConfig):
    name = "plans.in_force"
