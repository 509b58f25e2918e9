import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from rich.console import Console
from rich.progress import Progress

from agencies.access import COMMAND_LINE
from agencies.current import configuration
from agencies.exchange.faults import Faults
from agencies.exchange.importing import limits
from agencies.exchange.importing.table_file import LISTS, TableFile, find_list, open_sheet, suggest
from agencies.exchange.saving import change_configuration, propose
from agencies.management.files import read_file

MOST_FAULTS_SHOWN = 200


class Command(BaseCommand):
    help = "Adds or updates the rows of one list from a table or a map, all or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("kind", help=f"one of {', '.join(LISTS)}")
        parser.add_argument("file", type=Path, help="CSV, XLSX, CHIRP, GeoJSON, KML or a zipped shapefile")
        for option, metavar, meaning in (
            ("--column", "KEY=HEADING", "take a key from this column; with no heading, from none"),
            ("--set", "KEY=VALUE", "give every row this value, in which {HEADING} is a cell and {HEADING#} its number"),
            ("--only", "HEADING=VALUE", "import only the rows that have this value"),
        ):
            parser.add_argument(option, action="append", default=[], metavar=metavar, help=meaning)
        parser.add_argument("--encoding", default="", help="when the file is not UTF-8, UTF-16 or Windows-1252")
        parser.add_argument("--dry-run", action="store_true", help="check it and change nothing")

    def handle(self, *args: Any, kind: str, file: Path, dry_run: bool, **options: Any) -> None:
        section, config = find_list(kind), configuration()
        sheet = open_sheet(section, read_file(file, limits.MOST_BYTES), config, options["encoding"])
        chosen = {key: heading and f"{{{heading}}}" for key, heading in _pairs(options["column"]).items()}
        sources = suggest(section, sheet, config, COMMAND_LINE) | chosen | _pairs(options["set"])
        with Progress(console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()) as bar:
            task = bar.add_task(f"Importing {section.name}")
            table = TableFile(
                section,
                sheet,
                sources,
                _pairs(options["only"]),
                lambda done, total: bar.update(task, completed=done, total=total),
            )
            try:
                if dry_run:
                    proposal = propose(actor=COMMAND_LINE, build=table.build)
                else:
                    proposal = change_configuration(actor=COMMAND_LINE, source=f"table {file.name}", build=table.build)
            except Faults as refused:
                shown = [table.describe(fault) for fault in refused.faults[:MOST_FAULTS_SHOWN]]
                raise CommandError("\n".join([refused.heading(file.name), *shown])) from None
        for warning in proposal.warnings:
            self.stderr.write(f"Warning: {table.describe(warning)}", self.style.WARNING)
        if table.unused:
            self.stderr.write(f"Columns not used: {', '.join(table.unused)}.", self.style.WARNING)
        self.stdout.write(f"{'Checked' if dry_run else 'Imported'} {file.name}: {proposal.summary}.")


def _pairs(written: list[str]) -> dict[str, str]:
    if wrong := [each for each in written if "=" not in each]:
        raise CommandError(f"{wrong[0]!r} has no =. Write it like code=Number.")
    return {name.strip(): value.strip() for name, _, value in (each.partition("=") for each in written)}
