"""mlforecast with a 500-tree LightGBM on a deck. It runs in its own environment, without Mirante.

Arguments: the deck's folder, the file to write, the days ahead, and one or more origins.
"""

import sys
from pathlib import Path

import pandas as pd
from lightgbm import LGBMRegressor
from mlforecast import MLForecast
from mlforecast.lag_transforms import RollingMean


def table(deck, name):
    (path,) = Path(deck).glob(f"*_{name}.csv")
    return pd.read_csv(path, sep=";", decimal=",", index_col=0, parse_dates=True).iloc[:, 0]


def main(deck, out, days, *origins):
    load = table(deck, "CARGAHIST").shift(-1, freq="h")
    weather = pd.concat([table(deck, "EXOGENAHIST"), table(deck, "EXOGENAPREV")])
    rows = weather.asfreq("h").ffill().to_frame("temperature")
    rows["recent_temperature"] = rows.temperature.ewm(halflife=12).mean()
    rows["day_type"] = table(deck, "FERIADOS").reindex(rows.index.normalize(), fill_value=0).values
    rows = rows.assign(y=load, unique_id="load").rename_axis("ds").reset_index()
    forecasts = []
    for origin in map(pd.Timestamp, origins):
        model = MLForecast(
            {"load": LGBMRegressor(n_estimators=500, n_jobs=1, verbosity=-1, random_state=0)},
            freq="h",
            lags=[24, 48, 72, 168, 336],
            lag_transforms={24: [RollingMean(24), RollingMean(168)]},
            date_features=["hour", "dayofweek", "dayofyear"],
        )
        model.fit(rows[rows.ds < origin], static_features=[])
        ahead = rows[rows.ds >= origin].drop(columns="y")
        forecasts.append(model.predict(24 * int(days), X_df=ahead).load)
    pd.concat(forecasts).to_csv(out, index=False, header=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
