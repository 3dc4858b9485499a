"""From a dataset to a run."""

from mirante.forecasting.run import (
    default_saturday,
    default_start,
    forecast,
    forecast_again,
    forecast_pmo,
)

__all__ = ["default_saturday", "default_start", "forecast", "forecast_again", "forecast_pmo"]
