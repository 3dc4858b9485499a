"""One declared setting as a field, with its meaning, its limits and its default."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from mirante.errors import MiranteError
from mirante.i18n import format_number, tr
from mirante.settings import Choice, Count, Setting
from mirante_desktop.widgets.basics import column, label, row, set_role
from mirante_desktop.widgets.steady_box import SteadyBox

_NUMBER_DIGITS = 14


class SettingField(QWidget):
    """Numbers are typed as text: a spin box would drop one out of range without a word."""

    changed = Signal()

    def __init__(self, setting: Setting, value: str | float) -> None:
        super().__init__()
        self.setting = setting
        self.editor: QComboBox | QLineEdit
        if isinstance(setting, Choice):
            self.editor = SteadyBox()
            for code, text in setting.choices.items():
                self.editor.addItem(str(text), code)
            self.editor.currentIndexChanged.connect(self._check)
        else:
            self.editor = QLineEdit()
            self.editor.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * _NUMBER_DIGITS)
            self.editor.textChanged.connect(self._check)
        self.editor.setAccessibleName(str(setting.label))
        self.editor.setAccessibleDescription(str(setting.meaning))
        self.rule = label(_rule(setting), "muted", wrap=True)
        name = label(str(setting.label), "heading", wrap=True)
        meaning = label(str(setting.meaning), "muted", wrap=True)
        self.setLayout(column(row((name, 1), self.editor), meaning, self.rule, spacing=0))
        self.show_value(value)
        self._check()

    @property
    def value(self) -> str | float | None:
        """`None` while the field holds what the setting does not allow."""
        editor = self.editor
        given = editor.currentData() if isinstance(editor, QComboBox) else editor.text()
        try:
            return self.setting.checked(given or "")
        except MiranteError:
            return None

    def show_value(self, value: str | float) -> None:
        if isinstance(self.editor, QComboBox):
            self.editor.setCurrentIndex(self.editor.findData(value))
        else:
            self.editor.setText(_as_typed(value))

    def _check(self) -> None:
        value = self.value
        set_role(self.rule, "error" if value is None else "muted")
        self.rule.setVisible(value != self.setting.default)
        self.changed.emit()


def _rule(setting: Setting) -> str:
    if isinstance(setting, Choice):
        return tr("Default: {value}.", value=setting.choices[setting.default])
    least, most, default = map(_as_typed, (setting.least, setting.most, setting.default))
    if isinstance(setting, Count):
        limits = tr("A whole number from {least} to {most}.", least=least, most=most)
    else:
        limits = tr("A number from {least} to {most}.", least=least, most=most)
    return " ".join([limits, tr("Default: {value}.", value=default)])


def _as_typed(value: str | float) -> str:
    """With every digit, so that saving the dialog changes nothing that was not touched."""
    decimal_mark = format_number(0, 1)[1]
    return str(value).removesuffix(".0").replace(".", decimal_mark)
