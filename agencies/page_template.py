"""The consortium's template for dispatch pages: words, `{facts}`, and `[sections]` that vanish with an empty fact."""

import re
from collections.abc import Iterator, Mapping

from .errors import unknown

FACTS = {
    "units": "The callsigns, in the response's order",
    "channel": "CH and the channel's number",
    "nature": "The code's page text, or else the code",
    "address": "The address, as typed",
    "name": "The code's full name",
    "premise": "The name of the target hazard",
    "area": "The area's code",
    "priority": "The priority, from 1",
    "mode": "The consortium's word for emergency or routine",
    "number": "The incident's number",
    "time": "The local time of the page, such as 14:05",
}
# What a crew cannot go without, in the order of the default page.
ESSENTIALS = ("units", "channel", "nature", "address")

_FACT = re.compile(r"\{(\w*)\}")
_SECTION = re.compile(r"\[([^\[\]]*)\]")


def problems(template: str) -> Iterator[str]:
    used = _FACT.findall(template)
    for name in dict.fromkeys(used):
        if name not in FACTS:
            yield unknown("fact", name, FACTS)
    if stray := re.search(r"[{}\[\]]", _SECTION.sub(r"\1", _FACT.sub("", template))):
        yield f"a {stray[0]} has no partner; write facts as {{address}} and optional words as [AT {{premise}}]"
    always = _FACT.findall(_SECTION.sub("", template))
    for name in ("units", "address"):
        if name not in always:
            yield f"a crew needs the {name}; add {{{name}}}, outside any [ ]"
    if not {"nature", "name"} & set(always):
        yield "a crew needs the nature of the call; add {nature} or {name}, outside any [ ]"
    if "channel" not in used:
        yield "a crew needs the channel; add {channel}"


def fill(template: str, facts: Mapping[str, str]) -> str:
    """In capitals. The facts go in last, so that brackets typed in an address stay text."""
    kept = _SECTION.sub(lambda part: part[1] if all(map(facts.get, _FACT.findall(part[1]))) else "", template)
    return " ".join(_FACT.sub(lambda fact: facts.get(fact[1], ""), kept).upper().split())
