"""The settings that `artmap`, `lsq` and `artmap-lsq` share."""

from mirante.i18n import Message
from mirante.settings import Amount, Count

DAYS = Count(
    "artmap.days",
    Message("Days of history"),
    Message("How many measured days are learnt when the model starts afresh."),
    91,
    least=28,
    most=365,
)
RENEWAL_DAYS = Count(
    "artmap.renewal_days",
    Message("Days between fresh starts"),
    Message("In between, each new day is added to what the model has learnt."),
    28,
    least=1,
    most=365,
)
LAGS = Count(
    "artmap.lags",
    Message("Latest values"),
    Message("How many of the latest values of the load are inputs."),
    4,
    least=1,
    most=12,
)
WEEKS = Count(
    "artmap.weeks",
    Message("Weeks of statistics"),
    Message(
        "How many weeks give the highest, lowest and mean load of each weekday and time. With 0, "
        "those are not inputs."
    ),
    13,
    least=0,
    most=52,
)
REPLAYED_DAYS = Count(
    "artmap.replayed_days",
    Message("Days replayed"),
    Message("How many past days are forecast again, to give the intervals."),
    56,
    least=14,
    most=365,
)
VIGILANCE = Amount(
    "artmap.vigilance",
    Message("Vigilance in learning"),
    Message("How well inputs must match a category to join it. A higher one makes more of them."),
    0.95,
    least=0,
    most=1,
)
OUTPUT_VIGILANCE = Amount(
    "artmap.output_vigilance",
    Message("Vigilance of the output"),
    Message("At 0.99, a category of output spans at most 1 % of the load's range."),
    0.99,
    least=0.5,
    most=1,
)
FORECAST_VIGILANCE = Amount(
    "artmap.forecast_vigilance",
    Message("Vigilance in forecasting"),
    Message("How well a category must match the inputs to take part in a forecast."),
    0.9,
    least=0,
    most=1,
)
VIGILANCE_STEP = Amount(
    "artmap.vigilance_step",
    Message("Step of the vigilance"),
    Message("How far the vigilance rises above the match of a category with the wrong output."),
    0.01,
    least=0,
    most=0.1,
)
CHOICE = Amount(
    "artmap.choice",
    Message("Choice parameter"),
    Message("A higher one prefers a small category nearby to a large one that holds the inputs."),
    0.5,
    least=0.01,
    most=10,
)
LEARNING_RATE = Amount(
    "artmap.learning_rate",
    Message("Learning rate"),
    Message("At 1, a category grows at once to hold the inputs that join it."),
    1.0,
    least=0,
    most=1,
)
CATEGORIES = Count(
    "artmap.categories",
    Message("Categories in a regression"),
    Message("How many of the best categories the hybrid fits at each step."),
    50,
    least=1,
    most=500,
)
DIGITS = Count(
    "artmap.digits",
    Message("Digits of the pseudoinverse"),
    Message(
        "The hybrid ignores differences between its categories beyond so many digits. With more, "
        "it follows them more closely, and its forecast is less steady."
    ),
    2,
    least=1,
    most=6,
)

OF_PATTERNS = DAYS, RENEWAL_DAYS, LAGS, WEEKS, REPLAYED_DAYS
OF_NETWORK = VIGILANCE, OUTPUT_VIGILANCE, FORECAST_VIGILANCE, VIGILANCE_STEP, CHOICE, LEARNING_RATE
