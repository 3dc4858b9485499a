"""What a header, a title or a file's name says about inflows."""

import re

from mirante.readers.cells import SUMMARY
from mirante.readers.names import (
    SECTOR_AREAS,
    WEATHER_QUANTITIES,
    Quantity,
    place_in_header,
    quantity_of,
    speaks_of_load,
    unit_of,
    words_of,
)
from mirante.readers.text import key_of

YEAR_KEY = re.compile(r"(num|val)?(anos?|years?|yr|yyyy|aaaa)(ref|referencia|civil)?")
MONTH_KEY = re.compile(r"(num|nom|nome|val)?(mes|meses|months?|mm)(ref|referencia|name|num)?")
DATE_KEY = re.compile(
    r".*(dat[ae]|time|instante|periodo?|competencia|referencia).*|d[st]|dia|day|din.*|"
    r"(ano|year)?(mes|month)(ano|year)?"
)
FINER_KEY = re.compile(r"dia|day|hora|hour|semana|week")
UNIT_KEY = re.compile(r"unidades?|units?")

_INFLOW = re.compile(r"enas?|eafs?|afluen.*|inflows?")
_FILLER = re.compile(
    r"natura(l|is)|energias?|bruta|gross|armazenavel|storable|mensa(l|is)|monthly|historic[oa]l?|"
    r"history|serie|series|subsistema|subsystem|submercado|regiao|em|in|mes|medi[ao]|mean|"
    r"[kmg]w(h|med|medio|mes)?"
)
_STATISTIC = re.compile(r"mlt|lta|desvio.*|desvpad.*|dp|std.*|sd|avg|mediana?|anual|annual|count")
_SHARE = re.compile(r"perc|percent.*|porcent.*|pct")
_WATER_UNIT = re.compile(r"m[3³]\s*/?\s*s\b|hm[3³]", re.IGNORECASE)
_FLOW = re.compile(r"vaz(ao|oes)")
_ENERGY = re.compile(r"enas?|energias?")
_STORED = re.compile(r"ear|earm.*|armazenada|stored")
_IN_ENGLISH = {"southeast": "SE", "south": "S", "northeast": "NE", "north": "N"}
_BETWEEN_WORDS = re.compile(r"([\s_.:,;|/\u2013\u2014-]+)")


def speaks_of_inflows(text: str) -> bool:
    return _has(_INFLOW, text)


def is_share(text: str) -> bool:
    """A percentage, as of the long-run mean."""
    return "%" in text or _has(_SHARE, text)


def is_flow(text: str) -> bool:
    """Water, and not its energy."""
    is_named = _has(_FLOW, text) and not _has(_ENERGY, text)
    return (is_named or bool(_WATER_UNIT.search(text))) and unit_of(text)[0] is None


def is_storable(name: str) -> bool:
    return bool({"armazenavel", "storable"} & set(words_of(name)))


def is_statistic(text: str) -> bool:
    """A row or a column that sums up others."""
    if _has(_STATISTIC, text):
        return True
    return bool(SUMMARY.match(text)) and not speaks_of_inflows(text) and not subsystem_in(text)


def is_other_quantity(name: str) -> bool:
    if speaks_of_inflows(name):
        return False
    is_known = quantity_of(name) in (*WEATHER_QUANTITIES, Quantity.UNRELATED)
    return is_known or speaks_of_load(name) or _has(_STORED, name)


def area_in(name: str) -> str:
    """What is left without the words for inflows and their unit: `SE` of `ENA Sudeste (MWmed)`."""
    bracketed = (place_in_header(text) for text in re.findall(r"[(\[]([^)\]]*)", name))
    parts = _BETWEEN_WORDS.split(re.sub(r"[(\[][^)\]]*[)\]]?", " ", name))
    kept = [
        part + mark
        for part, mark in zip(parts[::2], [*parts[1::2], ""], strict=True)
        if part and not _is_filler(part)
    ]
    area = place_in_header("".join(kept).strip(" _.:,;|/-\u2013\u2014\t")) if kept else ""
    return _IN_ENGLISH.get(key_of(area), area) or next(
        (code for code in bracketed if code in SECTOR_AREAS), ""
    )


def subsystem_in(title: str) -> str:
    """The subsystem that a title names, if it says no more than that, its years and its subject."""
    area = area_in(re.sub(r'\d{4}(\s+(a|to)\s+\d{4})?|["#]', " ", title))
    return area if area in SECTOR_AREAS else ""


def _is_filler(part: str) -> bool:
    key = key_of(part)
    is_unit = unit_of(part)[0] is not None and not place_in_header(part.replace("ê", "e"))
    return is_unit or bool(_INFLOW.fullmatch(key) or _FILLER.fullmatch(key))


def _has(pattern: re.Pattern[str], text: str) -> bool:
    return any(map(pattern.fullmatch, words_of(text)))
