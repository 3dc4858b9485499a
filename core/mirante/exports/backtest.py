"""A backtest's result files."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from mirante.areas import area_label
from mirante.calendars.patamares import Patamar
from mirante.evaluation.breakdowns import Breakdown, break_down
from mirante.evaluation.measures import SYNTHETIC_SCORES_NOTE
from mirante.evaluation.scores import SCORE_NAMES, score
from mirante.evaluation.trials import Backtest, FailedTrial, Trial, Weeks
from mirante.evaluation.weeks import score_weeks
from mirante.exports.atomic import write_files
from mirante.exports.result_csv import Cells, csv_bytes
from mirante.i18n import Message, tr
from mirante.readers.files import AnyPath
from mirante.readers.forecasts import SYNTHETIC_TAG, unit_tag
from mirante.results import BOUND_NAMES
from mirante.series import WEEK
from mirante.stages import STAGE_PARTS, part_code

# The notes have a name of their own, since a forecast's may be in the same folder.
BACKTEST_FILES = ("backtest.csv", "backtest-weeks.csv", "scores.csv", "backtest-notes.txt")
_VALUE_NAMES = ("actual", "load", *BOUND_NAMES)


def write_backtest(
    backtest: Backtest, folder: AnyPath, protected: Iterable[AnyPath] = ()
) -> list[Path]:
    """Write the `BACKTEST_FILES`: all of them, or none."""
    rows = csv_bytes(
        ("area", "model", "origin", "start", "end", *_VALUE_NAMES),
        map(_row_columns, backtest.trials),
    )
    weeks = csv_bytes(
        ("area", "model", "origin", "week", "start", "end", "patamar", *_VALUE_NAMES),
        (_week_columns(trial, trial.weeks) for trial in backtest.trials if trial.weeks),
    )
    scores = csv_bytes(
        ("area", "model", "by", "group", "count", *SCORE_NAMES),
        map(_score_columns, backtest.trials),
    )
    notes = _notes(backtest).encode(errors="replace")
    paths = [Path(folder, name) for name in BACKTEST_FILES]
    write_files(dict(zip(paths, (rows, weeks, scores, notes), strict=True)), protected)
    return paths


def _row_columns(trial: Trial) -> list[Cells]:
    if trial.is_weekly and trial.weeks:
        area, model, origin, _, start, end, _, *means = _week_columns(trial, trial.weeks, [None])
        return [area, model, origin, start, end, *means]
    _, days, slots = trial.load.shape
    step = np.timedelta64(trial.step)
    origins = np.array(trial.origins, dtype="datetime64[m]")
    starts = (origins[:, None] + np.arange(trial.given_slots, days * slots) * step).ravel()
    values = [
        each.reshape(len(origins), days * slots)[:, trial.given_slots :].ravel()
        for each in (trial.actual, trial.load, *trial.bounds)
    ]
    origin_of_row = origins.repeat(days * slots - trial.given_slots)
    return [trial.area, trial.model, origin_of_row, starts, starts + step, *values]


def _week_columns(
    trial: Trial, weeks: Weeks, parts: Sequence[Patamar | None] = STAGE_PARTS
) -> list[Cells]:
    made = np.isfinite(weeks.load) & [part in parts for part in STAGE_PARTS]
    origin, ahead, part = np.nonzero(made)
    week = np.timedelta64(WEEK)
    starts = np.array(weeks.starts, dtype="datetime64[m]")[origin] + ahead * week
    return [
        trial.area,
        trial.model,
        np.array(trial.origins, dtype="datetime64[m]")[origin],
        [str(each + 1) for each in ahead],
        starts,
        starts + week,
        [part_code(STAGE_PARTS[each]) for each in part],
        *(each[made] for each in (weeks.actual, weeks.load, *weeks.bounds)),
    ]


def _score_columns(trial: Trial) -> list[Cells]:
    rows = [("all", "", score(trial))] + [
        (by.value, by.group_code(group), scores)
        for by in Breakdown
        for group, scores in break_down(trial, by).items()
    ]
    for patamar, by_week in (score_weeks(trial.weeks) if trial.weeks else {}).items():
        name = f"week_{patamar.lower()}" if patamar else "week"
        rows += [(name, str(week), scores) for week, scores in by_week.items()]
    breakdowns, groups, scored = zip(*rows, strict=True)
    counts = [str(scores.count) for scores in scored]
    values = [np.array([getattr(scores, name) for scores in scored]) for name in SCORE_NAMES]
    return [trial.area, trial.model, breakdowns, groups, counts, *values]


def _notes(backtest: Backtest) -> str:
    paragraphs = [f"{SYNTHETIC_TAG} {SYNTHETIC_SCORES_NOTE}"] if backtest.synthetic else []
    for trial in backtest.trials:
        summary = tr(
            "Model {model}: {count} forecast(s) of {days} day(s), made from {first} to {last}.",
            model=trial.model,
            count=len(trial.origins),
            days=trial.load.shape[1],
            first=trial.origins[0],
            last=trial.origins[-1],
        )
        lines = [f"{unit_tag(trial.area, trial.unit)} {summary}"]
        paragraphs.append("\n".join(lines + [f"- {note}" for note in trial.notes]))
    paragraphs += [str(failure_note(failure)) for failure in backtest.failures]
    return "\n\n".join(paragraphs) + "\n"


def failure_note(failure: FailedTrial) -> Message:
    return Message(
        "{area} has no backtest of model {model}. {cause}",
        area=area_label(failure.area),
        model=failure.model,
        cause=failure.cause,
    )
