"""The public calendars on offer, and what they call their holidays."""

import re
from collections.abc import Mapping
from datetime import date
from functools import cache

from mirante.calendars.special_days import public_holidays
from mirante.i18n import language

_LANGUAGES = {"en": "en_US", "pt_BR": "pt_BR"}


def holiday_names(code: str, year: int) -> Mapping[date, str]:
    """In the user's language where the calendar has it, and otherwise in the country's."""
    return _names(code.upper(), year, _LANGUAGES[language()])


@cache
def calendar_choices() -> Mapping[str, str]:
    """Codes with their names: Brazil and its states, then the other countries."""
    import holidays
    from holidays.registry import COUNTRIES

    brazil = holidays.country_holidays("BR")
    names = {code: name for name, code in brazil.subdivisions_aliases.items()}
    # Cities are listed too, under names that are no codes.
    states = {f"BR-{code}": names.get(code, "") for code in brazil.subdivisions if code.isupper()}
    others = {
        country: re.sub(r"(?<=[a-z])(?=[A-Z])", " ", class_name)
        for class_name, country, *_ in COUNTRIES.values()
        if country != "BR"
    }
    return {"BR": "Brasil", **states, **dict(sorted(others.items()))}


@cache
def _names(code: str, year: int, wanted: str) -> Mapping[date, str]:
    import holidays

    public_holidays(code, year)  # Refuses an unknown code.
    country, _, subdivision = code.partition("-")
    plain = holidays.country_holidays(country)
    # Always a language by name: with none, the package would follow the machine's locale.
    spoken = wanted if wanted in plain.supported_languages else plain.default_language
    # Brazil's Carnival and Corpus Christi are named only among its optional days.
    categories = ("public", "optional") if country == "BR" else None
    named = holidays.country_holidays(
        country, subdiv=subdivision or None, years=year, language=spoken, categories=categories
    )
    return dict(named)
