"""The decks of ONS's forecasting programs."""
