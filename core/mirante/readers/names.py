"""What the name of a column or of a file says."""

import re
import unicodedata
from collections.abc import Iterable
from enum import Enum, auto

from mirante.areas import SIN, SUBSYSTEMS, area_code
from mirante.readers.text import key_of

SECTOR_AREAS = (*SUBSYSTEMS, SIN)

_WORD = re.compile(r"(?i:[kmg]w(?:h|med|medio)?(?![a-z]))|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+")
_UNIT = re.compile(r"(?:carga|load|energiaho|demanda?)?([kmg]w)(h|hh|med|medio|medios)?")
_UNITS = {"kw": "kW", "mw": "MW", "gw": "GW"}
_LOAD = re.compile(
    r"carga.*|loads?|(total|system|net)?(demand[ae]?|load)|consum.*|consommation|potencia"
)
_POWER = re.compile(r"(real|active)?power|energia|energy|usage")
_FILLER = re.compile(
    r"val|valor|values?|y|de|do|da|of|real|active|ativa|total|global|verificad[ao]|medid[ao]|"
    r"actual|measured|medi[ao]|med|mean|avg|horaria|hourly|h|system|electric(ity|al)?|eletrica"
)
_PLANNED = re.compile(r"prev|previs.*|program.*|forecast.*|predict.*|scheduled")
_OTHER = re.compile(
    r"reactive.*|reativ[ao]|[km]varh?|price|preco|rrp|pld|cmo|voltage|tensao|frequenc.*|"
    r"holiday|feriado|weekday|weekend|workday|dow|dayofweek|semana|week|flag|status|quality|id|"
    r"index|unnamed|dst|patamar|geracao|generation|intercambio|lat|lon|latitude|longitude|altitude"
)
_TEMPERATURE = re.compile(r"temp|temperat.*|tmp|tair|drybulb|celsius|fahrenheit|kelvin|deg[cfk]")
_TEMPERATURE_SIGN = re.compile(r"[°º]\s*[cf]\b|[(\[][cfk][)\]]|^t(2m|_?[cf])?$", re.IGNORECASE)
_WEATHER = re.compile(
    r"irradi.*|radia[ct].*|ghi|dni|dhi|solar|sun|sunshine|insolacao|mmgd|pv|rooftop|fotovolt.*|"
    r"h?umid.*|rh|ur|rhum|wind|wind(speed|dir.*|gust)|wspd|vento|precip.*|prcp|chuva|rain|"
    r"rainfall|snow.*|cloud.*|nuvens|nebul.*|pres|press(ure|ao)|dew|dewpoint|dwpt|orvalho|wet|"
    r"wetbulb|apparent|feels|sensacao"
)
_WEATHER_FILE = re.compile(r"weather|clima.*|meteo.*|tempo|inmet|estac(ao|oes)|stations?")


class Quantity(Enum):
    LOAD = auto()
    PLANNED_LOAD = auto()
    TEMPERATURE = auto()
    OTHER_WEATHER = auto()
    UNRELATED = auto()
    UNSTATED = auto()


WEATHER_QUANTITIES = (Quantity.TEMPERATURE, Quantity.OTHER_WEATHER)


def words_of(name: str) -> list[str]:
    """In lower case and without accents: `RealPower_kW` has `real`, `power` and `kw`."""
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return [word.lower() for word in _WORD.findall(letters)]


def quantity_of(name: str) -> Quantity:
    words = words_of(name)
    if _any(_WEATHER, words):
        return Quantity.OTHER_WEATHER
    if _any(_TEMPERATURE, words) or _TEMPERATURE_SIGN.search(name):
        return Quantity.TEMPERATURE
    if words[:1] == ["exo"]:
        return Quantity.OTHER_WEATHER
    if _any(_OTHER, words):
        return Quantity.UNRELATED
    if _any(_LOAD, words) or _any(_POWER, words) or _any(_UNIT, words):
        return Quantity.PLANNED_LOAD if is_planned(name) else Quantity.LOAD
    return Quantity.UNSTATED


def speaks_of_load(name: str) -> bool:
    """By a word, and not just by a unit of power."""
    return _any(_LOAD, words_of(name))


def is_planned(name: str) -> bool:
    return _any(_PLANNED, words_of(name))


def speaks_of_weather(file_name: str) -> bool:
    return quantity_of(file_name) is Quantity.TEMPERATURE or _any(
        _WEATHER_FILE, words_of(file_name)
    )


def unit_of(name: str) -> tuple[str | None, bool]:
    """The unit of power that a header names, and whether it gives energy, as `kWh` does."""
    if key_of(name).endswith("mwmed"):
        return "MW", False
    for word in words_of(name):
        if match := _UNIT.fullmatch(word):
            return _UNITS[match[1]], match[2] == "h" and "/h" not in name.lower()
    return None, False


def place_in_header(name: str) -> str:
    """What is left of a header without its quantity and unit: `PJME` of `PJME_MW`."""
    patterns = (_LOAD, _POWER, _UNIT, _FILLER, _PLANNED, _TEMPERATURE, _WEATHER)
    name = re.sub(r"[(\[].*", "", name).strip()
    parts = re.split(r"[\s_.]+", name)
    kept = [
        part
        for part in parts
        if not all(any(p.fullmatch(word) for p in patterns) for word in words_of(part))
        or (part.isalpha() and not words_of(part))
    ]
    is_all_place = kept and quantity_of(name) is Quantity.UNSTATED
    return area_code(name if kept == parts or is_all_place else " ".join(kept))


def area_told(name: str, codes: Iterable[str] = ()) -> str | None:
    """The area that a name holds as whole words: one of `codes`, or else a subsystem."""
    words = words_of(name)
    for code in sorted(codes, key=len, reverse=True):
        if code not in SECTOR_AREAS and f" {' '.join(words_of(code))} " in f" {' '.join(words)} ":
            return code
    # A lone S or N counts only as a capital or at the end, unlike the s of "s_paulo".
    capitals = re.split(r"[\W_]+", name)
    for word in words:
        is_clear = len(word) > 1 or word.upper() in capitals or word == words[-1]
        if is_clear and area_code(word) in SECTOR_AREAS:
            return area_code(word)
    return None


def _any(pattern: re.Pattern[str], words: list[str]) -> bool:
    return any(map(pattern.fullmatch, words))
