"""Reading files for a person to look over before they join a project.

    answers = []
    seen = preview(paths, held=project.dataset)           # or project.preview(paths)
    if seen.needs_asking:
        ...                                               # show seen.files and seen.doubts
        answers.append(seen.doubts[0].answered("end"))    # whenever the user changes a field
        seen = preview(paths, answers, held=project.dataset)
    project.add_data(seen.accepted())                     # also remembers the answers

Answering one doubt may bring others to light, or settle them, so rebuild the form from each new
preview. Every call reads the files again, and belongs in a background job.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from mirante.dataset import Answer, Dataset
from mirante.errors import MiranteError
from mirante.progress import Progress
from mirante.readers.doubts import Doubt
from mirante.readers.files import AnyPath
from mirante.readers.glimpses import FileGlimpse
from mirante.readers.inputs import read_with
from mirante.readers.inquiry import Inquiry

# For a file dialog's filter.
SUFFIXES = ("zip", "csv", "tsv", "txt", "dat", "xlsx", "xlsm", "json")


@dataclass(frozen=True)
class Preview:
    """Either the `dataset` that was read, or the `error` that stopped the reading.

    `files` has each table that was reached, with its first lines and its series. `doubts` has
    everything that the user may change, also what the files make plain; `Doubt.standing` tells
    which deserve attention. Files of one layout share their doubts.
    """

    dataset: Dataset | None
    error: MiranteError | None
    files: tuple[FileGlimpse, ...]
    doubts: tuple[Doubt, ...]

    @property
    def needs_asking(self) -> bool:
        """Whether something was assumed, or waits for an answer.

        If not, take `accepted()` at once: the files are clear, or no answer would mend them.
        """
        return any(doubt.standing.needs_asking for doubt in self.doubts)

    def doubts_of(self, file: FileGlimpse) -> tuple[Doubt, ...]:
        """Those of its layout, after the choice of sheets if it is part of a workbook."""
        return tuple(doubt for doubt in self.doubts if doubt.layout in (file.layout, file.book))

    def accepted(self) -> Dataset:
        """The dataset for `Project.add_data`. Raises `error` if there is none."""
        if self.dataset is None:
            assert self.error is not None
            raise self.error
        return self.dataset


def preview(
    paths: Sequence[AnyPath],
    answers: Sequence[Answer] = (),
    *,
    held: Dataset | None = None,
    progress: Progress | None = None,
) -> Preview:
    """Read `paths` as they would join `held`: on its clock, and with the answers it remembers.

    `answers` come from `Doubt.answered`; of two to one doubt, the later wins. Bad input or a bad
    answer is returned as `Preview.error`. Only `CancelledError` is raised.
    """
    held = Dataset() if held is None or held.synthetic else held
    inquiry = Inquiry(held=held, is_previewed=True)
    dataset, error = None, None
    try:
        inquiry = Inquiry(answers=tuple(answers), held=held, is_previewed=True)
        dataset = read_with(inquiry, paths, progress=progress)
    except MiranteError as refusal:
        error = refusal
    return Preview(dataset, error, tuple(inquiry.files), tuple(inquiry.doubts.values()))
