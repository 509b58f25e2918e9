"""Keeps an agency's admin from drawing another agency's calls into its own areas."""

from __future__ import annotations

from collections.abc import Iterator

from agencies.addresses.finding import find_places, is_sure
from agencies.current import Configuration
from agencies.errors import Forbidden
from agencies.runcards import Snapshot, area_at, premise_at
from agencies.runcards.snapshot import Area
from agencies.runcards.travel import Point

from .draft import Proposal
from .tables import Edit


def check(agency: str, proposal: Proposal) -> None:
    before, after = proposal.base.snapshot, proposal.result.snapshot
    redrawn = [code for code, area in after.areas.items() if _reach(area) not in (None, _reach(before.areas.get(code)))]
    for code in redrawn:
        if after.areas[code].boundary:
            _check_boundary(agency, code, before, after)
    if redrawn:
        _check_landmarks(agency, redrawn, before, after)
    for edit in proposal.edits:
        if edit.after and edit.section.name in ("pins", "premises"):
            _check_addresses(agency, edit, proposal.base)


def _reach(area: Area | None) -> object:
    return (area.boundary, area.point) if area and not area.retired else None


def _check_boundary(agency: str, code: str, before: Snapshot, after: Snapshot) -> None:
    """The smaller of two boundaries gets the calls, so shrinking one can take ground too."""
    from agencies.review import boundaries

    held = {flaw.areas[1]: flaw.ground for flaw in boundaries.overlaps(before, code) if flaw.areas[0] == code}
    for flaw in boundaries.overlaps(after, code):
        winner, loser = flaw.areas
        if winner == code and (owner := after.areas[loser].agency) != agency:
            taken = boundaries.acres(flaw.ground - held[loser] if loser in held else flaw.ground)
            if taken > boundaries.SLIVER_ACRES:
                raise Forbidden(
                    f"Area {code} would take the calls of {taken:,.1f} acres of {loser}, which is {owner}'s. "
                    "Trim the boundary to its neighbours, or ask a consortium admin."
                )


def _check_landmarks(agency: str, redrawn: list[str], before: Snapshot, after: Snapshot) -> None:
    """An area without a boundary has no ground to measure, but it does have a centre, stations and premises."""
    undrawn = {area.agency for area in before.areas.values() if not area.boundary and not area.retired} - {agency}
    # Only a boundary can take an area's own centre.
    for name, owner, point in _landmarks(before, centres=any(after.areas[code].boundary for code in redrawn)):
        if owner in undrawn and (now := area_at(after, point)) and now.code in redrawn:
            was = area_at(before, point)
            if was and was.agency == owner and not was.boundary:
                raise Forbidden(
                    f"Area {now.code} would take the calls at {name} from {was.code}, which is {owner}'s. "
                    "Move it back, or ask a consortium admin."
                )


def _landmarks(snapshot: Snapshot, *, centres: bool) -> Iterator[tuple[str, str, Point]]:
    areas = snapshot.areas
    if centres:
        yield from ((f"the centre of {a.name}", a.agency, a.point) for a in areas.values() if a.point and not a.retired)
    yield from ((f"station {s.code}", s.agency, s.point) for s in snapshot.stations.values() if s.point)
    yield from ((p.name, areas[p.area].agency, p.point) for p in snapshot.premises.values() if p.point)


def _check_addresses(agency: str, edit: Edit, base: Configuration) -> None:
    """A pin or a premise claims every call that is typed with its address or its name."""
    for key in ("address", "name"):
        typed = edit.row.get(key)
        if not typed or typed == (edit.before or {}).get(key):
            continue
        premise, places = premise_at(base.snapshot, typed), find_places(base, typed)
        code = premise.area if premise else places[0].area if is_sure(places, typed) else ""
        if code and (owner := base.snapshot.areas[code].agency) != agency:
            raise Forbidden(f"{typed} is in {code}, which is {owner}'s area. Ask a consortium admin.")
