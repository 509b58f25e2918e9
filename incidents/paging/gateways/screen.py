"""Pages shown inside the portal. The console lists those that have been sent, so there is nowhere to call."""

from incidents.paging.gateways.base import Gateway, Message
from incidents.paging.gateways.cutoff import Cutoff


def send(gateway: Gateway, message: Message, cutoff: Cutoff) -> None:
    return None
