"""The settings of `tlsar`."""

from mirante.i18n import Message
from mirante.settings import Choice, Count

INTERVALS = Choice(
    "tlsar.intervals",
    Message("Intervals"),
    Message("Where the 80 and 95 % intervals come from."),
    "paths",
    {
        "paths": Message("Block-bootstrap paths"),
        "classes": Message("Past relative errors, by day class"),
    },
)
REPLICATIONS = Count(
    "tlsar.replications",
    Message("Replications"),
    Message("How many bootstrap samples are drawn, for the paths and for the bias."),
    1000,
    least=100,
    most=5000,
)
BLOCK_DAYS = Count(
    "tlsar.block_days",
    Message("Block length"),
    Message("How many days in a row a path takes from the past. With 1, days are independent."),
    60,
    least=1,
    most=92,
)
RESIDUALS = Choice(
    "tlsar.residuals",
    Message("Residuals"),
    Message("What the paths resample. The fit's own residuals give narrower intervals."),
    "forecast",
    {
        "forecast": Message("The errors of past one-day forecasts"),
        "fit": Message("The residuals of the fit"),
    },
)
BIAS = Choice(
    "tlsar.bias",
    Message("Bias correction"),
    Message("Removes as much of the past year's mean error as the t-bootstrap is sure of."),
    "on",
    {"on": Message("Correct the bias"), "off": Message("Leave the bias")},
)
YEARS = Count(
    "tlsar.years",
    Message("Years of history"),
    Message("How far back the models are fitted."),
    4,
    least=1,
    most=10,
)
HARMONICS = Count(
    "tlsar.harmonics",
    Message("Most harmonics"),
    Message("The most harmonics of the yearly cycle that an hour may choose."),
    10,
    least=0,
    most=20,
)
LAGS = Count(
    "tlsar.lags",
    Message("Longest lag"),
    Message("How many days back an hour's autoregression may look."),
    7,
    least=1,
    most=7,
)
SEED = Count(
    "tlsar.seed",
    Message("Seed"),
    Message("Another seed draws other bootstrap samples."),
    0,
    least=0,
    most=999_999,
)
SETTINGS = (INTERVALS, REPLICATIONS, BLOCK_DAYS, RESIDUALS, BIAS, YEARS, HARMONICS, LAGS, SEED)
