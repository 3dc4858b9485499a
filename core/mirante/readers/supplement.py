"""Files that hold no load, and so can only add to data that has it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

from mirante.calendars.clock import find_zone
from mirante.calendars.day_types import DayType
from mirante.dataset import Dataset
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.readers.plain.weather import WeatherTable
from mirante.readers.weather_areas import with_weather


@dataclass(frozen=True)
class Supplement(Dataset):
    """A dataset with no areas: weather, special days or patamar hours that wait for a load.

    `special_days` are by the area that their file's name tells, with None for every area.
    """

    weather: tuple[WeatherTable, ...] = ()
    special_days: tuple[tuple[str | None, Mapping[date, DayType]], ...] = ()

    def refusal(self) -> MiranteError:
        """The error for when there is no load to add this to."""
        return MiranteError(
            Message(
                "There is no load in {files}, only weather or a calendar. Give a deck or a table "
                "of load first, or along with it. If a column here is load, tick it in the "
                "import preview (on the command line, name it with --load-column), or put its unit "
                "in its header, as in Carga (MW).",
                files=", ".join(source.name for source in self.sources),
            )
        )

    def added_to(self, dataset: Dataset, asked: Sequence[str] = ()) -> Dataset:
        """`dataset` with this, on its own clock. `asked` are the areas to be forecast."""
        if not dataset.areas:
            raise self.refusal()
        notes = [*dataset.notes, *self.notes]
        areas = with_weather(dataset.areas, self.weather, find_zone(dataset.timezone), asked, notes)
        for told, days in self.special_days:
            for code in [told] if told and told in areas else list(areas):
                areas[code] = replace(
                    areas[code], special_days={**areas[code].special_days, **days}
                )
        return replace(
            dataset,
            areas=areas,
            hour_table=dataset.hour_table.updated(self.hour_table),
            sources=tuple(dict.fromkeys(dataset.sources + self.sources)),
            notes=tuple(dict.fromkeys(notes)),
            answers=dataset.answers_with(self.answers),
        )
