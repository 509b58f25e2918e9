"""What is wrong with a configuration, and where."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from agencies.errors import Refusal

from .schema import Path


@dataclass(frozen=True, slots=True)
class Fault:
    """`key` is the row's, when it could be read. `line` is set when the row came from a file."""

    section: str
    key: object
    label: str
    path: Path
    problem: str
    line: int | None = None

    @property
    def field(self) -> str:
        return ".".join(str(part + 1) if isinstance(part, int) else part for part in self.path)

    def __str__(self) -> str:
        row = f"{self.section} {self.label}".strip()
        parts = [f"line {self.line}" if self.line else "", row, self.field, self.problem]
        return ": ".join(part for part in parts if part)


class Faults(Refusal):
    """Nothing was changed."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        self.faults = sorted(faults, key=lambda fault: fault.line or 0)
        errors: dict[str, list[str]] = {}
        for fault in self.faults:
            errors.setdefault(fault.field or fault.section, []).append(fault.problem)
        super().__init__("\n".join(map(str, self.faults)), errors=errors)

    def heading(self, source: str) -> str:
        count = f"{len(self.faults)} faults" if len(self.faults) > 1 else "a fault"
        return f"{source} has {count}, so nothing was changed."
