"""The Mirante window. It holds no forecasting logic, and none of it is public."""
