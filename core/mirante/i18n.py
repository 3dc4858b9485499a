"""The one translation mechanism, for library, command line and window.

Texts are written in English with named fields, `"Peak of {load:.0f} MW on {day}"`, and looked up
in a gettext catalogue. `tr` translates at once. A `Message` translates when it is shown, so it can
be a constant, or be stored in a project and read later in another language.
"""

import locale
import os
import re
import sys
from datetime import date, datetime
from functools import cache
from typing import Any, TypeAlias

from mirante_resources import resource_path

LANGUAGES = ("en", "pt_BR")
Value: TypeAlias = "str | int | float | date | Message"

# Narrower than str.format on purpose: templates also come out of project files.
_FIELD = re.compile(r"\{(\w+)(?::\.(\d)f|:(load))?\}")
_chosen_language: str | None = None


class Message:
    """A text for the user, with its values, in no language until it is turned into a `str`."""

    def __init__(self, template: str, /, **values: Value) -> None:
        self.template = template
        self.values = values

    def __str__(self) -> str:
        return _FIELD.sub(self._fill, _catalogue(language()).get(self.template, self.template))

    def __repr__(self) -> str:
        return f"Message({self.template!r}, **{self.values!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self.template)

    def _fill(self, field: re.Match[str]) -> str:
        value = self.values.get(field[1], field[0])
        if isinstance(value, date):
            return format_moment(value) if isinstance(value, datetime) else format_day(value)
        if field[2] and isinstance(value, int | float):
            return format_number(value, int(field[2]))
        if field[3] and isinstance(value, int | float):
            return format_load(value)
        if isinstance(value, float) and language() == "pt_BR":
            return str(value).replace(".", ",")
        return str(value)

    def to_plain(self) -> dict[str, Any]:
        """This message as data that JSON can hold."""
        values = {name: _value_to_plain(value) for name, value in self.values.items()}
        return {"template": self.template, "values": values}

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> "Message":
        values = {name: _value_from_plain(value) for name, value in plain["values"].items()}
        return cls(plain["template"], **values)


def tr(template: str, /, **values: Value) -> str:
    """Translate a text now. `{x:.1f}` is a number in the reader's format, and `{x}` is ungrouped.

    `{x:load}` gives as many decimals as the number's size calls for.
    """
    return str(Message(template, **values))


def language() -> str:
    """The language in use: the one set, or else `MIRANTE_LANGUAGE`, or else the system's."""
    if _chosen_language:
        return _chosen_language
    wanted = os.environ.get("MIRANTE_LANGUAGE") or _system_language()
    return "pt_BR" if wanted.lower().startswith("pt") else "en"


def set_language(code: str | None) -> None:
    """Choose one of `LANGUAGES`, or `None` to follow the environment."""
    global _chosen_language
    if code is not None and code not in LANGUAGES:
        raise ValueError(f"unknown language {code!r}")
    _chosen_language = code


def load_catalogues() -> None:
    """Read them now, so that a later change of language takes no time."""
    for code in LANGUAGES:
        _catalogue(code)


def format_number(value: float, decimals: int = 0, *, grouped: bool = True) -> str:
    text = f"{value:z{',' if grouped else ''}.{decimals}f}"
    return text.translate(str.maketrans(",.", ".,")) if language() == "pt_BR" else text


def format_load(value: float) -> str:
    """Whole for a subsystem, and with up to three figures for a building."""
    most = sum(abs(value) < limit for limit in (100, 10, 1))
    needed = next(d for d in range(most + 1) if d == most or round(value, d) == round(value, most))
    return format_number(value, needed)


def format_day(day: date) -> str:
    return f"{day:%d/%m/%Y}" if language() == "pt_BR" else f"{day:%Y-%m-%d}"


def format_moment(moment: datetime) -> str:
    return f"{format_day(moment)} {moment:%H:%M}"


def year_and_month(year: int, month: int) -> Message:
    """In figures, and a message so that it can be part of one that is stored."""
    return Message("{year}-{month}", year=year, month=f"{month:02}")


def weekday_name(day: date) -> str:
    return tr("Mon Tue Wed Thu Fri Sat Sun").split()[day.weekday()]


def month_name(month: int) -> str:
    return tr("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec").split()[month - 1]


@cache
def _system_language() -> str:
    if sys.platform == "win32":
        import ctypes

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "en")
    names = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    return next(filter(None, map(os.environ.get, names)), "en")


@cache
def _catalogue(code: str) -> dict[str, str]:
    if code == "en":
        return {}
    import polib

    # Read from its source, so that no compiled copy can fall out of date.
    entries = polib.pofile(str(resource_path("translations", f"{code}.po")), encoding="utf-8")
    return {entry.msgid: entry.msgstr for entry in entries.translated_entries()}


def _value_to_plain(value: Value) -> Any:
    if isinstance(value, Message):
        return value.to_plain()
    if isinstance(value, date):
        return {"moment" if isinstance(value, datetime) else "day": value.isoformat()}
    return value


def _value_from_plain(plain: Any) -> Value:
    if isinstance(plain, str | int | float):
        return plain
    if "moment" in plain:
        return datetime.fromisoformat(plain["moment"])
    return date.fromisoformat(plain["day"]) if "day" in plain else Message.from_plain(plain)
