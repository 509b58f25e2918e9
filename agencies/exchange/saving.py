"""The one way in which the configuration changes."""

from __future__ import annotations

import uuid
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.db.models import ProtectedError
from django.utils import timezone

from agencies.access import Actor
from agencies.current import configuration, stored_stamp
from agencies.errors import Conflict
from agencies.lock import dispatch_lock
from agencies.models import Change, Revision
from agencies.runcards.compiling import Row

from . import tables, walls
from .draft import Draft, Proposal
from .rows import show_row
from .schema import owner

_TRIES = 8


def propose(*, actor: Actor, build: Callable[[Draft], object]) -> Proposal:
    """What a change would do. It saves nothing."""
    draft = Draft(configuration())
    build(draft)
    walls.check_reach(actor, draft)
    proposal = draft.review()
    walls.check_edits(actor, proposal)
    return proposal


def change_configuration(*, actor: Actor, source: str, build: Callable[[Draft], object]) -> Proposal:
    """Checks a change outside the dispatch lock, then saves and logs it in one short transaction.

    `build` runs again if another change lands in between. `source` says how the change came, for its log.
    """
    for _ in range(_TRIES):
        proposal = propose(actor=actor, build=build)
        if not proposal.edits:
            return proposal
        # A ProtectedError means that an incident has just come to refer to a row; the next try retires that row.
        with suppress(ProtectedError), dispatch_lock():
            if stored_stamp() == proposal.base.stamp:
                _save(actor, source, proposal)
                return proposal
    raise Conflict("Others keep changing the configuration at the same moment. Try again.")


def _save(actor: Actor, source: str, proposal: Proposal) -> None:
    ids = tables.write(proposal.edits, proposal.base.ids)
    version = (Revision.objects.values_list("version", flat=True).first() or 0) + 1
    Revision(pk=1, version=version, stamp=uuid.uuid4().hex).save()
    now = timezone.now()
    Change.objects.bulk_create(
        Change(
            version=version,
            at=now,
            actor=actor.name,
            source=source[:200],
            section=edit.section.name,
            row_id=ids[edit.section.name][edit.section.key(edit.row)],
            label=edit.section.label(edit.row),
            agency=owner(edit.section, edit.row, (proposal.result if edit.after else proposal.base).sections) or "",
            before=_logged(edit, edit.before),
            after=_logged(edit, edit.after),
        )
        for edit in proposal.edits
    )


def _logged(edit: tables.Edit, row: Row | None) -> dict[str, Any] | None:
    if row is None:
        return None
    earlier = edit.before or row
    secrets = {
        name: "(changed)" if earlier[name] not in ("", row[name]) else "(set)"
        for name in edit.section.secrets
        if row[name]
    }
    return show_row(edit.section, row, brief=True) | secrets
