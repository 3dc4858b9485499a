"""A load file for DESSEM or DECOMP: what it is made from, and how it goes out with its record."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from mirante.calendars.revisions import PmoRevision
from mirante.exports import record
from mirante.exports.atomic import write_files
from mirante.i18n import Message
from mirante.readers.files import AnyPath
from mirante.results import Forecast, Run
from mirante.series import Series


@dataclass(frozen=True, eq=False)
class LoadSource:
    """Curves by area, in MW unless `units` say otherwise, and the `run` that has them, if any."""

    loads: Mapping[str, Series]
    units: Mapping[str, str]
    synthetic: bool
    run: Run | None = None

    @classmethod
    def of(
        cls,
        forecast: Run | Mapping[str, Series],
        units: Mapping[str, str] | None = None,
        *,
        synthetic: bool = False,
    ) -> "LoadSource":
        if not isinstance(forecast, Run):
            return cls(forecast, units or {}, synthetic)
        return cls(
            {area: each.load for area, each in forecast.forecasts.items()},
            {area: each.unit for area, each in forecast.forecasts.items()},
            synthetic or forecast.synthetic,
            forecast,
        )

    @property
    def weekly(self) -> Forecast | None:
        """One forecast of a weekly run, whose stages and patamar hours all the others share."""
        forecasts = self.run.forecasts.values() if self.run else ()
        return next((each for each in forecasts if each.stages), None)


@dataclass(frozen=True)
class LoadFile:
    """An export for `model` that is yet to be written. `deck_files` were read for it."""

    model: str
    data: bytes
    areas: list[str]
    notes: tuple[Message, ...]
    deck_files: tuple[AnyPath, ...] = ()
    pmo: PmoRevision | None = None

    def facts(self, out: Path, inputs: Iterable[AnyPath] = (), *, synthetic: bool) -> record.Facts:
        return record.of_export(
            out,
            self.data,
            self.areas,
            self.notes,
            [*inputs, *self.deck_files],
            synthetic=synthetic,
            model=self.model,
            pmo=self.pmo,
        )


def write_unreviewed(
    load: LoadFile,
    source: LoadSource,
    out: AnyPath,
    inputs: Iterable[AnyPath] = (),
    protected: Iterable[AnyPath] = (),
) -> None:
    """Write `out`, with a record that nobody reviewed it and that has the hashes of `inputs`."""
    out, inputs = Path(out), list(inputs)
    facts = load.facts(out, inputs, synthetic=source.synthetic)
    facts |= record.of_unreviewed(source.run, load.areas)
    write_files(
        {out: load.data, record.record_path(out): record.to_bytes(facts)},
        [*protected, *inputs, *load.deck_files],
    )
