from .event import Alert, Event, Timer
from .incident import OPEN, WAITING, ChecklistItem, Incident, Numbering, PatientNote, State
from .page import Heartbeat, Page, PageAttempt
from .units import OFF_CALL, Assignment, Status, UnitPosition, UnitStatus

__all__ = [
    "OFF_CALL",
    "OPEN",
    "WAITING",
    "Alert",
    "Assignment",
    "ChecklistItem",
    "Event",
    "Heartbeat",
    "Incident",
    "Numbering",
    "Page",
    "PageAttempt",
    "PatientNote",
    "State",
    "Status",
    "Timer",
    "UnitPosition",
    "UnitStatus",
]
