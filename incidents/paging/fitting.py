"""Fits a page to a gateway's alphabet and length. Nothing is dropped: what does not fit follows in numbered parts."""

import re
import textwrap
import unicodedata
from collections.abc import Mapping

from anyascii import anyascii

from agencies.page_template import ESSENTIALS


def readable(text: str, alphabet: str) -> str:
    """Without control characters, and in ASCII if that is all the pager shows."""
    text = "\n".join(text.splitlines())
    text = "".join(c if c == "\n" or unicodedata.category(c) not in ("Cc", "Cs", "Cn") else " " for c in text)
    if alphabet == "ascii" and not text.isascii():
        # anyascii would run "12½" together as "121/2", which is another house.
        return anyascii(re.sub(r"(?<=\d)(?=[\u00bc-\u00be\u2150-\u215e])", " ", text))
    return text


def one_line(text: str) -> str:
    return " ".join(text.split())


def fit(text: str, facts: Mapping[str, str], *, limit: int | None, alphabet: str, link: str = "") -> list[str]:
    """The parts to send, each within `limit` characters."""
    text = readable(text, alphabet)
    whole = f"{text} {link}" if link else text
    if limit is None or len(whole) <= limit:
        return [whole]
    found = {name: one_line(readable(facts.get(name, ""), alphabet)) for name in ESSENTIALS}
    if (full_name := one_line(readable(facts.get("name", ""), alphabet))) and full_name in text:
        found["nature"] = full_name  # the template spells the nature out
    digits = 1
    while True:
        room = limit - len(" (/)") - 2 * digits
        pieces = textwrap.wrap(f"{_essentials_first(one_line(text), found, room)} {link}", room, break_on_hyphens=False)
        if len(pieces) < 10**digits:
            break
        digits += 1
    if len(pieces) == 1:
        return pieces
    return [f"{piece} ({number}/{len(pieces)})" for number, piece in enumerate(pieces, 1)]


def _essentials_first(text: str, facts: Mapping[str, str], room: int) -> str:
    """Parts can be lost or arrive out of order, so the first must be enough to respond on."""
    spans: dict[str, tuple[int, int]] = {}
    rest = text
    for name in sorted(ESSENTIALS, key=lambda name: -len(facts[name])):
        if facts[name] and (match := re.search(rf"(?<!\w){re.escape(facts[name])}(?!\w)", rest, re.IGNORECASE)):
            spans[name] = start, end = match.span()
            rest = rest[:start] + " " * (end - start) + rest[end:]
    if all(end <= room for _, end in spans.values()):
        return text
    order = [name for name in ESSENTIALS if name in spans]
    if "units" in spans and sum(end - start + 1 for start, end in spans.values()) - 1 > room:
        order = [*order[1:], "units"]  # a long list of units must not push the address out
    return one_line(" ".join([*(text[slice(*spans[name])] for name in order), rest]))
