"""Icons, themes, translations and hour tables, shipped as package data."""

from pathlib import Path


def resource_path(*parts: str) -> Path:
    """Where a shipped file is, in a checkout, an installed wheel or a frozen program."""
    return Path(__file__).parent.joinpath(*parts)
