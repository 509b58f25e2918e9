"""Keeps a demonstration apart from any real installation. This runs before the settings are read."""

import argparse
import os
from pathlib import Path

from django.core.management import CommandError

from agencies import samples
from dispatchportal.folder import open_data_folder


def isolate(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(prog="dispatchportal demo", add_help=False)
    parser.add_argument("--sample", default=samples.default())
    sample = parser.parse_known_args(arguments)[0].sample
    if sample not in samples.names():
        raise CommandError(f"There is no sample {sample!r}: choose one of {', '.join(samples.names())}.")
    parent = open_data_folder() / "demo" if os.environ.get("DISPATCHPORTAL_DATA") else Path("demo-data")
    os.environ["DISPATCHPORTAL_DATA"] = str((parent / sample).absolute())
    for name in ("DATABASE_URL", "CELERY_BROKER_URL", "DISPATCHPORTAL_SECRET_KEY", "DISPATCHPORTAL_URL"):
        os.environ.pop(name, None)
