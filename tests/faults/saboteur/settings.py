"""The real settings, with two faults that can only be staged from inside."""

from dispatchportal.settings import *  # noqa: F403
from dispatchportal.settings import INSTALLED_APPS, MIDDLEWARE

INSTALLED_APPS = [*INSTALLED_APPS, "tests.faults.saboteur"]
MIDDLEWARE = [*MIDDLEWARE, "tests.faults.saboteur.middleware.die_after_commit"]
