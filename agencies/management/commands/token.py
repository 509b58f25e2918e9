from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from agencies.access import COMMAND_LINE
from agencies.accounts import new_token


class Command(BaseCommand):
    help = "Prints a new API token for a user. It is stored hashed, so it cannot be shown again."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name")

    def handle(self, *args: Any, name: str, **options: Any) -> None:
        self.stdout.write(new_token(actor=COMMAND_LINE, name=name))
