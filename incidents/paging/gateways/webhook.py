"""A JSON POST, signed as Standard Webhooks."""

import json
from datetime import UTC, datetime

from standardwebhooks import Webhook

from incidents.paging.gateways import http
from incidents.paging.gateways.base import Gateway, Message
from incidents.paging.gateways.cutoff import Cutoff

GONE = 410


def send(gateway: Gateway, message: Message, cutoff: Cutoff) -> None:
    data: dict[str, str | int | None] = {
        "id": message.id,
        "kind": message.kind,
        "incident": message.incident,
        "address": message.address,
        "text": message.text,
    }
    if message.acknowledge_url:
        data["acknowledge_url"] = message.acknowledge_url
    body = json.dumps({"type": "page", "timestamp": message.queued_at.isoformat(), "data": data})
    now = datetime.now(UTC)
    headers = {
        "Content-Type": "application/json",
        "webhook-id": message.id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": Webhook(gateway.secret).sign(message.id, now, body),
    }
    answer = http.post(gateway.url, body.encode(), headers, cutoff)
    if answer.status // 100 != 2:
        raise answer.refusal(permanent=answer.status == GONE)
