"""The embedded broker: kombu's filesystem transport, made safe against a process that dies mid-write."""

import logging
import os
import time
import uuid
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import filesystem, virtual
from kombu.utils.json import dumps, loads

logger = logging.getLogger(__name__)


class Channel(filesystem.Channel):
    # Nothing here fans out, so routing tables stay in memory, where a crash cannot truncate them.
    supports_fanout = False

    def get_table(self, exchange: str) -> Any:
        return virtual.Channel.get_table(self, exchange)

    def _put(self, queue: str, payload: Any, **options: Any) -> None:  # type: ignore[override]  # the bases disagree
        path = self.data_folder_in / f"{time.time_ns()}_{uuid.uuid4()}.{queue}.msg"
        draft = path.with_suffix(".draft")
        try:
            draft.write_text(dumps(payload), encoding="utf-8")
            draft.rename(path)
        finally:
            draft.unlink(missing_ok=True)

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        folder = self.data_folder_in
        for name in sorted(name for name in os.listdir(folder) if name.endswith(f".{queue}.msg")):  # noqa: PTH208
            try:
                raw = (folder / name).read_bytes()
                (folder / name).unlink()
            except FileNotFoundError:
                continue  # another worker took it
            if message := _whole(raw):
                return message
            logger.warning("Dropped a broken message from the broker. The next sweep does its work.")
        raise Empty

    @property
    def data_folder_in(self) -> Path:
        """Made again if someone empties the broker by deleting it."""
        folder = Path(self.transport_options["data_folder_in"])
        if not folder.is_dir():
            folder.mkdir(exist_ok=True)
        return folder


class Transport(filesystem.Transport):
    Channel = Channel


def _whole(raw: bytes) -> dict[str, Any] | None:
    try:
        message = loads(raw)
    except ValueError:
        return None
    return message if isinstance(message, dict) and {"body", "properties"} <= message.keys() else None
