from django.apps import AppConfig


class StatePlanConfig(AppConfig):
    name = "plans.state_plan"
