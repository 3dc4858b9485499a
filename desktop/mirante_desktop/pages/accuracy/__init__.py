"""The Accuracy page: it runs a backtest, and shows its scores."""
