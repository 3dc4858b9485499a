from datetime import date, datetime

import numpy as np
import pytest

from mirante.calendars.day_types import DayType
from mirante.dataset import AreaData, Dataset, WeatherColumn
from mirante.series import HOUR, Series


@pytest.fixture
def held():
    """Two areas of ten days from 2024-07-01, with no load at 05:00 on the first."""
    start, values = datetime(2024, 7, 1), np.linspace(900, 1100, 240)
    values[5] = np.nan
    weather = (
        WeatherColumn("air", True, Series(start, HOUR, np.full(240, 20.0))),
        WeatherColumn("sun", False, Series(start, HOUR, np.zeros(240))),
    )
    deck_days = {date(2024, 5, 1): DayType.HOLIDAY_LIKE_SUNDAY, date(2024, 6, 14): DayType.ATYPICAL}
    area = AreaData(Series(start, HOUR, values), weather=weather, special_days=deck_days)
    return Dataset({"SE": area, "S": AreaData(area.load)})
