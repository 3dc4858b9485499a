"""DP records alone: in a deck's columns, or as ONS's weekly text."""

from collections.abc import Iterator, Sequence
from enum import StrEnum

from mirante.calendars.revisions import PmoRevision
from mirante.exports.decomp.stage_loads import StudyStage
from mirante.exports.dp_records import crlf_lines, fixed_line, synthetic_comment
from mirante.exports.subsystem_loads import FICTITIOUS_NODE, SUBSYSTEM_NUMBERS, SubsystemLoads
from mirante.readers import dadger
from mirante.readers.fixed_width import KIND, Field


class DecompLayout(StrEnum):
    DP = "dp"
    ONS_TEXT = "ons"


_RULER = "&   ++   +    +    " + "+--------+" * 6
_ONS_HEADING = (
    "&                     PESADA              MEDIA               LEVE",
    "&   5    10   15   20        30        40        50        60        70",
    _RULER,
    "&   IP   S   PAT     MWmed    Pat_1(h)   MWmed    Pat_2(h)   MWmed    Pat_3(h)",
    _RULER,
)
# Part of a file's name, so in Portuguese and ASCII whatever the user's language.
_MONTHS = (
    "Janeiro", "Fevereiro", "Marco", "Abril", "Maio", "Junho",
    "Julho", "Agosto", "Setembro", "Outubro", "Novembro", "Dezembro",
)  # fmt: skip


def ons_text_name(pmo: PmoRevision) -> str:
    revision = f"_rv{pmo.number}" if pmo.number else ""
    return f"CargaDecomp_PMO_{_MONTHS[pmo.month.month - 1]}{pmo.month:%y}{revision}.txt"


def records_alone(
    loads: SubsystemLoads, stages: Sequence[StudyStage], layout: DecompLayout, *, synthetic: bool
) -> bytes:
    lines = [synthetic_comment()] if synthetic else []
    if layout == DecompLayout.DP:
        lines += [line for stage in stages for line in _records(loads, stage, dadger.DP_SUBSYSTEM)]
        return crlf_lines(lines)
    lines += _ONS_HEADING
    for stage in stages:
        lines += [*_records(loads, stage, dadger.ONS_TEXT_SUBSYSTEM), "&"]
    return crlf_lines(line.ljust(len(_RULER)) for line in lines)


def _records(loads: SubsystemLoads, stage: StudyStage, subsystem: Field) -> Iterator[str]:
    common: dict[Field, object] = {
        KIND: "DP",
        dadger.DP_STAGE: stage.number,
        dadger.DP_PATAMAR_COUNT: len(stage.hours),
    }
    for field, hours in zip(dadger.DP_HOURS.values(), stage.hours, strict=True):
        common[field] = f"{hours}.0"
    for area in loads.areas:
        means = stage.means(loads, area)
        figures = {dadger.DP_LOADS[patamar]: f"{mean:.0f}.0" for patamar, mean in means.items()}
        yield fixed_line({**common, **figures, subsystem: SUBSYSTEM_NUMBERS[area]})
    if not loads.absent:
        yield fixed_line({**common, subsystem: FICTITIOUS_NODE})
