"""How much one file may bring. A large county has under 10,000 rows of anything but addresses."""

from __future__ import annotations

import io
import zipfile

from agencies.errors import Refusal

MOST_BYTES = 50_000_000
MOST_UNPACKED_BYTES = 250_000_000
MOST_ROWS = 50_000
MOST_COLUMNS = 500


def check_size(content: bytes, most: int = MOST_BYTES) -> None:
    if len(content) > most:
        raise Refusal(f"The file is larger than {most // 1_000_000} MB. Split it, or remove what is not needed.")
    if not content.strip():
        raise Refusal("The file is empty. Choose one with a row of headings and then the rows.")


def check_rows(count: int, most: int) -> None:
    if count > most:
        raise Refusal(f"The file has more than {most:,} rows. Split it, and import the parts in turn.")


def open_archive(content: bytes, most: int = MOST_UNPACKED_BYTES) -> zipfile.ZipFile:
    """zipfile never unpacks a member past the size that it declares, so the declared sizes can be trusted."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise Refusal("The file is damaged or cut short. Save or download it again.") from None
    if sum(member.file_size for member in archive.infolist()) > most:
        raise Refusal(f"The file unpacks to more than {most // 1_000_000} MB. Split it.")
    return archive
