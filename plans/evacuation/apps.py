from django.apps import AppConfig


class EvacuationConfig(AppConfig):
    name = "plans.evacuation"
