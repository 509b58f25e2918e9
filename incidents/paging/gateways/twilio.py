"""Text messages through Twilio's REST API."""

import json
from datetime import UTC, datetime
from urllib.parse import quote, urlencode

from incidents.paging.gateways import http
from incidents.paging.gateways.base import Gateway, Message, Undelivered, garbled
from incidents.paging.gateways.cutoff import Cutoff

MEANINGS = {
    20003: "The account SID or the auth token is wrong.",
    21211: "That is not a valid telephone number.",
    21610: "The person replied STOP or CANCEL, and gets no texts until they send START.",
    21614: "That number cannot receive texts.",
}
QUEUE_FULL = 21611
LONGEST_VALIDITY = 36_000


def send(gateway: Gateway, message: Message, cutoff: Cutoff) -> None:
    # Left to itself, Twilio would hold a page for ten hours.
    validity = min(max(int((message.expires_at - datetime.now(UTC)).total_seconds()), 6), LONGEST_VALIDITY)
    form = {"To": message.address, "From": gateway.sender, "Body": message.text, "ValidityPeriod": validity}
    answer = http.post(
        f"{gateway.url.rstrip('/')}/2010-04-01/Accounts/{quote(gateway.username, safe='')}/Messages.json",
        urlencode(form).encode(),
        {"Content-Type": "application/x-www-form-urlencoded", "Accept": "application/json"},
        cutoff,
        auth=(gateway.username, gateway.secret),
    )
    if answer.status != 201 and (answer.status // 100 != 4 or answer.status == 429):
        raise answer.refusal()
    try:
        reply = json.loads(answer.body)
        if answer.status == 201 and reply["sid"]:
            return
        code = int(reply["code"])
    except (ValueError, TypeError, KeyError, OverflowError, RecursionError):
        raise garbled() from None
    raise Undelivered(f"Twilio answered error {code}. {MEANINGS.get(code, '')}", permanent=code != QUEUE_FULL)
