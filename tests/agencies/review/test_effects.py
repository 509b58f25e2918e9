"""A preview takes short cuts. It must agree with working out every card twice."""

import random

import pytest

from agencies.exchange.draft import Draft
from agencies.exchange.schema import SECTIONS
from agencies.review import effects
from agencies.review.effects import effect_of
from agencies.runcards import Call, run_card
from tests.benchmarks.consortium import consortium
from tests.clients import LAKESHORE
from tests.consortia import configuration_of

RESPONSES = ["1E", "2E 1L", "1L else 1E", "1E or 1L", "EMS", "1M with 1E[ALS]", "1HELO 1C", "1BR or (1E 1M)", "none"]


def changed(config, name, key, raw):
    draft = Draft(config)
    if key is None:
        draft.put(SECTIONS[name], raw, merge=True)
    else:
        draft.update(SECTIONS[name], key, raw)
    return draft.review().result


def every_card(config):
    snapshot, cards = config.snapshot, {}
    for area in snapshot.areas.values():
        for code in snapshot.incident_types.values():
            if not area.retired and not code.retired and code.agency in ("", area.agency):
                card = run_card(snapshot, Call(code.code, area.code, conditions=config.conditions()))
                levels = [(e.selection.slots, e.selection.callsigns, e.selection.shortfall) for e in card.levels]
                policy = card.policy
                cards[area.code, code.code] = (
                    levels,
                    policy.channel,
                    policy.priority,
                    policy.home_units,
                    policy.response,
                )
    return cards


def any_change(config, dice):
    def one(name):
        return dice.choice(list(config.rows(name)))

    place = dice.choice([{"area": one("areas")}, {"agency": one("agencies")}, {"tag": "brush"}, {}])
    setting = dice.choice(
        [{"response": dice.choice(RESPONSES)}, {"channel": 4}, {"priority": 6}, {"home_units": "first"}]
    )
    return dice.choice(
        [
            ("units", one("units"), {"station": one("stations")}),
            ("units", one("units"), {"retired": dice.random() < 0.7}),
            ("units", one("units"), {"crew": dice.choice(["", "HARBOR"]), "capabilities": dice.choice([[], ["ALS"]])}),
            ("units", None, {"callsign": f"N{dice.randrange(3)}", "station": one("stations"), "types": ["E", "L"]}),
            ("stations", one("stations"), {"lat": 45 + dice.random() / 5}),
            ("agencies", one("agencies"), {"aid": dice.choice(["automatic", "mutual"])}),
            ("areas", one("areas"), {"station_order": [one("stations")], "tags": dice.choice([[], ["brush"]])}),
            ("areas", one("areas"), dice.choice([{"agency": one("agencies")}, {"channel": 1}, {"retired": True}])),
            ("areas", None, {"code": f"A{dice.randrange(3)}", "name": "New", "agency": "BAY", "lat": 45.1, "lon": -90}),
            ("plans", "EMS", {"response": dice.choice(["1M", "2E", "1E 1M"])}),
            ("ladders", "FIRE", {"levels": [{"name": "2nd Alarm", "add": dice.choice(RESPONSES[:4])}]}),
            ("conditions", "DRY", {"active": dice.random() < 0.5}),
            ("incident_types", one("incident_types"), setting),
            ("incident_types", "KEYS", {"agency": dice.choice([None, "HILL"])}),
            ("rules", None, {"code": one("incident_types"), **place, **setting}),
        ]
    )


@pytest.mark.parametrize("seed", range(8))
def test_it_finds_exactly_the_cards_that_change(seed, monkeypatch):
    monkeypatch.setattr(effects, "MOST_SHOWN", 10_000)
    dice, config = random.Random(seed), configuration_of(LAKESHORE)
    before = every_card(config)
    for _ in range(25):
        change = any_change(config, dice)
        result = changed(config, *change)
        after, shown = every_card(result), effect_of(config, result, thorough=True).shown
        found = {
            (each.site.area, code) for each in shown if not each.when and not each.site.premise for code in each.codes
        }
        assert found == {key for key in before.keys() | after.keys() if before.get(key) != after.get(key)}, change
        config, before = result, after


def test_a_card_that_changes_only_under_a_condition_or_at_a_premise_says_so():
    config = configuration_of(LAKESHORE)
    woods = effect_of(config, changed(config, "incident_types", "WOODS", {"response": "1BR"})).shown
    assert {(each.codes[0], each.when) for each in woods} == {("WOODS", ""), ("GRASS", "during High fire danger")}
    box = effect_of(config, changed(config, "plans", "BOX", {"response": "1E"})).shown
    assert [each.site.premise for each in box if each.codes == ["BELLS"]] == ["SCHOOL"]


def test_a_large_consortium_is_compared_within_a_limit_and_says_what_it_left():
    config = configuration_of(consortium())
    plan = effect_of(config, changed(config, "plans", "EMS", {"response": "1E"}))
    assert (plan.cards, len(plan.shown), plan.unchecked) == (40 * 500, effects.MOST_SHOWN, set())
    moved = effect_of(config, changed(config, "units", "E11", {"station": "52"}))
    assert moved.cards and moved.unchecked and not moved.counted
    assert not effect_of(config, changed(config, "channels", 1, {"name": "Renamed"}))
