from django.apps import AppConfig


class PublicDataConfig(AppConfig):
    name = "plans.public_data"
