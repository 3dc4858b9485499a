"""The Calendars tab: special days and patamar tables."""
