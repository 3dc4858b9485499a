"""What the program is asked to do, and what shows that it did."""

import os
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from mirante import __version__
from mirante.i18n import Message, set_language
from mirante.inflows.run import MODELS as INFLOW_MODELS
from mirante.models import METHODS
from scripts.smoke.inputs import INFLOWS, LOAD

_QUICK_SETTINGS = {
    "prevcarga.replayed_days": 28,
    "tlsar.replications": 200,
    "artmap.replayed_days": 28,
    **{
        f"{model}.{name}": value
        for model in ("bayes", "bayes-weekly")
        for name, value in (("clusters", 2), ("cycles", 2), ("paths", 50), ("refit_days", 182))
    },
}


@dataclass(frozen=True)
class Case:
    """It must succeed, print what it `says`, and make the files that it `writes`."""

    call: str
    writes: tuple[str, ...] = ()
    says: tuple[str, ...] = ()
    variables: Mapping[str, str] = field(default_factory=dict)


def command_cases() -> Iterator[Case]:
    """In order, as some read what others wrote."""
    yield Case("mirante --version", says=(__version__,))
    yield Case(f"mirante check {LOAD} --area S --out check", ("check/findings.csv",))
    yield Case(f"mirante import previsão.mirante {LOAD}", ("previsão.mirante",))
    yield Case(
        "mirante forecast previsão.mirante --out português",
        ("português/forecast.csv",),
        ("11/06/2025", _in_portuguese(Message("Wrote {file}", file=""))),
        {"MIRANTE_LANGUAGE": "pt_BR"},
    )
    yield Case(
        f"mirante forecast {LOAD} --holidays US-CA --timezone America/Los_Angeles --out abroad",
        ("abroad/forecast.csv",),
        variables={"PYTHONTZPATH": ""},  # As on Windows, only the program's own zones.
    )
    yield Case(
        f"mirante backtest {LOAD} --from 2025-05-20 --to 2025-05-22 --out backtest",
        says=("MAPE",),
    )
    yield Case(f"mirante forecast {LOAD} --area S --days 9 --out days", ("days/forecast.csv",))
    yield Case("mirante export dessem days/forecast.csv --out dp.dat", ("dp.dat",))
    yield Case(f"mirante pmo {LOAD} --area S --out weeks", ("weeks/forecast.csv",))
    yield Case("mirante export decomp weeks/forecast.csv --out dp.rv0", ("dp.rv0",))
    for model in INFLOW_MODELS:
        yield Case(
            f"mirante scenarios {INFLOWS} --model {model} --count 50 --months 24 --out {model}",
            (f"{model}/scenarios.csv",),
        )


def model_cases() -> Iterator[Case]:
    for method in METHODS:
        command = "pmo" if method.is_weekly else "forecast --days 2"
        names = [setting.name for setting in method.settings if setting.name in _QUICK_SETTINGS]
        quick = "".join(f" --set {name}={_QUICK_SETTINGS[name]}" for name in names)
        yield Case(
            f"mirante {command} --demo --area S --model {method.name}{quick} --out {method.name}",
            (f"{method.name}/forecast.csv",),
            (f"model {method.name}",),
        )


def window_cases(home: Path, display: str | None) -> Iterator[Case]:
    """Off screen with no home to write in, then on a screen with one."""
    yield Case("mirante-desktop --version")
    offscreen = {"QT_QPA_PLATFORM": "offscreen"}
    if sys.platform == "win32":
        fonts = {"QT_QPA_FONTDIR": str(Path(os.environ["WINDIR"], "Fonts"))}
        yield _self_test("offscreen", offscreen | fonts)
        yield _self_test("windows", {"MIRANTE_LANGUAGE": "pt_BR"})
    else:
        assert display
        yield _self_test("offscreen", offscreen)
        yield _self_test(
            "xcb",
            {"DISPLAY": display, "HOME": str(home), "LANG": "pt_BR.UTF-8"},
            writes=(f"{home}/.local/state/Mirante/log/mirante.log",),
            says=(f"{home}/.config/Mirante/Mirante.ini", "Qt xcb"),
        )


def _self_test(
    folder: str,
    variables: Mapping[str, str],
    writes: tuple[str, ...] = (),
    says: tuple[str, ...] = (),
) -> Case:
    made = (f"{folder}/{name}" for name in ("self-test.txt", "demo.pdf", "demo.xlsx", "page-1.png"))
    return Case(f"mirante-desktop --self-test {folder}", (*made, *writes), says, variables)


def _in_portuguese(message: Message) -> str:
    set_language("pt_BR")
    try:
        return str(message)
    finally:
        set_language(None)
