from importlib import import_module

from django.apps import AppConfig


class PortalConfig(AppConfig):
    name = "dispatchportal"

    def ready(self) -> None:
        # Shared tasks publish through the default Celery app, so it has to exist in every process.
        import_module("dispatchportal.celery")
