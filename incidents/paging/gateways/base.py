"""What every gateway is given, and the one error that it raises."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from uuid import UUID


@dataclass(frozen=True)
class Gateway:
    code: str
    kind: str
    url: str = ""
    username: str = ""
    secret: str = field(default="", repr=False)
    sender: str = ""
    enabled: bool = True
    patient_information: bool = False
    max_length: int | None = None
    alphabet: str = "unicode"
    connections: int = 1
    acknowledge_link: bool = False
    layout: str = "plain"
    city: str = ""


@dataclass(frozen=True)
class Message:
    """One part of one page. Its text already fits the gateway."""

    page_id: UUID
    kind: str
    incident: str | None
    address: str
    text: str = field(repr=False)
    queued_at: datetime
    expires_at: datetime
    part: int = 1
    parts: int = 1
    facts: Mapping[str, str] = field(default_factory=dict, repr=False)
    acknowledge_url: str = field(default="", repr=False)

    @property
    def id(self) -> str:
        """The same on every attempt, so that a receiver can drop a repeat."""
        return str(self.page_id) if self.part == 1 else f"{self.page_id}-{self.part}"


class Undelivered(Exception):
    """The gateway did not take the message. Dispatchers read the reason."""

    def __init__(self, reason: str, *, permanent: bool = False, retry_after: float = 0) -> None:
        super().__init__(reason)
        self.permanent = permanent
        self.retry_after = retry_after


def garbled() -> Undelivered:
    return Undelivered("The gateway's answer made no sense.")
