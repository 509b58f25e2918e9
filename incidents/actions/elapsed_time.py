"""Elapsed-time alerts: at every interval from the first arrival, until cancelled or closed."""

from __future__ import annotations

from datetime import datetime, timedelta

from agencies.access import Actor
from incidents import radio
from incidents.models import Incident, Timer
from incidents.paging import audience

from .desk import Desk, at_desk

KIND = "elapsed_time"


def begin(desk: Desk, incident: Incident, arrived_at: datetime) -> None:
    desk.change(incident, timed_from=arrived_at, first_arrival_at=incident.first_arrival_at or arrived_at)
    if not incident.timer_cancelled:
        _set_next(desk, incident, arrived_at)


def announce(desk: Desk, timer: Timer) -> None:
    """After an outage this is one alert with the true time, and the next falls on the interval again."""
    incident = timer.incident
    if not incident or not incident.timed_from:
        return
    seconds = int((desk.now - incident.timed_from).total_seconds())
    count, unit = (seconds // 60, "minute") if seconds >= 60 else (seconds, "second")
    elapsed = f"{count} {unit}{'' if count == 1 else 's'}"
    arrivals = sorted((each.on_scene_at, each.unit_id) for each in desk.on_call(incident).values() if each.on_scene_at)
    hailed = (
        incident.command or radio.spoken_units(desk.config, [callsign for _, callsign in arrivals[:1]]) or "Command"
    )
    event = desk.log(incident, KIND, f"{hailed}, your elapsed time is {elapsed}.", seconds=seconds)
    desk.end_alerts([KIND], incident=incident)
    desk.alert(event)
    recipients = audience.recipients(desk.config, topics=[KIND], agencies=desk.agencies(incident))
    desk.tell(event, f"Elapsed time {elapsed}", recipients)
    _set_next(desk, incident, incident.timed_from)


def cancel_timer(*, actor: Actor, number: str) -> Incident:
    with at_desk(actor) as desk:
        incident = desk.incident(number)
        if not incident.timer_cancelled:
            desk.change(incident, timer_cancelled=True)
            desk.stop_timers(incident=incident, kind=KIND)
            desk.end_alerts([KIND], incident=incident)
            desk.log(incident, "timer_cancelled", "Elapsed-time alerts cancelled.")
    return incident


def _set_next(desk: Desk, incident: Incident, start: datetime) -> None:
    interval = timedelta(seconds=desk.config.consortium["elapsed_time_interval"])
    desk.set_timer(KIND, start + ((desk.now - start) // interval + 1) * interval, incident=incident)
