"""Decodes a text file, however it was saved."""

from __future__ import annotations

import codecs

from agencies.errors import Refusal

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def decode(content: bytes, encoding: str = "") -> str:
    """By the named encoding, or else by a byte-order mark, as UTF-8, or as Windows-1252. Lines end in \\n."""
    for each in [encoding] if encoding else _likely_encodings(content):
        try:
            text = content.decode(each)
        except UnicodeError:
            continue
        except LookupError:
            raise Refusal(f"There is no encoding called {encoding!r}. Try utf-8, utf-16 or windows-1252.") from None
        return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise Refusal(
        f"The file is not {encoding or 'UTF-8 or Windows-1252'} text. Save it as UTF-8, or name its encoding."
    )


def _likely_encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    # Without a mark, UTF-16 shows by the zero byte beside each Latin letter.
    if b"\0" in content[:2]:
        return ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    return ["utf-8", "windows-1252"]
