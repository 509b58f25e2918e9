"""One bounded POST, for the gateways that speak HTTP."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import Any

import httpx

from incidents.paging.gateways.base import Undelivered
from incidents.paging.gateways.cutoff import CONNECT_SECONDS, LONGEST_ANSWER, Cutoff, network_failure, tls

THIS_MACHINE = ("127.0.0.1", "::1", "localhost")


@dataclass(frozen=True)
class Answer:
    status: int
    body: bytes
    retry_after: float

    def refusal(self, *, permanent: bool = False) -> Undelivered:
        reason = f"The gateway answered HTTP {self.status}."
        return Undelivered(reason, permanent=permanent, retry_after=self.retry_after)


def post(
    url: str, body: bytes, headers: Mapping[str, str], cutoff: Cutoff, auth: tuple[str, str] | None = None
) -> Answer:
    def trace(event: str, details: dict[str, Any]) -> None:
        if event.endswith("connect_tcp.complete"):
            cutoff.watch(details["return_value"].get_extra_info("socket"))

    timeout = httpx.Timeout(cutoff.seconds_left(), connect=CONNECT_SECONDS)
    headers = {"User-Agent": "dispatchportal", "Accept-Encoding": "identity", **headers}
    try:
        with (
            httpx.Client(verify=tls(), timeout=timeout, trust_env=httpx.URL(url).host not in THIS_MACHINE) as client,
            client.stream("POST", url, content=body, headers=headers, auth=auth, extensions={"trace": trace}) as reply,
        ):
            answer = Answer(reply.status_code, _read(reply), _seconds(reply.headers.get("Retry-After", "")))
    except httpx.HTTPError as error:
        raise network_failure(error) from None
    cutoff.seconds_left()  # a body that only the cut ended is not an answer
    return answer


def _read(reply: httpx.Response) -> bytes:
    body = bytearray()
    for chunk in reply.iter_raw():
        body += chunk
        if len(body) > LONGEST_ANSWER:
            raise Undelivered("The gateway's answer did not end, and was cut off.")
    return bytes(body)


def _seconds(retry_after: str) -> float:
    try:
        if retry_after.isdecimal():
            return float(retry_after)
        return (parsedate_to_datetime(retry_after) - datetime.now(UTC)).total_seconds()
    except (ValueError, TypeError, OverflowError):
        return 0
