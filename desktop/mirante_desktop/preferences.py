"""What the program remembers for its user, outside any project."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QDir, QSettings

from mirante_desktop import language, theme

_RECENT_LIMIT = 8


class Preferences:
    def __init__(self, settings: QSettings) -> None:
        self._settings = settings

    @classmethod
    def of_user(cls) -> "Preferences":
        return cls(
            QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "Mirante", "Mirante")
        )

    @classmethod
    def in_file(cls, path: Path) -> "Preferences":
        return cls(QSettings(str(path), QSettings.Format.IniFormat))

    @property
    def file(self) -> Path:
        return Path(self._settings.fileName())

    @property
    def theme(self) -> str:
        choice = self._settings.value("theme")
        return str(choice) if choice in (theme.LIGHT, theme.DARK) else theme.SYSTEM

    @theme.setter
    def theme(self, choice: str) -> None:
        self._settings.setValue("theme", choice)

    @property
    def language(self) -> str:
        choice = str(self._settings.value("language"))
        return choice if choice in language.NAMES else language.SYSTEM

    @language.setter
    def language(self, choice: str) -> None:
        self._settings.setValue("language", choice)

    @property
    def geometry(self) -> QByteArray:
        stored = self._settings.value("geometry")
        return stored if isinstance(stored, QByteArray) else QByteArray()

    @geometry.setter
    def geometry(self, geometry: QByteArray) -> None:
        self._settings.setValue("geometry", geometry)

    @property
    def operator_name(self) -> str:
        """Who gave the last approval at this workstation."""
        return str(self._settings.value("operator", ""))

    @operator_name.setter
    def operator_name(self, name: str) -> None:
        self._settings.setValue("operator", name)

    @property
    def recovery_folder(self) -> Path:
        """Where a project is kept until it is saved."""
        return self.file.parent / "recovery"

    def folder(self, purpose: str) -> Path:
        """Where the file dialog of this purpose was last used."""
        return Path(str(self._settings.value(f"folders/{purpose}", QDir.homePath())))

    def remember_folder(self, purpose: str, folder: Path) -> None:
        self._settings.setValue(f"folders/{purpose}", str(folder))

    def split(self, name: str) -> float | None:
        """The share of the height that the user gave to the upper part of a splitter."""
        try:
            share = float(str(self._settings.value(f"splits/{name}")))
        except ValueError:
            return None
        return share if 0 < share < 1 else None

    def remember_split(self, name: str, share: float) -> None:
        self._settings.setValue(f"splits/{name}", round(share, 3))

    def recent_projects(self) -> list[Path]:
        """Newest first. Missing files stay listed, as a network drive may only be away."""
        stored = self._settings.value("recent")
        # An INI file gives a list of one back as a string.
        names = [stored] if isinstance(stored, str) else stored if isinstance(stored, list) else []
        return [Path(str(name)) for name in names if name]

    def remember_project(self, path: Path) -> None:
        paths = list(dict.fromkeys([path, *self.recent_projects()]))[:_RECENT_LIMIT]
        self._settings.setValue("recent", [str(path) for path in paths])

    def forget_projects(self) -> None:
        self._settings.remove("recent")
