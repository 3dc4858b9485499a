"""Which of an area's histories a run takes: the hourly one, or the PMO deck's daily one."""

from mirante.dataset import Dataset


def needs_shares(dataset: Dataset, code: str) -> bool:
    """Whether the area has only daily load, so that only the user can give its patamar shares."""
    return code in dataset.areas and dataset.areas[code].is_daily
