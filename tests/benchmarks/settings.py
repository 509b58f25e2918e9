"""The real settings, with the two floors in front of the real routes."""

from dispatchportal.settings import *  # noqa: F403

ROOT_URLCONF = "tests.benchmarks.floors"
