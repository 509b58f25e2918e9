"""The run cards that send less than their code's minimum. That is a warning, and never a refusal."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

from agencies.current import Configuration
from agencies.runcards import Policy

from .cases import Cases, Footing, Site
from .deck import Deck


@dataclass(frozen=True, slots=True)
class Shortfall:
    """The cards of one code, in one agency's areas, that lack the same units for the same reason."""

    agency: str
    code: str
    when: str
    minimum: str
    response: str
    source: str
    missing: str


Shortfalls = dict[Shortfall, list[Site]]


def shortfall(agency: str, code: str, when: str, minimum: str, policy: Policy, missing: str) -> Shortfall:
    return Shortfall(agency, code, when, minimum, policy.response, response_source(policy), missing)


def response_source(policy: Policy) -> str:
    """The rules that shape the first response, or else its code."""
    words = policy.response.casefold().split()
    plans = [f"plan:{plan}" for plan in policy.plans if any(plan.casefold() in word for word in words)]
    found = [policy.sources.get(key, "") for key in ("becomes", "response", "plus", *plans)]
    return "; ".join(dict.fromkeys(each for each in found if each.startswith("rule"))) or f"code {policy.code}"


@lru_cache(maxsize=2)
def under_minimum(config: Configuration, conditions: frozenset[str]) -> Shortfalls:
    """Every card of every agency, at its premises and under each condition too. Never change the answer."""
    snapshot, deck = config.snapshot, Deck(config.snapshot)
    minimums = {code: row["minimum"] for code, row in config.rows("incident_types").items() if row["minimum"]}
    found: Shortfalls = defaultdict(list)
    for case in Cases([Footing(snapshot, conditions)]).of(minimums):
        policy, minimum = case.policies[0], minimums[case.code]
        assert policy
        ask = deck.ask(policy)
        for site in case.sites:
            if missing := deck.missing(site, ask, minimum):
                agency = snapshot.areas[site.area].agency
                found[shortfall(agency, case.code, case.when, minimum, policy, missing)].append(site)
    return dict(found)
