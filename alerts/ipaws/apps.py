from django.apps import AppConfig


class IpawsConfig(AppConfig):
    name = "alerts.ipaws"
