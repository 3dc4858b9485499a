"""The operator's guide, shown from the Markdown that ships with the program."""

from mirante_desktop.guide.window import GuideWindow

__all__ = ["GuideWindow"]
