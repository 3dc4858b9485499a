"""The fourteen members, under the names that a deck's COMBINA gives them."""

from dataclasses import dataclass
from enum import Enum


class Learner(Enum):
    """What forecasts the daily mean."""

    LINEAR = "Linear"
    RADIAL = "Radial"
    NETWORK = "RedeNeural"
    DYNAMIC = "RegDin"


class Variant(Enum):
    """Which of a day's temperatures the daily mean is given."""

    NONE = "Univariado"
    MEAN = "TmpMedia"
    MAXIMUM = "TmpMaxima"
    EXTREMES = "TmpMaxMin"


@dataclass(frozen=True)
class Member:
    name: str
    learner: Learner
    variant: Variant

    @property
    def needs_temperature(self) -> bool:
        return self.variant is not Variant.NONE

    @property
    def profile_kind(self) -> tuple[Learner, bool]:
        """The kernel of its 24 profile SVMs, and whether they take temperature."""
        kernel = Learner.LINEAR if self.learner is Learner.LINEAR else Learner.RADIAL
        return kernel, self.needs_temperature

    @property
    def without_temperature(self) -> "Member":
        learner = Learner.RADIAL if self.learner is Learner.DYNAMIC else self.learner
        return _of_report(learner, Variant.NONE)


def _of_report(learner: Learner, variant: Variant) -> Member:
    return Member(f"{learner.value}.{variant.value}", learner, variant)


MEMBERS = (
    *(
        _of_report(learner, variant)
        for learner in (Learner.LINEAR, Learner.RADIAL, Learner.NETWORK)
        for variant in Variant
    ),
    Member("RegDin.Radial.TmpMed", Learner.DYNAMIC, Variant.MEAN),
    Member("RegDin.Radial.TmpMax", Learner.DYNAMIC, Variant.MAXIMUM),
)


def find_member(name: str) -> Member | None:
    """In any letter case. `RegDin` may omit its kernel, and spell its temperature in full."""
    wanted = name.strip().lower()
    for member in MEMBERS:
        spellings = [member.name]
        if member.learner is Learner.DYNAMIC:
            spellings.append(f"RegDin.Radial.{member.variant.value}")
            spellings += [each.replace("Radial.", "") for each in spellings]
        if wanted in map(str.lower, spellings):
            return member
    return None
