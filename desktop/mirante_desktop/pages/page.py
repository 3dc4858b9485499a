"""What the window asks of the page behind a tab."""

from typing import TYPE_CHECKING, Protocol

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from mirante_desktop.steps import Steps

if TYPE_CHECKING:
    from mirante_desktop.grid.view import Grid


class Zoomable(Protocol):
    def zoom_in(self) -> None: ...
    def zoom_out(self) -> None: ...
    def reset_zoom(self) -> None: ...


class Page(QWidget):
    """Copy and zoom act on the grid and the chart in use. `changed` says when those may differ."""

    changed = Signal()

    def build(self) -> Steps:
        """Make the parts. The page is already in the window, but hidden."""
        yield

    def grid_in_use(self) -> "Grid | None":
        return None

    def chart_in_use(self) -> Zoomable | None:
        return None
