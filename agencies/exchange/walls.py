"""Who may see and change which rows of the configuration."""

from __future__ import annotations

from typing import Any

from agencies.access import CONSORTIUM_ADMINS, DISPATCHERS, Actor
from agencies.errors import Forbidden
from agencies.runcards.compiling import Row, Rows

from .draft import Proposal
from .rows import show_row
from .schema import Section, owner
from .tables import Edit


def visible_row(actor: Actor, section: Section, row: Row, rows: Rows) -> dict[str, Any]:
    """A row without its secrets, and without contact details unless they are this actor's business."""
    shown = show_row(section, row)
    if section.private and not sees_private(actor, section, row, rows):
        return {name: value for name, value in shown.items() if name not in section.private}
    return shown


def sees_private(actor: Actor, section: Section, row: Row, rows: Rows) -> bool:
    telephones_them = actor.role in DISPATCHERS and section.name != "gateways"
    return telephones_them or actor.administers(owner(section, row, rows))


def check_edits(actor: Actor, proposal: Proposal) -> None:
    if actor.role in CONSORTIUM_ADMINS:
        return
    for edit in proposal.edits:
        if actor.role in DISPATCHERS and _only_switches_a_condition(edit):
            continue
        name = f"{edit.section.noun.capitalize()} {edit.section.label(edit.row)}"
        for row, rows in ((edit.before, proposal.base.sections), (edit.after, proposal.result.sections)):
            if row and not actor.administers(agency := owner(edit.section, row, rows)):
                raise Forbidden(
                    f"{name} is for {f'the admins of {agency}' if agency else 'a consortium admin'} to set."
                )
        if edit.after:
            _check_names_only_its_own(actor, edit, name, proposal.result.sections)


def _only_switches_a_condition(edit: Edit) -> bool:
    if edit.section.name != "conditions" or not edit.before or not edit.after:
        return False
    return {**edit.before, "active": None} == {**edit.after, "active": None}


def _check_names_only_its_own(actor: Actor, edit: Edit, name: str, rows: Rows) -> None:
    section = edit.section
    already = {(path[0], target, key) for path, target, key in section.references(edit.before)} if edit.before else ()
    for path, target, key in section.references(edit.row):
        agency = owner(target, rows[target.name][key], rows)
        if path[0] in section.owned and (path[0], target, key) not in already and agency not in (None, actor.agency):
            raise Forbidden(f"{name}: {path[0]} names {key}, which is {agency}'s. Ask a consortium admin.")
    if section.name == "units" and edit.row["crew"] and edit.row["crew"] != (edit.before or {}).get("crew"):
        for mate in rows["units"].values():
            if mate["crew"] == edit.row["crew"] and (agency := owner(section, mate, rows)) != actor.agency:
                raise Forbidden(f"{name}: the crew {mate['crew']} is {agency}'s. Give yours another name.")
