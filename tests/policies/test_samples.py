"""What holds for every sample."""

import pytest

from agencies import samples
from agencies.current import configuration
from agencies.exchange import config_file
from tests.clients import committed, load
from tests.policies.dispatching import Dispatcher

GREATEST_ALARMS = {
    "white-mountain": ("F1STR", "SHOW-LOW", 14),
    "highland-park": ("Structure Fire", "GRID-3", 16),
    "williamson-county": ("BOX ALARM (STRUCTURE FIRE)", "BOX-401", 17),
    "verdugo": ("BRUSHAF", "GLN-23", 31),
    "san-mateo": ("BART", "N1", 10),
}

pytestmark = [pytest.mark.django_db, pytest.mark.parametrize("sample", samples.names())]


def test_it_loads_with_no_warning_and_round_trips(sample):
    assert load(samples.content(sample)).warnings == []
    dumped = config_file.dump(configuration())
    assert load(dumped, prune=True).edits == []
    assert load(samples.content(sample), prune=True).edits == []
    assert config_file.dump(configuration()) == dumped


def test_its_greatest_alarm_goes_as_the_run_card_says_and_pages_every_unit(sample):
    load(samples.content(sample))
    api, (code, area, size) = Dispatcher(), GREATEST_ALARMS[sample]
    first, *greater = api.card(code, area)["levels"]
    fire = api.log(code, area)
    assert committed(fire) == first["units"]
    for level in greater:
        assert api.added(fire, "next-alarm") == level["units"]
    fire = api.again(fire)
    assert (len(committed(fire)), fire["shortfall"]) == (size, "")
    followed = {callsign for each in api.every("recipients/") for callsign in each["units"]}
    assert followed == {unit["callsign"] for unit in api.every("units/")}


def test_no_run_card_of_an_automatic_aid_agency_falls_short(sample):
    load(samples.content(sample))
    api = Dispatcher()
    members = [agency["code"] for agency in api.every("agencies/") if agency["aid"] == "automatic"]
    cards = [card for agency in members for card in api.every(f"run-cards/?agency={agency}&limit=500")]
    assert cards
    assert [(card["area"], card["code"]) for card in cards if any(each["shortfall"] for each in card["levels"])] == []
