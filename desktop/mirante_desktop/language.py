"""The window's language: Mirante's own texts, Qt's, and the calendars' names."""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from mirante.i18n import language, set_language

SYSTEM = "system"
# Each in its own tongue, for whoever cannot read the present one.
NAMES = {"en": "&English", "pt_BR": "&Português (Brasil)"}
_QT_TEXTS = "qt_texts"


def apply(choice: str) -> None:
    """It counts for widgets made from now on."""
    set_language(None if choice == SYSTEM else choice)
    set_language(language())  # Or every text and number would look at the environment again.
    application = QCoreApplication.instance()
    assert application
    translator = application.findChild(QTranslator, _QT_TEXTS)
    if translator is None:
        translator = QTranslator(application)
        translator.setObjectName(_QT_TEXTS)
    application.removeTranslator(translator)
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if language() != "en" and translator.load(f"qtbase_{language()}", folder):
        application.installTranslator(translator)
    QLocale.setDefault(QLocale(language()))
