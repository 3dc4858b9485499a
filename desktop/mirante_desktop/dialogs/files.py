"""The system's file dialogs, each opening where it was last used."""

from datetime import date
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QToolButton, QTreeView, QWidget

from mirante.i18n import tr
from mirante_desktop.dialogs.questions import may_write
from mirante_desktop.preferences import Preferences

# In digits: the whole dialog, and its columns of name, size, type and date.
_DIALOG_WIDTH, _COLUMN_WIDTHS = 112, (36, 12, 17, 21)
_ARROWS = {
    "backButton": Qt.ArrowType.LeftArrow,
    "forwardButton": Qt.ArrowType.RightArrow,
    "toParentButton": Qt.ArrowType.UpArrow,
}


class FileChooser:
    def __init__(self, window: QWidget, preferences: Preferences) -> None:
        self._window, self._preferences = window, preferences

    def existing_file(self, purpose: str, title: str, kinds: str) -> Path | None:
        name, _ = QFileDialog.getOpenFileName(
            self._prepare(), title, str(self.last_folder(purpose)), _or_any(kinds)
        )
        return self._remember(purpose, name)

    def existing_files(self, purpose: str, title: str, kinds: str) -> list[Path]:
        names, _ = QFileDialog.getOpenFileNames(
            self._prepare(), title, str(self.last_folder(purpose)), _or_any(kinds)
        )
        if names:
            self._remember(purpose, names[0])
        return list(map(Path, names))

    def new_file(self, purpose: str, title: str, kinds: str, suffix: str) -> Path | None:
        """A file to write now, with `suffix`. The user has agreed to replace it, if it exists."""
        suggestion = self.last_folder(purpose) / f"mirante-{date.today()}{suffix}"
        name, _ = QFileDialog.getSaveFileName(self._prepare(), title, str(suggestion), kinds)
        path = self._remember(purpose, name)
        if path is None or path.suffix.lower() == suffix:
            return path
        path = path.with_name(path.name + suffix)
        return path if may_write(self._parent(), [path]) else None

    def file_name(self, purpose: str, title: str, suggestion: str) -> Path | None:
        """A name for a file to write later. The caller asks before replacing it."""
        name, _ = QFileDialog.getSaveFileName(
            self._prepare(), title, suggestion, options=QFileDialog.Option.DontConfirmOverwrite
        )
        return self._remember(purpose, name)

    def folder(self, purpose: str, title: str) -> Path | None:
        name = QFileDialog.getExistingDirectory(
            self._prepare(), title, str(self.last_folder(purpose))
        )
        if not name:
            return None
        self._preferences.remember_folder(purpose, Path(name))
        return Path(name)

    def last_folder(self, purpose: str) -> Path:
        return self._preferences.folder(purpose)

    def _prepare(self) -> QWidget:
        """The parent for a dialog that is about to open, and is to be mended once it has."""
        QTimer.singleShot(0, self._window, _mend_qt_dialog)
        return self._parent()

    def _parent(self) -> QWidget:
        return QApplication.activeModalWidget() or self._window

    def _remember(self, purpose: str, name: str) -> Path | None:
        if not name:
            return None
        self._preferences.remember_folder(purpose, Path(name).parent)
        return Path(name)


def patterns(*suffixes: str) -> str:
    """In both cases, as the file dialogs of Linux tell them apart."""
    return " ".join(f"*.{suffix}" for suffix in (*suffixes, *map(str.upper, suffixes)))


def _or_any(kinds: str) -> str:
    return f"{kinds};;{tr('All files (*)')}"


def _mend_qt_dialog() -> None:
    """Qt's own dialog is cramped, lacks two labels in Portuguese, and has black arrows on dark."""
    dialog = QApplication.activeModalWidget()
    if not isinstance(dialog, QFileDialog) or not (files := dialog.findChild(QTreeView)):
        return
    dialog.setLabelText(QFileDialog.DialogLabel.LookIn, tr("Look in:"))
    dialog.setLabelText(QFileDialog.DialogLabel.FileType, tr("Files of type:"))
    for button in dialog.findChildren(QToolButton):
        button.setArrowType(_ARROWS.get(button.objectName(), Qt.ArrowType.NoArrow))
    digit = dialog.fontMetrics().horizontalAdvance("0")
    for column, width in enumerate(_COLUMN_WIDTHS):
        files.setColumnWidth(column, max(files.columnWidth(column), width * digit))
    dialog.resize(max(dialog.width(), _DIALOG_WIDTH * digit), dialog.height())
