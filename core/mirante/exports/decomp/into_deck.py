"""A copy of `dadger` in which only the load fields of DP records change."""

from collections.abc import Iterable, Mapping, Sequence
from operator import mul

from mirante.exports.decomp.deck_fit import odd_hours_notes
from mirante.exports.decomp.stage_loads import StudyStage
from mirante.exports.dp_records import surprise_notes, with_loads
from mirante.exports.subsystem_loads import SubsystemLoads
from mirante.i18n import Message
from mirante.readers.dadger import DP_LOADS, Dadger, StageRecord


def into_deck(
    deck: Dadger,
    records: Mapping[str, Sequence[StageRecord]],
    loads: SubsystemLoads,
    stages: Sequence[StudyStage],
    notes: list[Message],
) -> bytes:
    """`records` are each area's, one for each of `stages`."""
    lines = list(deck.lines)
    for area, own in records.items():
        old_energy = new_energy = 0.0
        for each, stage in zip(own, stages, strict=True):
            means = stage.means(loads, area)
            whole = {DP_LOADS[patamar]: round(mean) for patamar, mean in means.items()}
            lines[each.record.line - 1] = with_loads(each.record, whole)
            old_energy += _energy(each.loads, each.hours)
            new_energy += _energy(means.values(), each.hours)
        notes += surprise_notes(area, old_energy, new_energy)
    notes += odd_hours_notes(deck, {stage.number: stage.hours for stage in stages})
    if deck.records("RE"):
        notes.append(
            Message(
                "Only DP records were changed. Any limit of an electrical constraint (RE) that "
                "was derived from the old load is now out of date."
            )
        )
    return deck.mark + b"".join(lines)


def _energy(loads: Iterable[float], hours: Iterable[float]) -> float:
    return float(sum(map(mul, loads, hours)))
