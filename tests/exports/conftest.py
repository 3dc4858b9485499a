from datetime import datetime

import numpy as np
import pytest

from mirante.calendars.patamares import Patamar
from mirante.i18n import Message
from mirante.results import Bounds, Forecast, PatamarLoad, Run
from mirante.series import HALF_HOUR, Series


@pytest.fixture
def make_run():
    def make(area="SE", unit="MW", synthetic=False):
        load = Series(datetime(2021, 6, 16), HALF_HOUR, 40000.5 + np.arange(144))
        bounds = [load.values + offset for offset in (-20, -10, 10, 20)]
        run = PatamarLoad(load.start, load.time_at(14), Patamar.LEVE, 40007, Bounds(0, 0, 0, 0))
        notes = (Message("No input was given."),)
        forecast = Forecast(area, "naive", unit, load, *bounds, (run,), (), notes=notes)
        return Run(datetime(2021, 6, 16, 7), "auto", {area: forecast}, synthetic=synthetic)

    return make
