from pathlib import Path

from django.core.management.base import CommandError


def read_file(file: Path, most: int) -> bytes:
    """One byte more than `most` at the most, so that the reader can refuse a huge file without holding it."""
    try:
        with file.open("rb") as opened:
            return opened.read(most + 1)
    except OSError as error:
        raise CommandError(f"Cannot read {file}: {error.strerror}.") from None
