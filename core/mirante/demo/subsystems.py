"""The character of each synthetic subsystem: invented figures of a believable size."""

from dataclasses import dataclass

# The load of each hour, in per cent of a workday's mean.
Shape = tuple[float, ...]


@dataclass(frozen=True)
class Climate:
    """In °C. `annual` and `daily` are half the swing; `fronts` is the spread between days."""

    mean: float
    annual: float
    hottest_day_of_year: int
    daily: float
    fronts: float


@dataclass(frozen=True)
class Subsystem:
    """`cooling` and `heating` are the change of log load for each °C beyond comfort."""

    code: str
    level: float
    yearly_growth: float
    workday: Shape
    sunday: Shape
    cooling: float
    heating: float
    climate: Climate


def _shape(hours: str) -> Shape:
    return tuple(map(float, hours.split()))


SUBSYSTEMS = (
    Subsystem(
        code="SE",
        level=44_000,
        yearly_growth=0.022,
        workday=_shape(
            "93 87 84 82 82 85 90 95 100 102 104 105 103 105 107 108 109 109 113 115 112 110 106 99"
        ),
        sunday=_shape("89 84 80 78 77 77 76 75 75 75 76 77 77 77 78 80 84 90 99 103 102 100 96 90"),
        cooling=0.019,
        heating=0.001,
        climate=Climate(mean=22.5, annual=3.0, hottest_day_of_year=35, daily=4.2, fronts=2.0),
    ),
    Subsystem(
        code="S",
        level=13_300,
        yearly_growth=0.026,
        workday=_shape(
            "86 80 77 76 77 82 93 103 108 109 111 111 102 107 112 112 112 111 114 116 112 108 99 93"
        ),
        sunday=_shape("80 74 70 68 67 67 67 67 68 69 70 71 69 67 67 69 73 80 90 95 94 91 86 79"),
        cooling=0.021,
        heating=0.006,
        climate=Climate(mean=19.5, annual=5.0, hottest_day_of_year=22, daily=4.2, fronts=2.9),
    ),
    Subsystem(
        code="NE",
        level=12_000,
        yearly_growth=0.030,
        workday=_shape(
            "106 102 99 97 96 93 88 91 96 97 98 98 96 99 103 104 104 103 106 106 105 109 112 110"
        ),
        sunday=_shape(
            "104 100 97 95 93 89 82 79 78 77 77 78 79 80 82 84 87 93 100 101 101 104 106 104"
        ),
        cooling=0.020,
        heating=0.0,
        climate=Climate(mean=26.5, annual=1.5, hottest_day_of_year=30, daily=2.9, fronts=0.7),
    ),
    Subsystem(
        code="N",
        level=7_200,
        yearly_growth=0.045,
        workday=_shape(
            "105 102 100 98 96 95 91 92 96 98 99 99 98 102 105 105 104 101 101 103 103 105 108 108"
        ),
        sunday=_shape(
            "104 101 99 97 95 93 89 86 85 85 86 87 88 89 90 90 91 93 98 101 102 104 106 105"
        ),
        cooling=0.017,
        heating=0.0,
        climate=Climate(mean=27.5, annual=1.0, hottest_day_of_year=275, daily=3.2, fronts=0.8),
    ),
)
