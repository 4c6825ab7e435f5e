from django.apps import AppConfig


class HomeConfig(AppConfig):
    name = "eas_portal.home"

    def ready(self) -> None:
        import eas_portal.celery  # noqa: F401  (makes it the app through which jobs ring)
        from alerts import when_ready  # noqa: F401  (so that a wrong name in it stops the start)
        from plans.web.hooks import collected

        collected("shell", "HOOKS")
