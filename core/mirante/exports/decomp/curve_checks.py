"""Signs that a curve will not give the patamar means that the user expects."""

from collections.abc import Sequence

import numpy as np

from mirante.alerts import AlertKind
from mirante.errors import MiranteError
from mirante.exports.decomp.stage_loads import StudyStage
from mirante.exports.load_file import LoadSource
from mirante.exports.subsystem_loads import SubsystemLoads, list_areas
from mirante.i18n import Message
from mirante.readers.forecasts import SavedStages
from mirante.series import Series

# Less than shows in a DP record, and more than the rounding of a table.
_SAME_MW = 0.5


def flat_day_notes(source: LoadSource, loads: SubsystemLoads) -> list[Message]:
    """A run that knows its patamares to be mere daily means is refused. A table cannot know."""
    forecasts = source.run.forecasts if source.run else {}
    unshaped = [
        area
        for area in loads.areas
        if area in forecasts
        and any(alert.kind is AlertKind.MISSING_SHARES for alert in forecasts[area].alerts)
    ]
    if unshaped:
        raise MiranteError(
            Message(
                "The patamares of {areas} are only means of whole days. Give the patamar shares or "
                "an hourly history, and run again.",
                areas=list_areas(unshaped),
            )
        )
    flat = [area for area in loads.areas if _has_flat_days(source.loads[area])]
    note = Message(
        "The load of {areas} is flat within each day, so its patamares hardly differ.",
        areas=list_areas(flat),
    )
    return [note] if flat else []


def _has_flat_days(load: Series) -> bool:
    days = load.whole_days().values.reshape(-1, load.slots_per_day)
    return not (np.ptp(days, axis=1) > _SAME_MW).any()


def departure_notes(
    loads: SubsystemLoads, stages: Sequence[StudyStage], saved: SavedStages
) -> list[Message]:
    departed = [
        area
        for area in loads.areas
        if saved
        and any(
            abs(saved.get((area, stage.start, stage.end, patamar), mean) - mean) > _SAME_MW
            for stage in stages
            for patamar, mean in stage.means(loads, area).items()
        )
    ]
    note = Message(
        "The exported means of {areas} are not those of the stages.csv beside the forecast. Either "
        "one of the two tables was edited, or the run had another hour table: give that with "
        "--patamares.",
        areas=list_areas(departed),
    )
    return [note] if departed else []
