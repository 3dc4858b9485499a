"""Importing and removing the curves that a project keeps to compare with."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

import mirante
from mirante.areas import area_label
from mirante.dataset import Dataset
from mirante.errors import FileError, MiranteError
from mirante.i18n import Message, tr
from mirante.progress import Progress
from mirante.results import Forecast
from mirante.review.comparisons import other_curve
from mirante.series import Series


def choose_curve_file(parent: QWidget) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, tr("Import a curve to compare with"))
    return Path(name) if name else None


def read_curve(path: Path, held: Dataset, forecast: Forecast, progress: Progress) -> Series:
    """The file's load for the forecast's area. A load with no name is taken to be that."""
    area = forecast.area
    data = mirante.read(path, areas=[area], held=held, progress=progress).areas.get(area)
    if data is None:
        raise FileError(path.name, Message("there is no load of {area}", area=area_label(area)))
    if data.unit != forecast.unit:
        cause = Message(
            "the load is in {unit}, and the forecast in {other}",
            unit=data.unit,
            other=forecast.unit,
        )
        raise FileError(path.name, cause)
    if not len(other_curve(data.load, forecast).trimmed()):
        raise MiranteError(
            Message(
                "{file} has load from {start} to {end}, and none in the forecast's days.",
                file=path.name,
                start=data.load.start,
                end=data.load.end,
            )
        )
    return data.load
