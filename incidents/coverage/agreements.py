"""What the agencies have agreed about moving their units."""

from __future__ import annotations

from agencies.current import Configuration
from agencies.exchange.values import write_duration
from agencies.runcards.compiling import Row
from agencies.runcards.fleet import is_mutual_aid
from agencies.runcards.snapshot import Unit

from .situation import Layout
from .terrain import terrain_of


def objection(config: Configuration, layout: Layout, unit: Unit, station: str) -> str:
    """Why its agency's policy forbids this move, or ""."""
    snapshot = config.snapshot
    leaving = crew_of(config, unit)
    if any(unit.callsign in row["never_move"] for row in _policies(config, [unit])):
        return f"{unit.agency} never moves {unit.callsign}"
    for row in (row for row in _policies(config, [unit]) if row["longest_drive"]):
        drive = terrain_of(config).drive(unit.station, station)
        if drive is None or drive > row["longest_drive"]:
            return f"{unit.agency} moves a unit at most {write_duration(row['longest_drive'])} away"
    if snapshot.stations[station].agency == unit.agency:
        return ""
    for row in _policies(config, [each for each in leaving if each.callsign in layout]):
        if row["keep_home"] and _crews_at_home(config, layout, row, leaving) < row["keep_home"]:
            return f"{unit.agency} keeps {row['keep_home']} {snapshot.unit_types[row['unit_type']].name} at home"
    return ""


def needs_approval(config: Configuration, unit: Unit, station: str) -> bool:
    return is_mutual_aid(config.snapshot, unit.agency, config.snapshot.stations[station].agency)


def crew_of(config: Configuration, unit: Unit) -> list[Unit]:
    """The unit, and those that are left without a crew when it moves."""
    return [config.snapshot.units[each] for each in config.snapshot.crews[unit.crew]] if unit.crew else [unit]


def moved(config: Configuration, layout: Layout, unit: Unit, station: str) -> Layout:
    after = dict(layout)
    for each in crew_of(config, unit):
        after.pop(each.callsign, None)
    return after | {unit.callsign: station}


def _policies(config: Configuration, units: list[Unit]) -> list[Row]:
    rows = config.rows("move_up_policies")
    keys = dict.fromkeys((unit.agency, unit_type) for unit in units for unit_type in unit.types)
    return [rows[key] for key in keys if key in rows]


def _crews_at_home(config: Configuration, layout: Layout, policy: Row, leaving: list[Unit]) -> int:
    snapshot, gone = config.snapshot, {unit.callsign for unit in leaving}
    return len(
        {
            (unit.crew, "" if unit.crew else unit.callsign)
            for unit in snapshot.units_of_type[policy["unit_type"]]
            if unit.agency == policy["agency"]
            and unit.callsign in layout
            and unit.callsign not in gone
            and snapshot.stations[layout[unit.callsign]].agency == unit.agency
        }
    )
