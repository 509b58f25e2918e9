"""A gateway's settings with its kind's defaults filled in, and an address as that gateway takes it."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from agencies.gateway_kinds import KINDS
from incidents.paging.gateways.base import Gateway


def gateway_of(row: Mapping[str, Any]) -> Gateway:
    settings = {field.name: row[field.name] for field in fields(Gateway)}
    for name in ("max_length", "alphabet", "connections"):
        settings[name] = settings[name] or getattr(KINDS[row["kind"]], name)
    if row["sender"]:
        settings["sender"] = plain_address(row, row["sender"])
    return Gateway(**settings)


def plain_address(gateway: Mapping[str, Any], address: str) -> str:
    try:
        return KINDS[gateway["kind"]].address(address, gateway["sender"])
    except ValueError:
        return address  # it was checked when it was saved, and the gateway has the last word
