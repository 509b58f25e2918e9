from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from agencies import accounts
from agencies.access import COMMAND_LINE
from agencies.lock import dispatch_lock
from agencies.models import Role


class Command(BaseCommand):
    help = "Adds a user, and prints a one-time link for setting the password."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--role", required=True, help=f"one of {', '.join(Role.values)}")
        parser.add_argument("--agency", default="", metavar="CODE", help="needed for an agency-admin or a responder")

    def handle(self, *args: Any, name: str, role: str, agency: str, **options: Any) -> None:
        with dispatch_lock():
            accounts.add_user(actor=COMMAND_LINE, name=name, role=role, agency=agency)
            link = accounts.reset_link(actor=COMMAND_LINE, name=name)
        self.stdout.write(link)
