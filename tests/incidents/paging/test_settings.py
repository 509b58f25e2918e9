"""Wrong paging settings are refused when they are saved."""

import pytest

from agencies.current import configuration
from agencies.exchange.config_file import dump
from agencies.exchange.faults import Faults
from tests.clients import load
from tests.incidents.paging.peers import connect, gateway_at

pytestmark = pytest.mark.usefixtures("lakeshore")


def refusal(config):
    with pytest.raises(Faults) as refused:
        load(config)
    return refused.value.detail


@pytest.mark.parametrize(
    ("kind", "address", "words"),
    [
        ("twilio", "555-0142", "not a telephone number"),
        ("twilio", "928 555 O142", "not a telephone number"),
        ("twilio", "+1 111 555 0142", "not a telephone number"),
        ("twilio", "", "not a telephone number"),
        ("snpp", "9285550142\r\nSEND", "not a pager's id"),
        ("wctp", '1"/><x', "not a pager's id"),
        ("email", "a@example.org\nBcc: b@example.org", "not an e-mail address"),
        ("email", "a@example.org, b@example.org", "not an e-mail address"),
        ("apprise", "topic?to=other", "not a topic"),
        ("apprise", "", "needs a topic"),
    ],
)
@pytest.mark.parametrize("prefix", ["", "fallback_"])
def test_a_wrong_address(kind, address, words, prefix):
    row = {"name": "Crew", "gateway": "WALL", f"{prefix}gateway": "OUT", f"{prefix}address": address}
    detail = refusal({"gateways": [gateway_at(kind, 1)[0]], "recipients": [row]})
    assert words in detail
    assert f"{prefix}address" in detail


def test_changing_a_gateways_kind_checks_its_recipients():
    connect("email", 1)
    assert "not a telephone number" in refusal({"gateways": [gateway_at("twilio", 1)[0]]})


@pytest.mark.parametrize(
    ("kind", "keys", "words"),
    [
        ("snpp", {"url": "snpp.example.net"}, "like snpp://snpp.example.net:444"),
        ("webhook", {"url": "https://a..b/"}, "is no address"),
        ("webhook", {"url": "https://me:hunter2@example.org/"}, "holds a password"),
        ("wctp", {"username": ""}, "needs it"),
        ("email", {"sender": "nobody"}, "not an e-mail address"),
        ("email", {"url": "smtp://mail.example.org", "username": "cad"}, "in the clear"),
        ("email", {"layout": "active911"}, "needs a city"),
        ("twilio", {"sender": "928 555 0100"}, "write it in full"),
        ("twilio", {"max_length": 2000}, "1600 or less"),
        ("apprise", {"secret": "nonsense://hunter2"}, "does not understand"),
        ("apprise", {"secret": "json://{address}/hunter2"}, "may not stand for the host"),
    ],
)
def test_a_wrong_gateway(kind, keys, words):
    detail = refusal({"gateways": [gateway_at(kind, 1)[0] | keys]})
    assert words in detail
    assert "hunter2" not in detail


@pytest.mark.parametrize("kind", ["webhook", "twilio", "apprise"])
def test_a_gateway_without_its_secret_loads_switched_off(kind):
    load({"gateways": [gateway_at(kind, 1)[0] | {"secret": ""}]})
    assert configuration().rows("gateways")["OUT"]["enabled"] is False


@pytest.mark.parametrize("kind", ["webhook", "wctp", "twilio", "apprise"])
def test_a_dump_has_no_secret_and_loads_without_a_change(kind):
    connect(kind, 1)
    dumped = dump(configuration())
    assert gateway_at(kind, 1)[0]["secret"] not in dumped
    assert load(dumped).edits == []


@pytest.mark.parametrize(
    ("template", "words"),
    [
        ("{units} {channel} {nature} {adress}", "did you mean address?"),
        ("{units} {channel} {nature} [{address}]", "a crew needs the address"),
        ("{units} {channel} {address}", "the nature of the call"),
        ("{units} {nature} {address}", "add {channel}"),
        ("{units} {channel} {nature} {address} [at {premise}", "a [ has no partner"),
        ("{units.__class__} {units} {channel} {nature} {address}", "a { has no partner"),
    ],
)
def test_a_wrong_template(template, words):
    assert words in refusal({"consortium": {"page_template": template}})
