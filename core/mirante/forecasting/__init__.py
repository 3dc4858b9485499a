"""From a dataset to a run."""

from mirante.forecasting.run import default_start, forecast

__all__ = ["default_start", "forecast"]
