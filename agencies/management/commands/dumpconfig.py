from typing import Any

from django.core.management.base import BaseCommand

from agencies.current import configuration
from agencies.exchange import config_file


class Command(BaseCommand):
    help = "Prints the configuration as a file that loadconfig reads, without secrets."

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(config_file.dump(configuration()))
