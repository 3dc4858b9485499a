"""The settings, of which `bayes` and `bayes-weekly` each have their own."""

from dataclasses import dataclass

from mirante.i18n import Message
from mirante.settings import Choice, Count


@dataclass(frozen=True)
class Options:
    xmeans: Choice
    clusters: Count
    neurons: Count
    cycles: Count
    years: Count
    refit_days: Count
    paths: Count
    intervals: Choice
    seed: Count


def _options(model: str, xmeans: str, cycles: int, years: int, refit: int, paths: int) -> Options:
    return Options(
        Choice(
            f"{model}.xmeans",
            Message("X-means"),
            Message("How the number of clusters is found."),
            xmeans,
            {
                "pelleg": Message("Pelleg and Moore: the best of every number"),
                "ishioka": Message("Ishioka: split in two while it pays"),
            },
        ),
        Count(
            f"{model}.clusters",
            Message("Most clusters"),
            Message("With 1, there is a single network and no classifier."),
            30,
            least=1,
            most=30,
        ),
        Count(
            f"{model}.neurons",
            Message("Hidden neurons"),
            Message("In each network. Training switches off those that it does not need."),
            5,
            least=1,
            most=10,
        ),
        Count(
            f"{model}.cycles",
            Message("Training cycles"),
            Message("The most times that a network's priors and noise are estimated again."),
            cycles,
            least=2,
            most=100,
        ),
        Count(
            f"{model}.years",
            Message("Years of history"),
            Message("How far back the networks are trained."),
            years,
            least=1,
            most=10,
        ),
        Count(
            f"{model}.refit_days",
            Message("Days between trainings"),
            Message("The networks are trained again on fixed dates, so many days apart."),
            refit,
            least=1,
            most=182,
        ),
        Count(
            f"{model}.paths",
            Message("Simulated paths"),
            Message("They carry the error of each step into the next ones."),
            paths,
            least=50,
            most=2000,
        ),
        Choice(
            f"{model}.intervals",
            Message("Intervals"),
            Message("The networks' own mixture is usually too narrow."),
            "calibrated",
            {
                "calibrated": Message("The mixture, stretched to fit past errors"),
                "own": Message("The mixture as the networks give it"),
            },
        ),
        Count(
            f"{model}.seed",
            Message("Seed"),
            Message("Another seed draws other starting weights, probes and paths."),
            0,
            least=0,
            most=999_999,
        ),
    )


HOURLY_OPTIONS = _options("bayes", xmeans="ishioka", cycles=16, years=3, refit=56, paths=200)
WEEKLY_OPTIONS = _options("bayes-weekly", xmeans="pelleg", cycles=30, years=5, refit=28, paths=500)
