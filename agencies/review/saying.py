"""Says a response back in words."""

from __future__ import annotations

from agencies.runcards import Snapshot, parse
from agencies.runcards.notation import All, Closer, Fallback, Group, Node, Term, With, is_none


def say(snapshot: Snapshot, response: str, plans: dict[str, str] | None = None) -> str:
    """`plans` replaces the meaning of some plans. Raises NotationError."""
    if is_none(response):
        return "nobody: the call is only recorded"
    snapshot.vocabulary.slots(response, plans)
    return _Speaker(snapshot, {**snapshot.vocabulary.plans, **(plans or {})}).say(parse(response))


class _Speaker:
    def __init__(self, snapshot: Snapshot, plans: dict[str, str]) -> None:
        self.snapshot, self.plans = snapshot, plans

    def say(self, node: Node) -> str:
        match node:
            case Term():
                return self._term(node)
            case All(parts):
                simple = all(isinstance(part, Term | Group) for part in parts)
                return _listed([self.say(part) for part in parts], " and " if simple else ", and ") or "nobody"
            case Group(inner, count):
                return f"{f'{count} times ' if count > 1 else ''}({self.say(inner)})"
            case Closer(alternatives):
                nearest = "closer" if len(alternatives) == 2 else "closest"
                return f"{' or '.join(map(self.say, alternatives))}, whichever is {nearest}"
            case Fallback(alternatives):
                return ", or failing that ".join(map(self.say, alternatives))
            case With(lead, companion):
                return f"{self.say(lead)} with {self.say(companion)} on the call too"

    def _term(self, term: Term) -> str:
        snapshot, count = self.snapshot, term.count or 1
        meaning, code = snapshot.vocabulary.meaning(term, "")
        if meaning == "type":
            name = snapshot.unit_types[code].name
            words = f"{count} {name if count == 1 else _plural(name)}"
        elif meaning == "plan":
            times = f"{count} times " if count > 1 else ""
            words = f"{times}{snapshot.plans[code].name} ({self.say(parse(self.plans[code]))})"
        else:
            words = snapshot.units[code].spoken if code in snapshot.units else f"{code} (retired)"
        if term.capabilities:
            words += f" with {' and '.join(word.upper() for word in term.capabilities)}"
        if term.agency:
            words += f" from {snapshot.agencies[snapshot.vocabulary.agency(term, '')].name}"
        return words


def _listed(parts: list[str], last: str) -> str:
    return last.join([", ".join(parts[:-1]), parts[-1]]) if len(parts) > 1 else "".join(parts)


def _plural(name: str) -> str:
    if not name[-1].isalpha() or name.endswith("s"):
        return name
    if name.endswith("y") and name[-2:-1] not in "aeiou":
        return f"{name[:-1]}ies"
    return f"{name}es" if name.endswith(("sh", "ch", "x")) else f"{name}s"
