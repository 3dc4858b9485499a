"""The Daily page, on which each area's forecast is reviewed."""

from mirante_desktop.pages.daily.page import DailyPage

__all__ = ["DailyPage"]
