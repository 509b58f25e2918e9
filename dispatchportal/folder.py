"""The data folder: the embedded database and broker, and the secret key."""

import os
import secrets
import stat
import tempfile
from contextlib import suppress
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured


def open_data_folder() -> Path:
    """Makes the folder if need be, closed to everyone but its owner."""
    folder = Path(os.environ.get("DISPATCHPORTAL_DATA") or "data").expanduser().absolute()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not os.access(folder, os.W_OK | os.X_OK):
            raise PermissionError(0, "Permission denied")
        if stat.S_IMODE(folder.stat().st_mode) & 0o077:
            _close_to_others(folder)
    except OSError as error:
        raise _unwritable(folder, error) from error
    return folder


def secret_key(folder: Path) -> str:
    if given := os.environ.get("DISPATCHPORTAL_SECRET_KEY"):
        return given
    path = folder / "secret-key"
    try:
        if not path.exists():
            _write_once(path, secrets.token_urlsafe(50))
        key = path.read_text(encoding="utf-8", errors="replace").strip()
    except OSError as error:
        raise _unwritable(folder, error) from error
    if not key:
        raise ImproperlyConfigured(f"{path} is empty: restore it from a backup, or delete it to get a new key.")
    return key


def last_address(folder: Path) -> str:
    """Where `serve` last listened, so that a command run beside it prints links that work."""
    try:
        return (folder / "address").read_text(encoding="utf-8", errors="replace").strip()
    except OSError:
        return ""


def remember_address(folder: Path, address: str) -> None:
    # A full disk is no reason to leave the dispatchers without their console.
    with suppress(OSError):
        (folder / "address").write_text(address, encoding="utf-8")


def _close_to_others(folder: Path) -> None:
    # The sticky bit marks a folder such as /tmp, whose other users would be locked out.
    if folder.stat().st_mode & stat.S_ISVTX:
        raise ImproperlyConfigured(f"{folder} is shared by all users: set DISPATCHPORTAL_DATA to a folder inside it.")
    folder.chmod(0o700)


def _write_once(path: Path, text: str) -> None:
    """Of several processes that start together, one wins, and none reads half a key."""
    with tempfile.NamedTemporaryFile("w", dir=path.parent, encoding="utf-8") as draft:
        draft.write(text)
        draft.flush()
        os.fsync(draft.fileno())
        try:
            os.link(draft.name, path)
        except FileExistsError:
            return


def _unwritable(folder: Path, error: OSError) -> ImproperlyConfigured:
    cause = "it is a file" if isinstance(error, FileExistsError) else str(error.strerror).lower()
    return ImproperlyConfigured(
        f"The data folder {folder} cannot be written ({cause}): set DISPATCHPORTAL_DATA to a folder that can."
    )
