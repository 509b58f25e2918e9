"""Reads response notation, such as `3E 1T or 1R`, into a tree. Names get their meaning in `slots`."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

MOST_CHARACTERS = 500
MOST_NESTING = 6
MOST_UNITS = 100
KEYWORDS = frozenset({"or", "else", "with", "none"})

_BARE_NAME = r"[^\W\d_][\w-]*"
_TOKEN = re.compile(
    rf"""(?P<count>[0-9]+)
      | (?P<name>{_BARE_NAME})
      | ["“](?P<quoted>[^"“”]+)["”]
      | \[(?P<capabilities>[^\[\]]*)\]
      | @\s*(?P<agency>[\w-]+|"[^"]+")
      | (?P<open>\()
      | (?P<close>\))""",
    re.VERBOSE,
)
_SEPARATORS = re.compile(r"[\s,]*")
_UNCLOSED = {
    '"': "this quote is never closed; add the closing quote",
    "[": "this [ is never closed; write it as 1X[CAPABILITY]",
    "@": "an agency's code must follow @",
}


class NotationError(ValueError):
    """A response that cannot be read. `position` counts characters from 0."""

    def __init__(self, problem: str, response: str, position: int) -> None:
        self.problem, self.response, self.position = problem, response, position
        before, after = response[:position], response[position:]
        super().__init__(f'{problem} (at character {position + 1}: "{before[-30:]}▶{after[:30]}")')


@dataclass(frozen=True, slots=True)
class Term:
    """A unit type, a plan or a unit. `count` is None when none was written."""

    name: str
    position: int
    count: int | None = None
    quoted: bool = False
    capabilities: tuple[str, ...] = ()
    agency: str = ""


@dataclass(frozen=True, slots=True)
class All:
    parts: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Group:
    inner: All
    count: int = 1


@dataclass(frozen=True, slots=True)
class Closer:
    alternatives: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Fallback:
    alternatives: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class With:
    lead: Node
    companion: Node


Node = Term | All | Group | Closer | Fallback | With


@dataclass(frozen=True, slots=True)
class _Token:
    kind: str
    text: str
    position: int


def is_none(response: str) -> bool:
    return response.strip().casefold() == "none"


def quote(name: str) -> str:
    """A name as a response must spell it."""
    bare = re.fullmatch(_BARE_NAME, name) and name.casefold() not in KEYWORDS
    return name if bare else f'"{name}"'


@lru_cache(maxsize=4096)
def parse(response: str) -> All:
    """The tree of a response. `none` is a tree with no parts."""
    if is_none(response):
        return All(())
    if len(response) > MOST_CHARACTERS:
        problem = f"a response holds at most {MOST_CHARACTERS} characters; move part of it into a plan"
        raise NotationError(problem, response, MOST_CHARACTERS)
    return _Parser(response).whole()


def terms(node: Node) -> list[Term]:
    """Every name in a tree, in the order written."""
    match node:
        case Term():
            return [node]
        case Group(inner):
            return terms(inner)
        case With(lead, companion):
            return terms(lead) + terms(companion)
        case All(parts) | Closer(parts) | Fallback(parts):
            return [term for part in parts for term in terms(part)]


def _tokens(response: str) -> list[_Token]:
    tokens: list[_Token] = []
    position = 0
    while True:
        if gap := _SEPARATORS.match(response, position):
            position = gap.end()
        if position == len(response):
            return [*tokens, _Token("end", "", position)]
        found = _TOKEN.match(response, position)
        if not found or not found.lastgroup:
            character = response[position]
            problem = _UNCLOSED.get(character, f"{character!r} has no meaning in a response; remove it")
            raise NotationError(problem, response, position)
        kind, text = found.lastgroup, found[found.lastgroup]
        if kind == "name" and text.casefold() in KEYWORDS:
            kind = text.casefold()
        tokens.append(_Token(kind, text, position))
        position = found.end()


class _Parser:
    """Binding, tightest first: `with`, `or`, `else`, a space."""

    def __init__(self, response: str) -> None:
        self.response = response
        self.tokens = _tokens(response)
        self.index = self.depth = 0

    def whole(self) -> All:
        tree = self._all()
        if self._next.kind == "close":
            raise self._error("this ) has no ( before it; remove it")
        return tree

    @property
    def _next(self) -> _Token:
        return self.tokens[self.index]

    def _take(self, kind: str) -> _Token | None:
        if self._next.kind != kind:
            return None
        self.index += 1
        return self.tokens[self.index - 1]

    def _error(self, problem: str, token: _Token | None = None) -> NotationError:
        return NotationError(problem, self.response, (token or self._next).position)

    def _all(self) -> All:
        parts = [self._fallback()]
        while self._next.kind not in ("end", "close"):
            parts.append(self._fallback())
        return All(tuple(parts))

    def _series(self, keyword: str, part: Callable[[], Node]) -> tuple[Node, ...]:
        parts = [part()]
        while self._take(keyword):
            parts.append(part())
        return tuple(parts)

    def _fallback(self) -> Node:
        parts = self._series("else", self._closer)
        return Fallback(parts) if len(parts) > 1 else parts[0]

    def _closer(self) -> Node:
        parts = self._series("or", self._with)
        return Closer(parts) if len(parts) > 1 else parts[0]

    def _with(self) -> Node:
        node, *companions = self._series("with", self._counted)
        for companion in companions:
            node = With(node, companion)
        return node

    def _counted(self) -> Node:
        count = None
        if written := self._take("count"):
            count = int(written.text)
            if not 1 <= count <= MOST_UNITS:
                problem = f"a count is from 1 to {MOST_UNITS}; put a callsign that starts with a digit in quotes"
                raise self._error(problem, written)
        if opening := self._take("open"):
            return Group(self._bracketed(opening), count or 1)
        if name := self._take("name") or self._take("quoted"):
            return self._term(name, count)
        raise self._error(self._missing_name(written))

    def _missing_name(self, count: _Token | None) -> str:
        if self._next.kind == "none":
            return "none stands alone, as the whole response"
        if count:
            return f'a unit type or a plan must follow {count.text}; a callsign is written "{count.text}"'
        return "a unit type, a plan or a callsign is missing here"

    def _bracketed(self, opening: _Token) -> All:
        self.depth += 1
        if self.depth > MOST_NESTING:
            raise self._error(f"brackets nest at most {MOST_NESTING} deep", opening)
        inner = self._all()
        if not self._take("close"):
            raise self._error("this ( is never closed; add a )", opening)
        self.depth -= 1
        return inner

    def _term(self, name: _Token, count: int | None) -> Term:
        capabilities: list[str] = []
        agency = ""
        while token := self._take("capabilities") or self._take("agency"):
            if token.kind == "capabilities":
                words = [word.strip() for word in token.text.split(",")]
                if not all(words):
                    raise self._error("name a capability between [ and ]", token)
                capabilities += words
            elif agency:
                raise self._error("name one agency, or offer both with or", token)
            else:
                agency = token.text.strip('"')
        return Term(name.text, name.position, count, name.kind == "quoted", tuple(capabilities), agency)
