"""One reading of the files to import, made in a background job. No widgets."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from mirante.dataset import Answer, Dataset
from mirante.errors import MiranteError
from mirante.progress import Progress
from mirante.readers.glimpses import SeriesGlimpse
from mirante.readers.preview import Preview, preview
from mirante.readers.supplement import Supplement
from mirante.series import Series


@dataclass(frozen=True)
class Reading:
    """`drawn` has the series that were read: weather alone is placed in the project's areas.

    `is_of_inflows` if the files were refused, and are plainly an inflow history.
    """

    preview: Preview
    error: MiranteError | None
    drawn: Dataset
    is_of_inflows: bool = False

    def curve_of(self, glimpse: SeriesGlimpse) -> Series | None:
        for series in self._candidates(glimpse):
            part = series.between(glimpse.start, glimpse.end)
            if np.isfinite(part.values).any():
                return part
        return None

    def _candidates(self, glimpse: SeriesGlimpse) -> list[Series]:
        own = self.drawn.areas.get(glimpse.area or "")
        areas = [own] if own else list(self.drawn.areas.values())
        if glimpse.is_load:
            return [area.load for area in areas] if len(areas) == 1 else []
        name = glimpse.name.casefold()
        return [
            column.forecast.overlaid(column.observed)
            if column.forecast and column.observed
            else one
            for area in areas
            for column in (*area.weather, *area.daily_weather)
            if column.name.casefold() == name and (one := column.observed or column.forecast)
        ]


def read_files(
    paths: Sequence[Path], answers: Sequence[Answer], held: Dataset, progress: Progress
) -> Reading:
    seen = preview(paths, answers, held=held, progress=progress)
    try:
        read = seen.accepted()
        return Reading(seen, None, read.added_to(held) if isinstance(read, Supplement) else read)
    except MiranteError as error:
        # Only now, so that load that can be read pays nothing for the inflows.
        from mirante.inflows.reading import looks_like_inflows

        return Reading(seen, error, Dataset(), not answers and all(map(looks_like_inflows, paths)))
