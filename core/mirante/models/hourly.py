"""Lets a method that is defined on hours work on half-hourly and 15-minute load."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from mirante.errors import MiranteError
from mirante.half_hours import at_step, split_load
from mirante.i18n import Message
from mirante.models.interface import Model, ModelInputs, Prediction
from mirante.models.slots import repeated
from mirante.progress import Progress
from mirante.series import HOUR, Floats


@dataclass(frozen=True)
class ByHour:
    model: Model

    def predict(
        self, inputs: ModelInputs, origins: Sequence[date], days: int, progress: Progress
    ) -> Iterator[Prediction]:
        step, slots = inputs.load.step, inputs.load.slots_per_day
        if step > HOUR:
            raise MiranteError(Message("This model needs hourly load, and has one value a day."))
        if step == HOUR:
            yield from self.model.predict(inputs, origins, days, progress)
            return
        hourly = replace(
            inputs,
            load=at_step(inputs.load, HOUR),
            mornings=at_step(inputs.mornings, HOUR),
            given_slots=inputs.given_slots * step // HOUR,
        )
        note = Message(
            "The model forecasts hours. Finer values follow a smooth curve, and their intervals "
            "leave out the variation within an hour."
        )
        for made in self.model.predict(hourly, origins, days, progress):
            yield replace(
                repeated(made, slots),
                load=_finer(made.load, slots),
                members={name: _finer(load, slots) for name, load in made.members.items()},
                notes=(*made.notes, note),
            )


def _finer(hours: Floats, slots: int) -> Floats:
    values = hours.ravel()
    while len(hours) * slots % (2 * len(values)) == 0:
        values = split_load(values)
    return np.repeat(values, len(hours) * slots // len(values)).reshape(-1, slots)
