from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from agencies import samples
from agencies.access import COMMAND_LINE
from agencies.exchange import config_file
from agencies.exchange.faults import Faults
from agencies.management.files import read_file


class Command(BaseCommand):
    help = "Adds and updates from a configuration file, all or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        source = parser.add_mutually_exclusive_group(required=False)
        source.add_argument("file", nargs="?", type=Path)
        source.add_argument("--sample", metavar="NAME", help=f"one of {', '.join(samples.names())}")
        parser.add_argument("--prune", action="store_true", help="delete what the file leaves out")
        parser.add_argument("--encoding", default="", help="when the file is not UTF-8, UTF-16 or Windows-1252")

    def handle(self, *args: Any, file: Path | None, sample: str | None, prune: bool, **options: Any) -> None:
        content, source = (samples.content(sample), f"sample {sample}") if sample else _read(file)
        try:
            loaded = config_file.load(
                actor=COMMAND_LINE, content=content, source=source, prune=prune, encoding=options["encoding"]
            )
        except Faults as faults:
            raise CommandError(f"{faults.heading(f'The {source}')}\n{faults.detail}") from None
        for warning in loaded.warnings:
            self.stderr.write(f"Warning: {warning}", self.style.WARNING)
        if options["verbosity"]:
            self.stdout.write(f"Loaded the {source}: {loaded.summary}.")


def _read(file: Path | None) -> tuple[bytes, str]:
    if not file:
        raise CommandError(f"Name a file, or a sample with --sample: {', '.join(samples.names())}.")
    return read_file(file, config_file.MOST_BYTES), f"file {file.name}"
