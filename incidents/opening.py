"""What a demo opens on: addresses to find, and a few calls in progress."""

from __future__ import annotations

import yaml

from agencies import samples
from agencies.access import SYSTEM
from agencies.addresses.invented import invent_streets
from agencies.addresses.sets import import_addresses
from agencies.calls import Location
from agencies.current import configuration
from agencies.models import AddressSet

from .actions.calls import NewCall, log_call
from .actions.statuses import set_status
from .models import Incident


def open_demo(sample: str) -> str:
    """It adds nothing to a demo that has been used. Returns a call to try, as it is typed."""
    opening = yaml.safe_load(samples.demo_file(f"{sample}.yaml"))
    if not AddressSet.objects.exists():
        import_addresses(actor=SYSTEM, file=invent_streets(configuration().snapshot), source="an invented map")
    for each in () if Incident.objects.exists() else opening["calls"]:
        statuses = each.get("statuses", [])
        call = NewCall(each["code"], Location(each["address"]), note=each["note"])
        incident = log_call(actor=SYSTEM, call=call, dispatch=bool(statuses))
        for index, assignment in enumerate(incident.assignments.all()):
            for status in statuses[min(index, len(statuses) - 1)].split():
                set_status(actor=SYSTEM, callsign=assignment.unit_id, status=status)
    return "{address}, Tab, {nature}, Enter".format(**opening["try"])
