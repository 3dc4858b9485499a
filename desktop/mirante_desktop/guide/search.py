"""Finding text as it is typed in a hurry: in any case, and with or without accents."""

import re
import unicodedata


def places_of(wanted: str, text: str) -> list[int]:
    if not wanted.strip():
        return []
    return [match.start() for match in re.finditer(re.escape(_plain(wanted)), _plain(text))]


def _plain(text: str) -> str:
    """One character for each, so that places stay the same."""
    return text.translate(
        {ord(letter): unicodedata.normalize("NFD", letter.lower())[0] for letter in set(text)}
    )
