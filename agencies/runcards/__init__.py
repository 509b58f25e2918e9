"""The dispatch engine: plain Python, with no I/O and no Django. Other programs may rely on the names in `__all__`."""

from .cards import CardLevel, RunCard, run_card
from .compiling import compile_snapshot
from .conditions import active_conditions
from .fleet import AVAILABLE, OnCall, UnitState
from .notation import NotationError, parse
from .places import area_at, premise_at
from .reasons import PassOver, Pick, Shortage
from .rules import Call, Policy, settle
from .selection import Recommendation, Selection, recommend, select
from .snapshot import Snapshot
from .travel import travel_seconds

__all__ = [
    "AVAILABLE",
    "Call",
    "CardLevel",
    "NotationError",
    "OnCall",
    "PassOver",
    "Pick",
    "Policy",
    "Recommendation",
    "RunCard",
    "Selection",
    "Shortage",
    "Snapshot",
    "UnitState",
    "active_conditions",
    "area_at",
    "compile_snapshot",
    "parse",
    "premise_at",
    "recommend",
    "run_card",
    "select",
    "settle",
    "travel_seconds",
]
