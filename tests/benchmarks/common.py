"""What the benchmarks share: the real data, the peer's environment, and Markdown tables."""

import subprocess
import sys
import venv
from pathlib import Path

import mirante

HERE = Path(__file__).parent
DATA = HERE.parents[2] / "shared" / "data"
DECK = DATA / "deck-2021-06"


def subsystems(first_year=2020):
    return mirante.read(
        *(DATA / "curva-carga" / f"CURVA_CARGA_{year}.csv" for year in range(first_year, 2024)),
        weather=sorted((DATA / "weather").glob("*.csv")),
    )


def peer_command(out, days, origins):
    """The peer gets an environment of its own, since it needs an older pandas."""
    home = HERE.parents[1] / ".venv-peer"
    python = home / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    if not python.exists():
        venv.create(home, with_pip=True)
    install = [python, "-m", "pip", "install", "-q", "-r", HERE / "peer-requirements.txt"]
    subprocess.run(install, check=True)
    return [python, HERE / "peer.py", DECK, out, str(days), *map(str, origins)]


def print_table(title, header, rows):
    print(f"\n{title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(row) + " |", flush=True)
