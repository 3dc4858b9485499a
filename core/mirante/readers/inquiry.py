"""Settling doubts during one reading, and keeping the record of how each was settled."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from zoneinfo import ZoneInfo

from mirante.calendars.clock import find_zone
from mirante.dataset import Answer, Dataset
from mirante.errors import FileError, MiranteError
from mirante.i18n import Message
from mirante.progress import Progress
from mirante.readers.doubts import FIXED_ALTERNATIVES, Alternative, Doubt, DoubtKind, Standing
from mirante.readers.file_names import layout_of
from mirante.readers.glimpses import FileGlimpse


@dataclass(eq=False)
class Inquiry:
    """`choices` hold for every file, and `answers` each for one layout, the later ones winning.

    `held` is the data that the files are to join. `files` is filled only if `is_previewed`.
    `progress` is that of the file being read.
    """

    choices: Mapping[DoubtKind, tuple[str, ...]] = field(default_factory=dict)
    answers: Sequence[Answer] = ()
    held: Dataset = field(default_factory=Dataset)
    is_previewed: bool = False
    progress: Progress = field(default_factory=Progress)
    doubts: dict[tuple[str, DoubtKind], Doubt] = field(default_factory=dict)
    files: list[FileGlimpse] = field(default_factory=list)

    def __post_init__(self) -> None:
        given = [(answer.kind, answer.values) for answer in self.answers]
        for kind, values in (*self.choices.items(), *given):
            allowed = [each.value for each in FIXED_ALTERNATIVES.get(DoubtKind(kind), ())]
            if wrong := [value for value in values if allowed and value not in allowed]:
                raise MiranteError(
                    Message(
                        '"{text}" is not one of: {allowed}.',
                        text=wrong[0],
                        allowed=", ".join(allowed),
                    )
                )

    def zone(self) -> ZoneInfo:
        """The local clock, which is one for all the files."""
        kind = DoubtKind.TIMEZONE
        if chosen := self.choices.get(kind):
            return find_zone(chosen[0])
        typed = [answer for answer in self.answers if answer.kind == kind and answer.values]
        try:
            return find_zone(typed[-1].values[0] if typed else self.held.timezone)
        except MiranteError as error:
            # The doubt stays open, so that a form still has the field to mend it in.
            asked = FileInquiry(self, layout=typed[-1].layout if typed else "")
            asked.record(kind, (), Standing.BLOCKING, [], error.message, [self.held.timezone])
            raise

    def about(self, place: str, name: str, header: list[str]) -> "FileInquiry":
        return FileInquiry(self, place, name, layout_of(name, header))

    def learnt(self) -> tuple[Answer, ...]:
        """What a project should remember. An assumption counts only if a preview showed it."""
        kept = [Standing.CHOSEN, Standing.SHOWN, *[Standing.ASSUMED] * self.is_previewed]
        return tuple(
            Answer(doubt.layout, doubt.kind.value, doubt.used, doubt.standing is Standing.CHOSEN)
            for doubt in self.doubts.values()
            if doubt.standing in kept
        )


@dataclass(eq=False)
class FileInquiry:
    """The inquiry into one table.

    `decimal_mark` is the one that its other columns, or its deck, show.
    """

    whole: Inquiry = field(default_factory=Inquiry)
    place: str = ""
    name: str = ""
    layout: str = ""
    decimal_mark: str | None = None
    glimpse: FileGlimpse | None = None

    def chosen(self, kind: DoubtKind) -> tuple[str, ...] | None:
        """The user's word, which overrules the file."""
        return self.whole.choices.get(kind) or self._answer(kind, is_chosen=True)

    def remembered(self, kind: DoubtKind) -> tuple[str, ...] | None:
        """How this layout was last read, which counts where the file shows nothing."""
        return self._answer(kind, is_chosen=False)

    def settle(
        self,
        kind: DoubtKind,
        own: str,
        standing: Standing,
        notes: list[Message],
        reason: Message | None = None,
        alternatives: Iterable[str] = (),
    ) -> str:
        """The value to use, given the reader's `own` and how sure that is."""
        last = self.remembered(kind)
        if chosen := self.chosen(kind):
            own, standing, reason = chosen[0], Standing.CHOSEN, None
        elif last and standing is not Standing.SHOWN:
            own, standing, reason = last[0], Standing.REMEMBERED, None
        elif last and last != (own,) and kind in (DoubtKind.STAMPS, DoubtKind.DATE_ORDER):
            standing = Standing.ASSUMED
            reason = Message(
                'the file suggests "{now}", unlike the last one of its layout, and was read so',
                now=next(each.label for each in FIXED_ALTERNATIVES[kind] if each.value == own),
            )
        self.record(kind, (own,), standing, notes, reason, alternatives)
        return own

    def record(
        self,
        kind: DoubtKind,
        used: Sequence[str],
        standing: Standing,
        notes: list[Message],
        reason: Message | None = None,
        alternatives: Iterable[str] = (),
    ) -> None:
        """Keep the most pressing doubt of each kind and layout. A `reason` is also noted."""
        named = tuple(Alternative(name, name) for name in dict.fromkeys((*alternatives, *used)))
        offered = FIXED_ALTERNATIVES.get(kind, named)
        doubt = Doubt(kind, self.layout, self.name, offered, tuple(used), standing, reason)
        earlier = self.whole.doubts.get((self.layout, kind))
        if earlier is None or standing.value < earlier.standing.value:
            self.whole.doubts[self.layout, kind] = doubt
        if reason:
            notes.append(
                Message(
                    "{file}: {cause}; change that in the import preview "
                    "(on the command line, with {option})",
                    file=self.name,
                    cause=reason,
                    option=kind.option,
                )
            )

    def blocked(
        self,
        kind: DoubtKind,
        reason: Message,
        line: int | None = None,
        alternatives: Iterable[str] = (),
    ) -> FileError:
        """The error to raise where nothing settles a doubt."""
        self.record(kind, (), Standing.BLOCKING, [], reason, alternatives)
        cause = Message(
            "{cause}; settle that in the import preview (on the command line, with {option})",
            cause=reason,
            option=kind.option,
        )
        return FileError(self.place, cause, line)

    def _answer(self, kind: DoubtKind, *, is_chosen: bool) -> tuple[str, ...] | None:
        for answer in reversed((*self.whole.held.answers, *self.whole.answers)):
            if (answer.layout, answer.kind) == (self.layout, kind):
                return answer.values if answer.is_chosen == is_chosen else None
        return None
