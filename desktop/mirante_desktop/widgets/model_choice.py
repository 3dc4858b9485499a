"""Choosing among the catalogue's methods, with each one's members a level down."""

from collections.abc import Collection
from functools import partial

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QAction, QActionGroup, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QComboBox, QMenu, QWidget

from mirante import models
from mirante.i18n import tr
from mirante.models.method import Method
from mirante_desktop.widgets.basics import plain_tooltip, without_mnemonics

_LEAST_DIGITS = 9


def member_names(method: Method) -> dict[str, str]:
    """Each member's own name, by its name as a model."""
    return {f"{method.name}:{member}": member for member in method.members}


def short_label(name: str) -> str:
    """For where a member's method would take the room of its own name."""
    return name.partition(":")[2] or models.model_label(name)


def model_tip(name: str) -> str:
    return f"{models.model_label(name)}\n{models.find_method(name).summary}"


class _TickMenu(QMenu):
    """One that `stays_open` lets several entries be ticked in one visit."""

    def __init__(self, parent: QWidget, stays_open: bool) -> None:
        super().__init__(parent)
        self._stays_open = stays_open

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not self._tick(self.actionAt(event.position().toPoint())):
            super().mouseReleaseEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not (event.key() == Qt.Key.Key_Space and self._tick(self.activeAction())):
            super().keyPressEvent(event)

    def _tick(self, action: QAction | None) -> bool:
        if not (self._stays_open and action and action.isCheckable() and action.isEnabled()):
            return False
        action.trigger()
        return True


class ModelMenu(_TickMenu):
    """`picked` gives a model's name, and whether the user has ticked or unticked it."""

    picked = Signal(str, bool)

    def __init__(self, parent: QWidget, *, several: bool) -> None:
        super().__init__(parent, several)
        self.choices: dict[str, QAction] = {}
        for method in models.METHODS:
            # A tab sets the summary in a column of its own.
            self._offer(self, method.name, f"{method.label}\t{method.summary}")
        self.addSeparator()
        for method in (each for each in models.METHODS if each.members):
            members = _TickMenu(self, several)
            members.setTitle(without_mnemonics(tr("Members of {model}", model=method.label)))
            self.addMenu(members)
            for name, text in member_names(method).items():
                self._offer(members, name, text)
        if not several:
            one_of = QActionGroup(self)
            for choice in self.choices.values():
                one_of.addAction(choice)

    def offer_weekly(self, offered: bool) -> None:
        for name, choice in self.choices.items():
            choice.setVisible(offered or not models.find_method(name).is_weekly)

    def show_ticked(self, names: Collection[str]) -> None:
        for name, choice in self.choices.items():
            choice.setChecked(name in names)

    def _offer(self, menu: QMenu, name: str, text: str) -> None:
        choice = self.choices[name] = menu.addAction(without_mnemonics(text))
        choice.setCheckable(True)
        choice.triggered.connect(partial(self._announce, name))

    def _announce(self, name: str, _: bool = False) -> None:
        self.picked.emit(name, self.choices[name].isChecked())


class ModelBox(QComboBox):
    """Up and Down step through the methods. A member is listed only once it has been picked."""

    def __init__(self) -> None:
        super().__init__(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.menu = ModelMenu(self, several=False)
        self.menu.picked.connect(lambda name, _: self.choose(name))
        self.currentIndexChanged.connect(self._describe)
        self.choose(models.DEFAULT_MODEL)

    def sizeHint(self) -> QSize:
        """For the chosen name alone: the longest would crowd the commands on every day."""
        width = self.fontMetrics().horizontalAdvance
        widest = max((width(self.itemText(at)) for at in range(self.count())), default=0)
        needed = max(width(self.currentText()), width("0") * _LEAST_DIGITS)
        return super().sizeHint() + QSize(needed - widest, 0)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def showPopup(self) -> None:
        self.menu.show_ticked([self.currentData()])
        self.menu.popup(self.mapToGlobal(self.rect().bottomLeft()))
        self.menu.setActiveAction(self.menu.choices[models.find_method(self.currentData()).name])
        self.hidePopup()  # Or the box would stay pressed, waiting for a list of its own to close.

    def choose(self, name: str) -> None:
        """The default takes the place of a model that is not on offer."""
        offered = [each for each, choice in self.menu.choices.items() if choice.isVisible()]
        name = name if name in offered else models.DEFAULT_MODEL
        methods = (each for each in models.model_names() if each in offered)
        with QSignalBlocker(self):
            self.clear()
            for each in dict.fromkeys([*methods, name]):
                self.addItem(short_label(each), each)
            self.setCurrentIndex(-1)
        self.setCurrentIndex(self.findData(name))

    def _describe(self) -> None:
        self.setToolTip(plain_tooltip(model_tip(self.currentData())))
        self.updateGeometry()
