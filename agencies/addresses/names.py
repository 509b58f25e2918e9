"""Finds names from their first letters, their abbreviations, or a near miss."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from enum import IntEnum
from itertools import chain, islice, takewhile

from rapidfuzz import process
from rapidfuzz.distance import OSA

from .spelling import SPELLINGS, TRIMMINGS, plain_words, standard

_MOST_WORDS = 10


class Match(IntEnum):
    EXACT = 0
    WHOLE_WORDS = 1
    """Nothing is wrong, but words are left out."""
    BEGUN = 2
    NEAR = 3


class Names:
    """An index of keys, each of which is words in standard spelling."""

    def __init__(self, keys: Iterable[str]) -> None:
        self._keys: dict[str, set[str]] = {}
        for key in keys:
            for word in key.split():
                self._keys.setdefault(word, set()).add(key)
        self._spellings = sorted(spelling for word in self._keys for spelling in SPELLINGS.get(word, [word]))

    def find(self, text: str) -> list[tuple[Match, str]]:
        """The best first. Near misses come only when nothing fits as it was typed."""
        typed = plain_words(text)[:_MOST_WORDS]
        if not typed:
            return []
        whole = [standard(word) for word in typed]
        if found := self._holding([self._begun(word) for word in typed]):
            graded = [(_grade(whole, key), key) for key in found]
        else:
            graded = [(Match.NEAR, key) for key in self._near(typed)]
        wanted = " ".join(whole)
        return sorted(
            graded, key=lambda each: (each[0], not each[1].startswith(wanted), _gap(wanted, each[1]), each[1])
        )

    def _begun(self, word: str) -> set[str]:
        following = islice(self._spellings, bisect_left(self._spellings, word), None)
        return {standard(word), *map(standard, takewhile(lambda spelling: spelling.startswith(word), following))}

    def _near(self, typed: Sequence[str]) -> set[str]:
        choices = [self._begun(word) | self._misspelt(word) for word in typed]
        proper = [choice for word, choice in zip(typed, choices, strict=True) if standard(word) not in TRIMMINGS]
        joined = [self._begun("".join(typed[:2])), *choices[2:]] if len(typed) > 1 else []
        parted = (
            [{standard(typed[0][:cut])}, self._begun(typed[0][cut:]), *choices[1:]]
            for cut in range(2, len(typed[0]) - 1)
        )
        return next(filter(None, map(self._holding, chain([choices, joined], parted, [proper]))), set())

    def _misspelt(self, word: str) -> set[str]:
        # One wrong digit is another street, and a short word is one letter from too many others.
        if len(word) < 4 or word[0].isdigit():
            return set()
        slips = 1 if len(word) < 6 else 2
        near = process.extract(word, self._spellings, scorer=OSA.distance, score_cutoff=slips, limit=10)
        return {standard(spelling) for spelling, _, _ in near}

    def _holding(self, choices: Sequence[set[str]]) -> set[str]:
        """The keys that have a word of their own for each choice."""
        if not choices:
            return set()
        rarest = min(choices, key=lambda choice: sum(len(self._keys.get(word, ())) for word in choice))
        keys = {key for word in rarest for key in self._keys.get(word, ())}
        return keys if len(choices) == 1 else {key for key in keys if _fits(choices, key.split())}


def _fits(choices: Sequence[set[str]], words: list[str]) -> bool:
    for choice in sorted(choices, key=len):
        if not (word := next((word for word in words if word in choice), "")):
            return False
        words.remove(word)
    return True


def _grade(whole: list[str], key: str) -> Match:
    words = key.split()
    if words == whole:
        return Match.EXACT
    return Match.WHOLE_WORDS if all(word in words for word in whole) else Match.BEGUN


def _gap(wanted: str, key: str) -> int:
    return OSA.distance(wanted, key)
