"""Which stored runs were made before the last change to what they were made from.

The answer is kept as one of the dataset's notes, so it travels with the project's file.
"""

from dataclasses import replace

from mirante.dataset import Dataset
from mirante.i18n import Message


def noting_change(before: Dataset, after: Dataset, last_run: int | None) -> Dataset:
    """`after`, which outdates every run up to `last_run` if it differs from `before`."""
    changed = any(
        getattr(before, name) != getattr(after, name)
        for name in ("areas", "hour_table", "holidays", "timezone")
    )
    outdated = last_run if changed else _last_outdated(before)
    notes = (*other_notes(after), *([_note(outdated)] if outdated else []))
    return after if notes == after.notes else replace(after, notes=notes)


def is_outdated(dataset: Dataset, run_id: int) -> bool:
    return run_id <= _last_outdated(dataset)


def other_notes(dataset: Dataset) -> tuple[Message, ...]:
    """The notes of the last import."""
    return tuple(note for note in dataset.notes if not _is_mark(note))


def _note(run_id: int) -> Message:
    return Message("The data or the calendars were changed after run {number}.", number=run_id)


def _is_mark(note: Message) -> bool:
    return note.template == _note(0).template


def _last_outdated(dataset: Dataset) -> int:
    numbers = (note.values.get("number") for note in dataset.notes if _is_mark(note))
    return max((number for number in numbers if isinstance(number, int)), default=0)
