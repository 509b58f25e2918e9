"""`stream/` as an ASGI application, so that an open stream holds no thread."""

from __future__ import annotations

import asyncio
import json
import time
from collections.abc import AsyncGenerator, Awaitable, Callable, Mapping
from contextlib import aclosing, suppress
from typing import Any

from django.db import Error as DatabaseError

from agencies.access import INCIDENT_READERS, Actor
from agencies.errors import BadInput, Refusal

from . import reading
from .feed import PULSE_SECONDS, Feed, Listener, Reader

PATH = "/api/v1/stream/"
RECHECK_SECONDS = 15
"""A revoked token or an ended sign-in loses its stream within this."""
_HEADERS = [
    (b"content-type", b"text/event-stream"),
    (b"cache-control", b"no-store, no-transform"),
    (b"x-accel-buffering", b"no"),
]

Send = Callable[[Mapping[str, Any]], Awaitable[None]]
Receive = Callable[[], Awaitable[Mapping[str, Any]]]

_feed = Feed()
_door = Reader(2, "stream-door")


async def stream(scope: Mapping[str, Any], receive: Receive, send: Send) -> None:
    headers = {name.decode("latin-1"): value.decode("latin-1") for name, value in scope["headers"]}
    if scope["method"] != "GET":
        return await _refuse(send, 405, "The stream is read with GET.", (b"allow", b"GET"))
    try:
        if not (actor := await _door.ask(reading.identify, headers)):
            return await _refuse(send, 401, "Sign in, or send a valid token.", (b"www-authenticate", b"Bearer"))
        actor.require(INCIDENT_READERS, "follow incidents")
        newest = await _door.ask(reading.newest_id)
        after = min(_last_event_id(headers, newest), newest)
    except Refusal as refusal:
        return await _refuse(send, refusal.status, refusal.detail)
    except DatabaseError:
        return await _refuse(send, 503, "The database is not answering. Try again.")
    await send({"type": "http.response.start", "status": 200, "headers": _HEADERS})
    gone = asyncio.create_task(_disconnection(receive))
    with suppress(DatabaseError):
        async with aclosing(_chunks(actor, headers, after, newest)) as chunks:
            async for chunk in chunks:
                if gone.done():
                    break
                await send({"type": "http.response.body", "body": chunk, "more_body": True})
    gone.cancel()
    return await send({"type": "http.response.body"})


async def _chunks(actor: Actor, headers: Mapping[str, str], after: int, newest: int) -> AsyncGenerator[bytes, None]:
    listener, checked = Listener(actor), time.monotonic()
    joined_at = _feed.join(listener, newest)
    try:
        yield await _door.ask(reading.pulse)
        while after < joined_at and (missed := await _door.ask(reading.entries, actor, after, joined_at)):
            after = missed[-1][0]
            yield b"".join(chunk for _, chunk in missed)
        while not listener.dropped:
            if time.monotonic() - checked > RECHECK_SECONDS:
                if await _door.ask(reading.identify, headers) != actor:
                    return
                checked = time.monotonic()
            yield b"".join(chunk for pk, chunk in await _next(listener) if not pk or pk > after)
    finally:
        _feed.listeners.discard(listener)


async def _next(listener: Listener) -> list[reading.Entry]:
    try:
        async with asyncio.timeout(2 * PULSE_SECONDS):
            return await listener.queue.get()
    except TimeoutError:
        return []


def _last_event_id(headers: Mapping[str, str], newest: int) -> int:
    given = headers.get("last-event-id", "").strip() or str(newest)
    if not (given.isascii() and given.isdigit() and len(given) < 20):
        raise BadInput("Last-Event-ID", f"{given[:40]!r} is no event's id; send the last id that you received")
    return int(given)


async def _disconnection(receive: Receive) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass


async def _refuse(send: Send, status: int, detail: str, *extra: tuple[bytes, bytes]) -> None:
    headers = [(b"content-type", b"application/json"), *extra]
    await send({"type": "http.response.start", "status": status, "headers": headers})
    await send({"type": "http.response.body", "body": json.dumps({"detail": detail}).encode()})
