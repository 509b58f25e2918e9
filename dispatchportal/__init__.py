"""Wiring: settings, routes, the Celery app and the processes that run them."""
